import { chooseFrame } from "../../native-workers/field/time/frames.ts";
import type { Points } from "../../native-workers/field/model.ts";
import { pictureOf } from "../../native-workers/field/sampling/picture.ts";
import { attributeRange, findAttribute, framesForRange } from "../../native-workers/field/points/attributes.ts";
import { countedQuantity, densityField, histogram } from "../../native-workers/field/points/histogram.ts";
import { followTag, samplePointSet } from "../../native-workers/field/points/sample.ts";
import { pointsWithin } from "../../native-workers/field/points/within.ts";
import type { DatasetRef } from "../../preload/contract/method.ts";
import type { pointsMethods } from "../../preload/contract/points.ts";
import type { Context, Handlers } from "./handlers.ts";

async function atFrame(
  ref: DatasetRef & { frame: number },
  context: Context,
): Promise<{ points: Points; rangeFrames: number[] }> {
  const points = await context.dataset(ref, "points");
  return { points, rangeFrames: framesForRange(points, chooseFrame(points, ref)) };
}

export const handlers: Handlers<typeof pointsMethods> = {
  async "points.outline"(ref, context) {
    const points = await context.dataset(ref, "points");
    const { coordinates, onFloors, primary, weight, tag } = points;
    return { times: points.times(), attributes: points.attributes(), coordinates, onFloors, primary, weight, tag };
  },

  async "points.scatter"(input, context) {
    const { points, rangeFrames } = await atFrame(input, context);
    const ids = [input.x, input.y, ...(points.tag === undefined ? [] : [points.tag])];
    const limits = [
      { attribute: input.x, range: input.xRange },
      { attribute: input.y, range: input.yRange },
    ];
    const { values, total: within } = samplePointSet(pointsWithin(points, limits), input.frame, ids, context);
    const [x, y] = [0, 1].map((i) => {
      const attribute = findAttribute(points, ids[i]);
      return { ...attribute, values: values[i], range: attributeRange(points, attribute.id, rangeFrames, context) };
    });
    return { x, y, tags: values.at(2), total: points.count(input.frame), within };
  },

  async "points.histogram"({ x, weighted, ...ref }, context) {
    const { points, rangeFrames } = await atFrame(ref, context);
    const counted = histogram(points, ref.frame, { ...x, weighted, rangeFrames, onProgress: context.onProgress });
    return { ...counted, quantity: countedQuantity(counted.weighted) };
  },

  async "points.density"({ x, y, weighted, ...ref }, context) {
    const { points, rangeFrames } = await atFrame(ref, context);
    const field = densityField(points, x, y, { weighted, rangeFrames, onProgress: context.onProgress });
    const quantity = { name: field.name, unit: field.unit };
    const within = pointsWithin(points, [x, y]).count(ref.frame);
    return { picture: pictureOf(field, ref.frame), quantity, total: points.count(ref.frame), within };
  },

  async "points.track"({ tag, ...ref }, context) {
    const table = followTag(await context.dataset(ref, "points"), tag, context);
    return {
      times: table.times(),
      columns: table.columns().map((column, i) => ({ ...column, values: table.read(i) })),
    };
  },
};
