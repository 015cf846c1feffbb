// The storeys of a run for other views, as the project's study names and edits them.
import { ruleOf, type Storey } from "../../../preload/contract/design-view.ts";
import type { RunSummary } from "../../../preload/contract/host.ts";
import { request } from "../../app/index.ts";
import { followStudy } from "./study-file.svelte.ts";

export interface RunStoreys {
  /** Lowest first. Empty unless there are several to choose from. */
  readonly all: Storey[];
  /** The study's height above the floor. */
  readonly above: number;
  /** The one in whose space a level lies. */
  around(z: number | undefined): Storey | undefined;
}

/** A slice on a floor may be stored a little below it. */
const NOISE = 1e-3;

/** Call it while a component is set up. */
export function storeysOfRun(run: RunSummary): RunStoreys {
  if (run.kind !== "fds") return { all: [], above: 0, around: () => undefined };
  const file = followStudy();
  const found = request("design.storeys", () =>
    file.place || file.problem ? { run: run.path, edits: file.study.storeys ?? [] } : null,
  );
  const walkable = $derived(found.value?.filter(({ area }) => area > 0) ?? []);
  return {
    get all() {
      return walkable.length > 1 ? walkable : [];
    },
    get above() {
      return ruleOf(file.study).above;
    },
    around: (z) => walkable.findLast((storey) => z !== undefined && storey.z < z + NOISE),
  };
}
