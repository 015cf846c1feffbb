// The project's styles by quantity, as the host reads them for a run.
import { type Style, type Styles, STYLES_FILE } from "../../../preload/contract/figures.ts";
import { call, project, request } from "../../app/index.ts";

/** Counted up with each save, so that all panels follow at once. */
let saves = $state(0);

export interface ProjectStyles {
  readonly value: Styles | undefined;
  readonly error: string | null;
  /** Null goes back to the built-in style. */
  save(name: string, style: Style | null): Promise<void>;
}

export function projectStyles(run: () => string): ProjectStyles {
  const folder = (): string => project.folder?.path ?? "";
  // Naming the file has it watched.
  const read = request("exports.styles", () => ({ run: run(), saves, watched: `${folder()}/${STYLES_FILE}` }));
  return {
    get value() {
      return read.value;
    },
    get error() {
      return read.error;
    },
    async save(name, style) {
      await call("exports.saveStyle", { run: run(), project: folder(), name, style });
      saves++;
    },
  };
}
