import type { DesignResult, RouteRow, StoredStudy, ZoneRow } from "../analysis/design/model.ts";
import type { DesignStudy } from "../analysis/design/schema.ts";
import type { StoreyEdit } from "../analysis/storeys/edits.ts";
import type { PlanPoint, ProposedZone, Storey } from "../analysis/storeys/model.ts";
import type { Preset, PresetContent } from "../analysis/tenability/presets.ts";
import type { CrowdRow, MarginMap, PersonRow } from "../analysis/trajectories/model.ts";
import type { WorkOptions } from "../field/model.ts";
import { runStudy } from "./studies.ts";
import { type RunOrPath, withRun } from "./with-run.ts";

export type {
  CrowdRow,
  MarginMap,
  PersonRow,
  DesignResult,
  DesignStudy,
  Preset,
  ProposedZone,
  RouteRow,
  StoredStudy,
  Storey,
  StoreyEdit,
  ZoneRow,
};

/**
 * The floors of a building, lowest first, as `plumescope storeys` lists them.
 *
 * @param options `study` is a file whose edits of the storeys apply; by default, the one beside the run or above it.
 */
export async function findStoreys(run: RunOrPath, options?: { study?: string } & WorkOptions): Promise<Storey[]> {
  return (await runStudy("storeys", { run }, options)).storeys;
}

/** The outline of the room around a point of the storey at `floor`, to be used as a zone. */
export async function proposeZone(
  run: RunOrPath,
  { floor, at, storeys }: { floor: number; at: PlanPoint; storeys?: StoreyEdit[] },
): Promise<ProposedZone> {
  const { storeyAt } = await import("../analysis/storeys/plans.ts");
  const { proposeZone: propose } = await import("../analysis/storeys/propose-zone.ts");
  return withRun(run, (opened) => propose(opened, storeyAt(opened, floor, storeys), at));
}

/**
 * Each zone's ASET, RSET and verdict in each scenario, as `plumescope aset` gives them.
 *
 * @param path An FDS run, or a folder of runs.
 * @param options `study` is a study or the path of its file. `maps: false` leaves the ASET maps out.
 */
export async function assessDesign(
  path: RunOrPath,
  options?: { study?: string | DesignStudy; maps?: boolean } & WorkOptions,
): Promise<DesignResult> {
  return runStudy("aset", { path }, options);
}

/** A project's study, which is empty if it has none yet. */
export async function readDesignStudy(folder: string): Promise<StoredStudy> {
  return (await import("../analysis/design/study-file.ts")).studyOf(folder);
}

/**
 * Saves a project's study. A read-only project keeps it in the user's data folder.
 *
 * @param base The study as it was read. With it, only the changes are saved, and edits made meanwhile are kept.
 */
export async function saveDesignStudy(folder: string, study: DesignStudy, base?: DesignStudy): Promise<StoredStudy> {
  const { changeStudyOf, saveStudyOf } = await import("../analysis/design/study-file.ts");
  return base ? changeStudyOf(folder, base, study) : saveStudyOf(folder, study);
}

/** The built-in presets of criteria and the user's own. `warnings` name the files that could not be read. */
export async function listPresets(): Promise<{ presets: Preset[]; warnings: string[] }> {
  return (await import("../analysis/tenability/preset-files.ts")).listPresets();
}

/** Keeps a preset in the user's data folder, in place of any of the same name. */
export async function savePreset(preset: PresetContent): Promise<Preset> {
  return (await import("../analysis/tenability/preset-files.ts")).savePreset(preset);
}
