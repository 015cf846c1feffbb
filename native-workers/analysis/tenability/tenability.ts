import type { Bounds, Run, WorkOptions } from "../../field/model.ts";
import { gasFields } from "../derived/quantities.ts";
import { metres } from "../presenting.ts";
import { assess } from "./assess.ts";
import { HEAD_HEIGHT, type TenabilitySettings } from "./criteria.ts";
import { cellHeightAt } from "./floor.ts";
import { checkSettings } from "./settings-file.ts";
import type { Tenability } from "./model.ts";

/** For meshes that do not reach head height: the horizontal slice nearest to it, or else half the lowest mesh's height. */
function lowHeight(run: Run, head: number, { min, max }: Bounds): number {
  const slices = gasFields(run).flatMap(({ plane }) => (plane?.axis === 2 ? [plane.position] : []));
  return slices.sort((a, b) => Math.abs(a - head) - Math.abs(b - head))[0] ?? (min[2] + max[2]) / 2;
}

/** Without a height, the plane lies 2 m above the bottom of the meshes, if they reach so far. */
export function assessTenability(
  run: Run,
  settings: Partial<TenabilitySettings> = {},
  work: WorkOptions = {},
): Tenability {
  const meshes = (run.geometry?.().meshes ?? []).filter(({ evacuation }) => !evacuation);
  const [lowest] = meshes.map(({ bounds }) => bounds).sort((a, b) => a.min[2] - b.min[2]);
  const head = Number(((lowest?.min[2] ?? 0) + HEAD_HEIGHT).toFixed(4));
  const isLow = settings.height === undefined && lowest !== undefined && cellHeightAt(run, head) === 0;
  const height = settings.height ?? (isLow ? Number(lowHeight(run, head, lowest).toFixed(4)) : head);
  const result = assess(run, checkSettings({ ...settings, height }), work);
  if (isLow) result.warnings.unshift(`No mesh reaches z = ${metres(head)}, so z = ${metres(height)} is judged.`);
  return result;
}
