// Fields, points and surfaces as the 3D scene draws them.
import { dataRange } from "../../native-workers/display/colour-scale.ts";
import { blockBounds, blockSize, unionBounds } from "../../native-workers/field/grid/axis.ts";
import { cutPlane } from "../../native-workers/field/parts/cut.ts";
import { followsTerrain } from "../../native-workers/field/datasets/dataset-info.ts";
import { chooseFrame } from "../../native-workers/field/time/frames.ts";
import { finestFirst } from "../../native-workers/field/grid/grid.ts";
import { readMasked } from "../../native-workers/field/grid/masked.ts";
import type {
  Attribute,
  Block,
  Dataset,
  Field,
  Points,
  Run,
  Surface,
  Values,
  WorkOptions,
} from "../../native-workers/field/model.ts";
import { hasPatches } from "../../native-workers/field/parts/patches.ts";
import { attributeRange, findAttribute, framesForRange } from "../../native-workers/field/points/attributes.ts";
import { samplePointSet } from "../../native-workers/field/points/sample.ts";
import { valueRange } from "../../native-workers/field/statistics/value-range.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import type { LayerChoice, LayerFrame, LayerInfo } from "../../preload/contract/scene.ts";
import { giveAway } from "./given-away.ts";
import { packBlocks } from "./scene-packing.ts";
import { drapedParts } from "./scene-terrain.ts";

const RANGE_FRAMES = 24;
/** A large field's range starts from fewer frames: as many as hold so many values, and at least three. */
const RANGE_VALUES = 2 ** 25;
const MOST_POINTS = 300_000;
/** What a texture of 4096 by 8192 holds. */
const MOST_VALUES = 2 ** 25;

/** True for what has extent in space, and not, say, along a momentum. */
export function isPlaced(dataset: Dataset): boolean {
  if (dataset.shape === "table") return false;
  if (dataset.shape === "surface") return true;
  if (dataset.shape === "field")
    return dataset.spans.length > 1 && dataset.spans.every((i) => dataset.axes[i].unit === "m");
  return dataset.coordinates.length > 1 && dataset.coordinates.every((id) => findAttribute(dataset, id).unit === "m");
}

export const isVolume = (dataset: Dataset): boolean =>
  dataset.shape === "field" && dataset.spans.length === 3 && dataset.kind !== "boundary";

function placed(dataset: Dataset): Field | Points | Surface {
  if (dataset.shape !== "table" && isPlaced(dataset)) return dataset;
  throw new InputError(`"${dataset.title}" does not extend in space, so it has no place in the scene.`);
}

function flatten(field: Field, { plane }: LayerChoice): Field {
  if (field.spans.length < 3 || hasPatches(field)) return field;
  const { min, max } = unionBounds(field.blocks().map(blockBounds));
  return cutPlane(field, plane ?? { axis: 1, position: (min[1] + max[1]) / 2 });
}

const drawingOrders = new WeakMap<Block[], number[]>();

/** The numbers of the blocks, such that the finest is drawn last. */
function drawingOrder(blocks: Block[]): number[] {
  const order = drawingOrders.get(blocks) ?? finestFirst(blocks).reverse();
  drawingOrders.set(blocks, order);
  return order;
}

function layoutOf(all: Block[], { packed }: LayerChoice): Pick<LayerInfo, "blocks" | "sheets"> {
  const blocks = drawingOrder(all).map((index) => all[index]);
  return packed ? { sheets: packBlocks(blocks) } : { blocks };
}

function countValues(field: Field, blocks: readonly Block[]): number {
  const count = blocks.reduce((sum, block) => sum + blockSize(block), 0);
  if (count <= MOST_VALUES) return count;
  throw new InputError(`"${field.title}" has ${count} values; the scene draws up to ${MOST_VALUES}.`);
}

function colouredBy(points: Points, { attribute }: LayerChoice): Attribute | undefined {
  const wanted = attribute ?? points.primary;
  return wanted ? findAttribute(points, wanted) : undefined;
}

