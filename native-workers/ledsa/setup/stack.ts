// A stack's cameras and joint arrays for forms. They are read one by one, so that a faulty one can be put right.
import { basename, join } from "node:path";
import type { Vec3 } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { fileStatus } from "../../io/folders.ts";
import { SAME_STRIP } from "../checks/cameras.ts";
import {
  ANALYSIS_CONFIG,
  applyChanges,
  assertKnownKeys,
  CAMERA_CONFIG,
  type Changes,
  readIni,
  STACK_CONFIG,
  writeIni,
} from "../config/config.ts";
import { Ini } from "../config/ini.ts";
import { STACK_CAMERA_SETTINGS, STACK_SETTINGS } from "../config/settings.ts";
import { jointArrays, type StackCameraConfig, stackCameras } from "../config/stack.ts";
import { template } from "../config/template.ts";
import { type ExperimentCamera, openExperiment } from "../experiment.ts";
import { findNamed, relativeName } from "../locate.ts";
import type { JointArray, StackCamera, StackEdit, StackSetup } from "./model.ts";
import { writeSettings } from "./settings.ts";

type Strip = StackCamera["strips"][number];

const ARRAYS_SECTION = "led_arrays";

const openCamera = async (folder: string): Promise<ExperimentCamera> =>
  (await openExperiment(folder, { stacked: false })).cameras[0];

function middleOf(points: readonly number[][]): Strip["place"] {
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return points.length > 0 ? [Number(mean(0).toFixed(3)), Number(mean(1).toFixed(3))] : null;
}

/** The arrays as they are set up, or as the files list them where the configuration has no ends. */
function stripsOf(camera: ExperimentCamera): Strip[] {
  const { led_array_edge_coordinates: surveyed, merge_led_array_indices: merged } = camera.config.values;
  if (!surveyed) {
    const positionsOf = (array: number): Vec3[] => camera.leds(array).map(({ position }) => position);
    return Array.from(camera.arrays().keys(), (array) => ({ array, place: middleOf(positionsOf(array)) }));
  }
  return (merged ?? surveyed.map((_, strip) => [strip])).map((strips, array) => {
    const rows = surveyed.filter((_, strip) => strips.includes(strip));
    return { array, place: middleOf(rows.flatMap((row) => [row.slice(0, 3), row.slice(3)])) };
  });
}

async function cameraOf(stack: string, number: number, { values, problems }: StackCameraConfig): Promise<StackCamera> {
  const name = basename(values.path?.replaceAll("\\", "/") ?? `Camera ${number}`);
  const camera: StackCamera = {
    number,
    name,
    folder: null,
    values,
    strips: [],
    problems: problems.map(({ message }) => message),
  };
  try {
    camera.folder = values.path && findNamed(stack, values.path, [".", ".."]);
    if (camera.folder) camera.strips = stripsOf(await openCamera(camera.folder));
    else camera.problems.push(values.path ? `There is no folder ${values.path}.` : "Its folder is not given.");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    camera.problems.push(error.message);
  }
  return camera;
}

function camerasOf(stack: string, ini: Ini): Promise<StackCamera[]> {
  return Promise.all(Array.from(stackCameras(ini, {}), ([number, config]) => cameraOf(stack, number, config)));
}

function arraysOf(ini: Ini): JointArray[] {
  return Array.from(jointArrays(ini, stackCameras(ini, {})), ([array, members]) => ({ array, members }));
}

