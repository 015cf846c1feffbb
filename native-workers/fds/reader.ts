// Opens an FDS run. A listing reads the .smv and the heads of the tables; all else waits until it is asked for.
import { once } from "../field/build.ts";
import { basename, dirname, join } from "node:path";
import { noteMissingMeshes } from "../field/datasets/missing-meshes.ts";
import type { Geometry } from "../field/geometry.ts";
import type { Dataset, FolderListing, JsonValue, OpenOptions, Run } from "../field/model.ts";
import { listFolder } from "../io/folders.ts";
import { codePageWarnings, readText } from "../io/text.ts";
import { boundaryFields } from "./boundaries.ts";
import { isCylindrical, markCylindrical, noteCoarsePositions } from "./coordinates.ts";
import { inputFileOf } from "./deck.ts";
import { fedGridFields } from "./fed-grid.ts";
import { runStems } from "./find.ts";
import { RUN_TABLE } from "./find-tables.ts";
import { followedRun } from "./followed-run.ts";
import { runGeometry } from "./geometry.ts";
import { healthTables } from "./health.ts";
import { despiteLockedFiles } from "./locked-files.ts";
import { listOf, Output } from "./output.ts";
import { particleSets } from "./particles.ts";
import { plot3dFields } from "./plot3d.ts";
import { hasDataFiles, recoverEntries } from "./recover.ts";
import { openUnstarted } from "./refused.ts";
import { type Lister, listSections } from "./sections.ts";
import { sliceGroups } from "./slice-groups.ts";
import { sliceField } from "./slices.ts";
import { smokeFields } from "./smoke.ts";
import type { DataEntries, Smv } from "./smv/model.ts";
import { parseSmv } from "./smv/parse.ts";
import { Solids } from "./solid/solids.ts";
import { correctEndTime, runProgress } from "./status.ts";
import { geomBoundaries, geomSlice, isosurfaces } from "./surfaces.ts";
import { deviceSettings } from "./tables/devices.ts";
import { hvacTables } from "./tables/hvac.ts";
import { lineFields } from "./tables/lines.ts";
import { profileFields } from "./tables/profiles.ts";
import { diagnosticTables, seriesTables } from "./tables/series.ts";
import { openTables } from "./tables-only.ts";
import { type TimeShrink, undoTimeShrink } from "./time-shrink.ts";
import { listUnread } from "./unread.ts";

const MOST_SMV_BYTES = 2 ** 28;
const DATA_LISTS: (keyof DataEntries)[] = [
  "slices",
  "boundaries",
  "smoke",
  "plot3d",
  "particles",
  "isosurfaces",
  "geomBoundaries",
];

/** The .smv with the parts that other processes wrote beside it, in their order. */
function readSmv(path: string, { files }: FolderListing): Smv {
  const stem = basename(path).slice(0, -".smv".length);
  const partNumber = (name: string): number => Number(/^_(\d+)\.smv$/i.exec(name.slice(stem.length))?.[1]);
  const runs = runStems(files);
  const parts = files
    .filter(
      (name) => name.startsWith(`${stem}_`) && partNumber(name) >= 0 && !runs.includes(name.slice(0, -4).toLowerCase()),
    )
    .sort((one, other) => partNumber(one) - partNumber(other));
  const texts = [basename(path), ...parts].map((name) => ({
    name,
    text: readText(join(dirname(path), name), MOST_SMV_BYTES),
  }));
  const smv = parseSmv(
    path,
    texts.filter(({ text }, i) => i === 0 || !/^CHID\s*$/m.test(text)),
  );
  smv.faults.push(...codePageWarnings(basename(path), texts[0].text));
  if (!smv.chid) smv.faults.push(`${basename(path)} states no CHID, so "${stem}" is taken for it.`);
  smv.chid ||= stem;
  return smv;
}

function dropEntriesWithoutMesh(output: Output): void {
  const { smv } = output;
  const lost = DATA_LISTS.flatMap((list) => smv[list].filter(({ mesh }) => !output.mesh(mesh)).map(({ file }) => file));
  if (lost.length === 0) return;
  output.warn(lost[0], `Left out, since ${basename(output.path)} does not describe their mesh: ${listOf(lost)}.`);
  for (const list of DATA_LISTS) Object.assign(smv, { [list]: smv[list].filter(({ mesh }) => output.mesh(mesh)) });
}

/** Leaves out links to components whose files are gone. */
function checkVectors(datasets: Dataset[]): void {
  const ids = new Set(datasets.map(({ id }) => id));
  for (const dataset of datasets) {
    const vector = dataset.vector?.map((id) => (id !== null && ids.has(id) ? id : null));
    if (vector) dataset.vector = vector.some(Boolean) ? (vector as Dataset["vector"]) : undefined;
  }
}

/** A note travels with the numbers into views and figures, where the run's warnings do not. */
function noteLosses(output: Output, datasets: Dataset[]): void {
  for (const dataset of datasets) {
    const meshes = output.lostMeshes(dataset.files);
    if (meshes.length > 0) noteMissingMeshes(dataset, meshes);
  }
}