function surfaceInfo(
  surface: Surface,
  { onProgress }: WorkOptions,
): Pick<LayerInfo, "quantity" | "range" | "isNested"> {
  const total = surface.times().length;
  const every = Math.ceil(total / RANGE_FRAMES);
  const extremes: number[] = [];
  const allLevels = new Set<number>();
  for (let frame = total - 1; frame >= 0; frame -= every) {
    onProgress?.({ done: total - frame, total });
    for (const { values, levels } of surface.read(frame)) {
      extremes.push(...Object.values(dataRange(values ?? levels ?? [])));
      levels?.forEach((level) => allLevels.add(level));
    }
  }
  const { name, unit } = surface.colouredBy ?? surface;
  const range = dataRange(extremes);
  const isPlain = allLevels.size === 1 && range.min === range.max;
  return { quantity: isPlain ? null : { name, unit }, range, isNested: allLevels.size > 1 };
}

export function layerInfo(given: Dataset, choice: LayerChoice, { onProgress }: WorkOptions): LayerInfo {
  const dataset = placed(given);
  const [times, last] = [dataset.times(), chooseFrame(dataset)];
  if (dataset.shape === "surface") return { times, ...surfaceInfo(dataset, { onProgress }) };
  if (dataset.shape === "points") {
    const attribute = colouredBy(dataset, choice);
    const range = attribute
      ? attributeRange(dataset, attribute.id, framesForRange(dataset, last), { onProgress })
      : dataRange();
    return { times, quantity: attribute ?? null, range, attributes: dataset.attributes(), attribute: attribute?.id };
  }
  const flat = flatten(dataset, choice);
  const blocks = flat.blocks();
  const mostFrames = Math.max(3, Math.min(RANGE_FRAMES, Math.floor(RANGE_VALUES / countValues(flat, blocks))));
  return {
    times,
    quantity: { name: dataset.quantity ?? dataset.name, unit: dataset.unit },
    range: valueRange(flat, { mostFrames, onProgress }),
    ...layoutOf(blocks, choice),
    plane: flat === dataset ? undefined : flat.plane,
  };
}

function fieldFrame(field: Field, frame: number, choice: LayerChoice, { onProgress }: WorkOptions): LayerFrame {
  const blocks = field.blocks(frame);
  const size = countValues(field, blocks);
  const into = new ArrayBuffer(8 * blocks.reduce((most, block) => Math.max(most, blockSize(block)), 0));
  let values: Values = new Float32Array(size);
  let at = 0;
  for (const index of drawingOrder(blocks)) {
    onProgress?.({ done: at, total: size });
    const part = readMasked(field, index, frame, { into });
    if (part instanceof Float64Array && values instanceof Float32Array) values = new Float64Array(values);
    values.set(part, at);
    at += part.length;
  }
  return { shape: "field", values: giveAway(values), ...(field.movingGrid && layoutOf(blocks, choice)) };
}

function pointsFrame(
  points: Points,
  frame: number,
  attribute: Attribute | undefined,
  options: WorkOptions,
): LayerFrame {
  const ids = [...points.coordinates, ...(attribute ? [attribute.id] : [])];
  const { values, total } = samplePointSet(points, frame, ids, { ...options, most: MOST_POINTS });
  const positions = new Float32Array(3 * values[0].length);
  points.coordinates.forEach((_, axis) => values[axis].forEach((value, i) => (positions[3 * i + axis] = value)));
  return { shape: "points", positions, values: values.at(points.coordinates.length), total };
}

export function layerFrame(
  given: Dataset,
  choice: LayerChoice & { frame: number },
  run: Run,
  { onProgress }: WorkOptions,
): LayerFrame {
  const dataset = placed(given);
  const frame = chooseFrame(dataset, choice);
  if (dataset.shape === "surface") return { shape: "surface", parts: dataset.read(frame) };
  if (dataset.shape === "points") return pointsFrame(dataset, frame, colouredBy(dataset, choice), { onProgress });
  const terrain = followsTerrain(dataset) && run.geometry?.();
  if (terrain) return { shape: "surface", parts: drapedParts(dataset, frame, terrain) };
  return fieldFrame(flatten(dataset, choice), frame, choice, { onProgress });
}
