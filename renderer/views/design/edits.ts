// Edits of a study that reach beyond one value. Each changes the study that it is given.
import {
  type DesignStudy,
  type PlanPoint,
  type RsetSetting,
  type ScenarioEntry,
  type Storey,
  type StoreyEdit,
  storeyNear,
} from "../../../preload/contract/design-view.ts";
import type { RunSummary } from "../../../preload/contract/host.ts";
import { project } from "../../app/index.ts";

export type ShapeKind = "zones" | "leftOut" | "routes";

/** A zone, a left-out area or a route. */
export interface Shape {
  kind: ShapeKind;
  index: number;
  name: string;
  /** Undefined for an area that is left out of every storey. */
  floor: number | undefined;
  points: PlanPoint[];
}

export const SHAPE_WORDS = { zones: "Zone", leftOut: "Left-out area", routes: "Route" };
export const LEAST_POINTS = { zones: 3, leftOut: 3, routes: 2 };

export function shapesOf(study: DesignStudy): Shape[] {
  return (["zones", "leftOut", "routes"] as const).flatMap((kind) =>
    (study[kind] ?? []).map((each, index) => ({
      kind,
      index,
      name: each.name ?? `${SHAPE_WORDS[kind]} ${index + 1}`,
      floor: each.floor,
      points: "points" in each ? each.points : each.polygon,
    })),
  );
}

export function addShape(study: DesignStudy, kind: ShapeKind, floor: number, points: PlanPoint[]): void {
  let count = (study[kind]?.length ?? 0) + 1;
  while (study[kind]?.some(({ name }) => name === `${SHAPE_WORDS[kind]} ${count}`)) count++;
  const name = `${SHAPE_WORDS[kind]} ${count}`;
  if (kind === "routes") (study.routes ??= []).push({ name, floor, points });
  else (study[kind] ??= []).push({ name, floor, polygon: points });
}

export function editShape(study: DesignStudy, { kind, index }: Shape, changes: object): void {
  Object.assign(study[kind]?.[index] ?? {}, changes);
}

export function reshape(study: DesignStudy, shape: Shape, points: PlanPoint[]): void {
  editShape(study, shape, shape.kind === "routes" ? { points } : { polygon: points });
}

const renamed = (names: string[] | undefined, from: string, to: string): string[] | undefined =>
  names?.map((name) => (name === from ? to : name));

/** Whatever names the shape follows. */
export function renameShape(study: DesignStudy, shape: Shape, name: string): void {
  editShape(study, shape, { name });
  if (shape.kind === "zones")
    for (const each of study.criteria ?? []) each.zones = renamed(each.zones, shape.name, name);
  if (shape.kind !== "routes") return;
  const all: (RsetSetting | undefined)[] = [study.rset, ...(study.zones ?? []).map(({ rset }) => rset)];
  for (const rset of all) {
    const travel = typeof rset === "object" ? rset.travel : undefined;
    if (typeof travel === "object" && "route" in travel && travel.route === shape.name) travel.route = name;
  }
}

/** A criterion that held only in this zone goes with it. */
export function removeShape(study: DesignStudy, { kind, index, name }: Shape): void {
  study[kind]?.splice(index, 1);
  if (kind !== "zones" || study.zones?.some((zone) => zone.name === name)) return;
  for (const each of study.criteria ?? []) each.zones = each.zones?.filter((zone) => zone !== name);
  study.criteria = study.criteria?.filter(({ zones }) => zones?.length !== 0);
}

export function entryOf({ scenarios }: DesignStudy, run: RunSummary): ScenarioEntry | undefined {
  const names = [run.path, run.path.replace(/\.smv$/i, ""), run.folder].map((path) => project.relative(path) || ".");
  return scenarios?.find((entry) => names.includes(entry.run.replaceAll("\\", "/").replace(/^\.\/|\/$/g, "")));
}

/** As the results call it. */
export function scenarioName(study: DesignStudy, run: RunSummary): string {
  const isAlone = !project.runs.some(
    ({ kind, folder, path }) => kind === "fds" && folder === run.folder && path !== run.path,
  );
  const own = project.relative(isAlone ? run.folder : run.path.replace(/\.smv$/i, ""));
  return entryOf(study, run)?.name ?? (own || (project.folder?.name ?? run.name));
}

/** All runs get an entry, since those that have one come first, and an edit should not change the order. */
export function editScenario(
  study: DesignStudy,
  runs: readonly RunSummary[],
  run: RunSummary,
  changes: Partial<ScenarioEntry>,
): void {
  for (const each of runs)
    if (!entryOf(study, each)) (study.scenarios ??= []).push({ run: project.relative(each.path) });
  Object.assign(entryOf(study, run) ?? {}, changes);
}

export function followScenarioName(
  { leftOut = [], trajectories = [], chapter }: DesignStudy,
  from: string,
  to: string,
): void {
  for (const each of [...leftOut, ...trajectories, ...(chapter?.figures ?? [])])
    each.scenarios = renamed(each.scenarios, from, to);
}

export function editOfStorey(
  { storeys: edits }: DesignStudy,
  storeys: readonly Storey[],
  storey: Storey,
): StoreyEdit | undefined {
  return edits?.find(({ z, drop }) => !drop && storeyNear(storeys, z) === storey);
}

export function editStorey(
  study: DesignStudy,
  storeys: readonly Storey[],
  storey: Storey,
  changes: Partial<StoreyEdit>,
): void {
  const edit = editOfStorey(study, storeys, storey);
  if (edit) Object.assign(edit, changes);
  else (study.storeys ??= []).push({ z: storey.drawnZ, ...changes });
}

/** What is drawn on it moves along. */
export function moveStorey(study: DesignStudy, storeys: readonly Storey[], storey: Storey, z: number): void {
  const foundAt = storey.origin === "added" ? undefined : (editOfStorey(study, storeys, storey)?.from ?? storey.drawnZ);
  editStorey(study, storeys, storey, { z, from: foundAt === z ? undefined : foundAt });
  for (const each of [study.zones, study.leftOut, study.routes, study.underlays, study.trajectories].flatMap(
    (list): { floor?: number }[] => list ?? [],
  ))
    if (each.floor !== undefined && storeyNear(storeys, each.floor) === storey) each.floor = z;
}

export function dropStorey(study: DesignStudy, storeys: readonly Storey[], storey: Storey): void {
  const edit = editOfStorey(study, storeys, storey);
  if (storey.origin === "added") study.storeys = study.storeys?.filter((each) => each !== edit);
  else editStorey(study, storeys, storey, { drop: true });
}
