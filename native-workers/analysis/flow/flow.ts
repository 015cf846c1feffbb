// The volume and the mass of gas that pass an opening, each way, over time.
import { AXES } from "../../field/build.ts";
import { boundsText } from "../../field/datasets/describe.ts";
import { existsAt, type Mesh } from "../../field/geometry.ts";
import { unionBounds } from "../../field/grid/axis.ts";
import type { AxisIndex, Bounds, Field, Run, Vec3, WorkOptions } from "../../field/model.ts";
import { bracketTime } from "../../field/time/frames.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import { deckOf } from "../deck/of-run.ts";
import { lastValue } from "../deck/parse.ts";
import { candidatesOf, caveatsOn, choiceOf, fieldsOf, GasCells } from "../measure/gas-cells.ts";
import { measuredId } from "../measure/ids.ts";
import type { Box } from "../measure/model.ts";
import type { FlowSettings } from "../measure/settings.ts";
import { withUnit } from "../presenting.ts";
import { NOISE } from "../storeys/solid-columns.ts";
import { geometryOf } from "../storeys/spaces.ts";
import { sourceOf } from "../study.ts";
import { CORNERS, type Face, facesOf, type FaceValues, faceValues, meshesNear } from "./faces.ts";
import { directionText, type Flow, FLOW_KINDS, FLOW_PARTS, type Flows } from "./model.ts";

/** Of FDS's moist air, in J/(kg K). */
const GAS_CONSTANT = 289.1;
const STANDARD_PRESSURE = 101325;
/** How far around an opening meshes are looked at, in metres. */
const NEIGHBOURHOOD = 2;

export const boundsOfBox = (box: Box): Bounds => ({
  min: AXES.map((axis) => Math.min(box[2 * axis], box[2 * axis + 1])) as Vec3,
  max: AXES.map((axis) => Math.max(box[2 * axis], box[2 * axis + 1])) as Vec3,
});

export const boxOfBounds = ({ min, max }: Bounds): Box => AXES.flatMap((axis) => [min[axis], max[axis]]) as Box;

function normalOf({ min, max }: Bounds): AxisIndex {
  const flat = AXES.filter((axis) => max[axis] - min[axis] < NOISE);
  if (flat.length === 1) return flat[0];
  throw new InputError("An opening is a rectangle: exactly one of its three pairs must be equal, as in 6,6,4,5.5,0,2.");
}

interface Source {
  field: Field;
  values: FaceValues;
}

/** The density on the faces at the velocity's times: from a slice of it, or else from the temperature. */
function densityOf(run: Run, meshes: Mesh[], faces: Face[], axis: AxisIndex, velocity: Field): Source | undefined {
  const pressure = Number(lastValue(deckOf(run).records, "MISC", "P_INF") ?? STANDARD_PRESSURE);
  const ofAir = (celsius: number): number => pressure / (GAS_CONSTANT * (celsius + 273.15));
  const rank = (field: Field): number =>
    2 * Number(!hasTimesOf(field, velocity)) + Number(field.cellCentered !== velocity.cellCentered);
  const fields = [...fieldsOf(run, "DENSITY"), ...fieldsOf(run, "TEMPERATURE")].sort((a, b) => rank(a) - rank(b));
  for (const field of fields) {
    const convert = field.name === "TEMPERATURE" ? ofAir : undefined;
    const values = faceValues(new GasCells(field, meshes, axis), meshes, faces, axis, convert);
    if (values) return { field, values };
  }
  return undefined;
}

/** A running case may have written one frame more of the other. */
const hasTimesOf = (field: Field, other: Field): boolean =>
  other.times().every((time) => !bracketTime(field.times(), time)?.share);

function readAt({ field, values }: Source, time: number): Float64Array | null {
  const at = bracketTime(field.times(), time);
  if (!at) return null;
  const before = values.read(at.frame);
  return at.share === 0
    ? before
    : values.read(at.frame + 1).map((next, i) => before[i] + at.share * (next - before[i]));
}

function densityCaveats(density: Source | undefined, velocity: Field): string[] {
  if (!density) return ["No slice of density or temperature covers the opening, so the mass flow is not known."];
  const { field, values } = density;
  return [
    field.name === "TEMPERATURE" &&
      `No suitable slice of density covers the opening, so the mass flow takes that of air at the temperature of "${field.title}" and ambient pressure.`,
    !hasTimesOf(field, velocity) && `"${field.title}" has other times than the velocity, and is interpolated.`,
    values.isOneSided && "The density is known on one side of the opening only, where FDS takes the mean of both.",
    velocity.cellCentered &&
      !field.cellCentered &&
      `The density is from the nodes of "${field.title}", which smooth it.`,
  ].filter((text) => typeof text === "string");
}

/** The faces that lie in or on an obstruction at every frame. */
function shutFaces(run: Run, faces: Face[], all: Bounds, times: Float64Array): Face[] {
  const touches = (a: Bounds, b: Bounds): boolean =>
    AXES.every((axis) => a.min[axis] <= b.max[axis] + NOISE && a.max[axis] >= b.min[axis] - NOISE);
  const pieces = geometryOf(run)
    .obstructions.flatMap((each) => each.pieces)
    .filter(({ bounds, exists }) => touches(bounds, all) && times.every((time) => existsAt(exists, time)));
  return faces.filter(({ bounds: { min, max } }) => {
    const centre = min.map((low, axis) => (low + max[axis]) / 2) as Vec3;
    return pieces.some(({ bounds }) => touches(bounds, { min: centre, max: centre }));
  });
}