export async function stackOf(stack: string): Promise<StackSetup> {
  const ini = readIni(stack, STACK_CONFIG);
  const cameras = await camerasOf(stack, ini);
  try {
    return { cameras, arrays: arraysOf(ini), problem: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { cameras, arrays: [], problem: error.message };
  }
}

/** As the file spells it, which may be "Simulation_01". */
function sectionOf(ini: Ini, camera: number): string {
  const spelled = ini.sections.find(({ name }) => new RegExp(`^simulation_0*${camera}$`, "i").test(name));
  return spelled?.name ?? `simulation_${camera}`;
}

function setCamera(ini: Ini, camera: number, changes: Changes): void {
  const section = sectionOf(ini, camera);
  const entries = Object.entries(STACK_CAMERA_SETTINGS).map(
    ([key, setting]) => [key, { ...setting, section }] as const,
  );
  assertKnownKeys(changes, [STACK_CAMERA_SETTINGS]);
  applyChanges(ini, Object.fromEntries(entries), changes);
}

function setArray(ini: Ini, { array, members }: JointArray): void {
  const key = ini.entriesOf(ARRAYS_SECTION).find((entry) => Number(entry.key) === array)?.key ?? String(array);
  const pairs = members.toSorted((a, b) => a.camera - b.camera).map((each) => `${each.camera}:${each.array}`);
  if (pairs.length > 0) ini.set(ARRAYS_SECTION, [key], pairs.join(" "));
  else ini.remove(ARRAYS_SECTION, key);
}

/** From the stack's folder, so that the project can be moved. */
function cameraPath(stack: string, folder: string): string {
  if (readIni(folder, CAMERA_CONFIG).entries.length === 0)
    throw new InputError(`${folder} has no ${CAMERA_CONFIG}, so it is not the folder of a camera.`, { file: folder });
  return relativeName(stack, folder) || ".";
}

/** Strips stand as near as 2 cm, so the nearest pairs are joined first. A strip without a partner is a new joint array. */
function joinStrips(joints: JointArray[], others: StackCamera[], camera: number, strips: Strip[]): JointArray[] {
  const distanceTo = ({ members: [member] }: JointArray, { place }: Strip): number => {
    const theirs = others.find(({ number }) => number === member.camera)?.strips;
    const other = theirs?.find(({ array }) => array === member.array)?.place;
    return place && other ? Math.hypot(place[0] - other[0], place[1] - other[1]) : Infinity;
  };
  const pairs = joints
    .flatMap((joint) => strips.map((strip) => ({ joint, strip, distance: distanceTo(joint, strip) })))
    .filter(({ distance }) => distance <= SAME_STRIP)
    .sort((a, b) => a.distance - b.distance);
  const partners = new Map<Strip, JointArray>();
  for (const { joint, strip } of pairs)
    if (!partners.has(strip) && ![...partners.values()].includes(joint)) partners.set(strip, joint);
  let last = joints.at(-1)?.array ?? -1;
  return strips.map((strip) => {
    const { array, members } = partners.get(strip) ?? { array: ++last, members: [] };
    return { array, members: [...members, { camera, array: strip.array }] };
  });
}

async function addCamera(stack: string, ini: Ini, folder: string): Promise<void> {
  const path = cameraPath(stack, folder);
  const [others, added, joints] = [await camerasOf(stack, ini), await openCamera(folder), arraysOf(ini)];
  if (others.some((other) => other.folder === added.folder))
    throw new InputError(`${folder} is in the stack already.`, { file: folder });
  const camera = (others.at(-1)?.number ?? -1) + 1;
  const { camera_position, pane_distance, excluded_leds, num_ref_images, ref_img_indices } = added.viewpoint.values;
  setCamera(ini, camera, { path, camera_position, pane_distance, excluded_leds, num_ref_images, ref_img_indices });
  const { closing_ref_img_indices, find_closing_refs } = added.viewpoint.values;
  setCamera(ini, camera, { closing_ref_img_indices, find_closing_refs });
  for (const joint of joinStrips(joints, others, camera, stripsOf(added))) setArray(ini, joint);
}

function removeCamera(ini: Ini, camera: number): void {
  for (const { array, members } of arraysOf(ini))
    setArray(ini, { array, members: members.filter((member) => member.camera !== camera) });
  ini.remove(sectionOf(ini, camera));
}

/** Comments and unknown keys stay. If the edit is bad, nothing is written. */
export async function editStack(stack: string, edit: StackEdit): Promise<void> {
  const ini = readIni(stack, STACK_CONFIG);
  if (ini.entries.length === 0) throw new InputError(`${stack} has no ${STACK_CONFIG}.`, { file: stack });
  if ("camera" in edit && !stackCameras(ini, {}).has(edit.camera))
    throw new InputError(`${ini.path} has no camera ${edit.camera}.`, { file: ini.path });
  if (edit.kind === "add-camera") await addCamera(stack, ini, edit.folder);
  else if (edit.kind === "move-camera") setCamera(ini, edit.camera, { path: cameraPath(stack, edit.folder) });
  else if (edit.kind === "set-camera") setCamera(ini, edit.camera, edit.changes);
  else if (edit.kind === "remove-camera") removeCamera(ini, edit.camera);
  else {
    setArray(ini, edit);
    // Throws if a member is of no camera.
    arraysOf(ini);
  }
  writeSettings(stack, () => writeIni(ini, true));
}

/** With the first camera's settings, and layers that span those of all. */
export async function createStack(stack: string, folders: string[]): Promise<void> {
  const files = fileStatus(stack) ? [STACK_CONFIG, CAMERA_CONFIG, ANALYSIS_CONFIG] : [];
  if (files.some((name) => fileStatus(readIni(stack, name).path)))
    throw new InputError(`${stack} holds an experiment already. Give the stack a folder of its own.`, { file: stack });
  const experiments = await Promise.all(folders.map((folder) => openExperiment(folder, { stacked: false })));
  const heights = experiments.flatMap(({ settings }) => settings.domain_bounds ?? []);
  const path = join(stack, STACK_CONFIG);
  const text = template(path, STACK_SETTINGS, {
    ...experiments[0].settings,
    domain_bounds: heights.length > 0 ? [Math.min(...heights), Math.max(...heights)] : null,
    ...Object.fromEntries(
      ([0, 1, 2] as const).map((channel) => {
        const file = experiments[0].reductionFile(channel);
        return [`reduction_file_channel_${channel}`, file && relativeName(stack, file)];
      }),
    ),
    // Each camera has its own.
    ref_img_indices: null,
  });
  const ini = new Ini(text, path);
  for (const folder of folders) await addCamera(stack, ini, folder);
  writeIni(ini, false);
}
