import type { RunEvent } from "../../preload/contract/model.ts";

export function changeOf({ kind, state }: RunEvent): string {
  return (kind === "obstruction" ? ["removed", "created"] : ["off", "on"])[Number(state)];
}