export function flowThrough(run: Run, { opening, dataset }: FlowSettings, work: WorkOptions = {}): Flow {
  const asked = boundsOfBox(opening);
  const axis = normalOf(asked);
  const meshes = meshesNear(geometryOf(run).meshes, asked, NEIGHBOURHOOD);
  const faces = facesOf(meshes, asked, axis);
  if (faces.length === 0)
    throw new InputError(`The opening (${boundsText(asked)}) lies outside the meshes, or snaps to no cell face.`);
  const onGrid = unionBounds(faces.map(({ bounds }) => bounds));
  const name = `${"UVW"[axis]}-VELOCITY`;
  const candidates = candidatesOf(run, name, dataset);
  const covering = candidates.flatMap((field): Source[] => {
    const values = faceValues(new GasCells(field, meshes, axis), meshes, faces, axis);
    return values ? [{ field, values }] : [];
  });
  if (covering.length === 0 || (dataset !== undefined && covering[0].field !== candidates[0])) {
    const planes = candidates.flatMap(({ plane, cellCentered }) =>
      plane?.axis === axis
        ? `${cellCentered ? "the faces after " : ""}${"xyz"[axis]} = ${withUnit(plane.position, "m")}`
        : [],
    );
    throw new InputError(
      `${dataset === undefined ? `No slice of ${name} in ${run.name} covers` : `"${candidates[0].title}" does not cover`} the opening (${boundsText(onGrid)}). ` +
        (planes.length > 0 ? `Flat slices hold ${[...new Set(planes)].join(" and ")}. ` : "") +
        "It needs a line such as: &SLCF XB=…, QUANTITY='DENSITY', VECTOR=T, CELL_CENTERED=T /",
    );
  }
  const [{ field, values }] = covering;
  if (field.axes[0].radial) throw new InputError(`${run.name} has a cylindrical mesh, in which flows are not summed.`);
  const density = densityOf(run, meshes, faces, axis, field);
  const times = field.times();
  const [volume, mass] = [0, 1].map((): Flows => {
    const unknown = (): Float64Array => times.map(() => NaN);
    return { positive: unknown(), negative: unknown(), net: unknown() };
  });
  times.forEach((time, frame) => {
    work.onProgress?.({ done: frame, total: times.length, label: "Summing the flow" });
    const volumes = values.read(frame).map((speed, i) => (speed * faces[Math.floor(i / CORNERS)].area) / CORNERS);
    const store = (flows: Flows, parts: Float64Array): void => {
      flows.positive[frame] = parts.reduce((sum, part) => sum + Math.max(part, 0), 0);
      flows.negative[frame] = parts.reduce((sum, part) => sum + Math.min(part, 0), 0);
      flows.net[frame] = flows.positive[frame] + flows.negative[frame];
    };
    store(volume, volumes);
    const masses = density && readAt(density, time)?.map((each, i) => each * volumes[i]);
    if (masses) store(mass, masses);
  });

  const area = faces.reduce((sum, face) => sum + face.area, 0);
  const shut = shutFaces(run, faces, onGrid, times);
  const shutArea = shut.reduce((sum, face) => sum + face.area, 0);
  const askedArea = AXES.reduce<number>((size, i) => size * (i === axis ? 1 : asked.max[i] - asked.min[i]), 1);
  const used = density ? [field, density.field] : [field];
  const warnings = [
    !field.cellCentered &&
      `"${field.title}" holds values at nodes, and those on the opening's frame are slowed by the wall. The flow is too low: by up to half in a door three cells wide. A slice with VECTOR=T and CELL_CENTERED=T gives FDS's own flow.`,
    Math.abs(area / askedArea - 1) > 0.05 &&
      `On the grid the opening has ${withUnit(area, "m2")} in place of ${withUnit(askedArea, "m2")}: ${boundsText(onGrid)}.`,
    shut.length === faces.length &&
      "The opening lies wholly in or on obstructions. What flows there is a vent's flow or the solver's error.",
    shut.length < faces.length &&
      shutArea > 0.05 * area &&
      `Only ${withUnit(area - shutArea, "m2")} of the opening's ${withUnit(area, "m2")} are free of obstructions. The rest adds the flow of any vents there, and the solver's error.`,
    volume.net.some(Number.isNaN) && "At some times a part of the opening has no data. The flow is left out then.",
  ].filter((text) => typeof text === "string");
  return {
    version: VERSION,
    sources: [sourceOf(run, used)],
    settings: { opening, dataset: field.id },
    choices: covering.map((each) => choiceOf(each.field)),
    datasets: FLOW_PARTS.map(({ kind, direction }) => ({
      ...FLOW_KINDS[kind],
      id: measuredId("flow", `${kind}-${direction}`, { opening, dataset }),
      title: `${FLOW_KINDS[kind].name}, ${directionText(direction, axis)}, at ${boundsText(asked)}`,
    })),
    axis,
    onGrid: boxOfBounds(onGrid),
    area,
    times,
    volume,
    mass,
    warnings: [...warnings, ...densityCaveats(density, field), ...caveatsOn(run, used)],
  };
}