function detailsOf(output: Output, shrink: TimeShrink | null): Record<string, JsonValue> {
  const { chid, title, version, startTime, endTime, meshes } = output.smv;
  return {
    ...{ chid, title, version, startTime, endTime },
    inputFile: inputFileOf(output)?.path ?? null,
    surfaces: output.smv.surfaces.map(({ name }) => name),
    ambientTemperature: output.logged().ambientTemperature,
    ...(shrink && { timeShrinkFactor: shrink.factor }),
    meshes: meshes.map(({ number, name, cells, bounds: { min, max }, evacuation }) => ({
      number,
      name,
      cells,
      bounds: { min, max },
      ...(evacuation && { evacuation }),
    })),
  };
}

/** What lists the datasets of each kind of output, in the order in which they are shown. */
function listers(root: Output, shrink: TimeShrink | null, solids: Solids): Lister[] {
  const settingsOf = deviceSettings(root);
  const solidsOf = (output: Output): Solids => (output === root ? solids : new Solids(output, solids));
  return [
    (output) => seriesTables(output, settingsOf),
    hvacTables,
    (output) => lineFields(output, settingsOf),
    profileFields,
    (output) => {
      const own = solidsOf(output);
      return sliceGroups(output).flatMap((group): Dataset[] =>
        group.pieces[0].geometryFile ? geomSlice(output, group) : sliceField(own, group),
      );
    },
    (output) => boundaryFields(solidsOf(output)),
    geomBoundaries,
    (output) => smokeFields(solidsOf(output)),
    (output) => plot3dFields(solidsOf(output)),
    (output) => fedGridFields(solidsOf(output)),
    particleSets,
    isosurfaces,
    (output) => healthTables(output, shrink),
    (output) => diagnosticTables(output, shrink),
  ];
}

/** Adds what is said of datasets of several kinds. */
function annotated(output: Output, datasets: Dataset[]): Dataset[] {
  checkVectors(datasets);
  noteLosses(output, datasets);
  noteCoarsePositions(output, datasets);
  if (isCylindrical(output)) markCylindrical(output, datasets);
  return datasets;
}

/** The IDs of datasets that can be listed without looking at the files of other meshes' output. */
const LISTED_ALONE = /^(device|hrr|slice|boundary|smoke3d)\./;

/** A building has thousands of files, and a question about one dataset needs few. Null if there is no such dataset. */
function listAlone(root: Output, all: readonly Lister[], id: string): { output: Output; datasets: Dataset[] } | null {
  if (!LISTED_ALONE.test(id)) return null;
  const output = root.branch(root.names.copy());
  output.only = id;
  const datasets: Dataset[] = [];
  for (const list of all) {
    datasets.push(...list(output));
    if (datasets.some((each) => each.id === id)) return { output, datasets };
  }
  output.release();
  return null;
}

function openSmv(path: string, { follow = false, only }: OpenOptions): Run {
  const listing = listFolder(dirname(path));
  const output = new Output(path, readSmv(path, listing), listing);
  for (const fault of output.smv.faults) output.warn(basename(path), fault);
  dropEntriesWithoutMesh(output);
  // What is recovered is read from the data files once, and may be only a part of what they will hold.
  const mayFollow = follow && (output.smv.named.size > 0 || !hasDataFiles(output));
  recoverEntries(output);
  listUnread(output);
  const shrink = undoTimeShrink(output);
  const statedEndTime = output.smv.endTime;
  correctEndTime(output);
  const solids = new Solids(output);
  const all = listers(output, shrink, solids);
  const details = { ...detailsOf(output, shrink), ...(isCylindrical(output) && { cylindrical: true }) };
  const heading = { kind: "fds" as const, path, folder: output.folder, name: output.smv.chid, details };
  if (mayFollow) {
    const sections = listSections(
      output,
      all.map((list) => (branch) => annotated(branch, list(branch))),
    );
    return followedRun({ heading, root: output, solids, statedEndTime }, sections);
  }
  const alone = only === undefined ? null : listAlone(output, all, only);
  const branches = alone ? [alone.output] : [];
  const datasets = annotated(alone?.output ?? output, alone?.datasets ?? all.flatMap((list) => list(output)));
  let geometry: Geometry | undefined;
  const progress = once(() => runProgress(output));
  return {
    ...heading,
    datasets,
    warnings: () => output.warnings(() => progress().state === "running", branches),
    geometry: () => (geometry ??= runGeometry(solids, datasets)),
    progress,
    release(options) {
      for (const each of [output, ...branches]) each.release();
      if (!options?.keepsGeometry) geometry = undefined;
    },
  };
}

export function open(path: string, options: OpenOptions = {}): Run {
  if (/\.fds$/i.test(path)) return openUnstarted(path);
  return despiteLockedFiles(() => (RUN_TABLE.test(path) ? openTables(path) : openSmv(path, options)));
}
