import type { z } from "zod";
import { chooseFrame } from "../../native-workers/field/time/frames.ts";
import type { Field } from "../../native-workers/field/model.ts";
import { facePlanes, largestPlane, planesOverlap, selectPatches } from "../../native-workers/field/parts/patches.ts";
import { pictureAxes, pictureOf } from "../../native-workers/field/sampling/picture.ts";
import { nearestSample, probe } from "../../native-workers/field/sampling/probe.ts";
import { lineProfile } from "../../native-workers/field/sampling/profile.ts";
import { fullSpeed, vectorPictures } from "../../native-workers/field/sampling/vectors.ts";
import { sectionOf } from "../../native-workers/field/parts/section.ts";
import { lineOf, spaceTimeOf } from "../../native-workers/field/sampling/space-time.ts";
import { statistics } from "../../native-workers/field/statistics/statistics.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import type { fieldRef, fieldsMethods } from "../../preload/contract/fields.ts";
import { outlineOf, surfacesOf } from "./field-outline.ts";
import { fieldPart } from "./field-parts.ts";
import { rangeOverTime } from "./field-range.ts";
import type { Context, Handlers } from "./handlers.ts";

/** The components across and up of the vector that goes with a field. */
async function componentsOf(ref: z.output<typeof fieldRef>, field: Field, context: Context): Promise<[Field, Field]> {
  const [across, up] = pictureAxes(field).map((axis) => field.vector?.[axis]);
  if (!across || !up) throw new InputError(`"${field.title}" has no vector in this plane.`);
  return [await fieldPart({ ...ref, dataset: across }, context), await fieldPart({ ...ref, dataset: up }, context)];
}

export const handlers: Handlers<typeof fieldsMethods> = {
  "fields.outline": async (ref, context) => outlineOf(await context.run(ref.run), await context.dataset(ref, "field")),

  async "fields.frames"({ frames, vectors, ...ref }, context) {
    const field = await fieldPart(ref, context);
    const components = vectors ? await componentsOf(ref, field, context) : undefined;
    return frames.map((frame, done) => {
      context.onProgress({ done, total: frames.length });
      const picture = pictureOf(field, chooseFrame(field, { frame }));
      return { ...picture, vectors: components && vectorPictures(components, picture.time) };
    });
  },

  async "fields.section"(ref, context) {
    const run = await context.run(ref.run);
    return sectionOf(run.geometry?.(), await fieldPart(ref, context), await run.fittings?.());
  },

  async "fields.range"({ quick, ...ref }, context) {
    const part = await fieldPart(ref, context);
    // An average changes as a whole with every frame.
    const whole = ref.average ? part : await context.dataset(ref, "field");
    return rangeOverTime(whole, part, JSON.stringify(ref), { ...context, quick });
  },

  async "fields.speed"(ref, context) {
    return fullSpeed(await componentsOf(ref, await fieldPart(ref, context), context), context);
  },

  "fields.statistics": async ({ frame, region, ...ref }, context) =>
    statistics(await fieldPart(ref, context), { ...context, frame, region }),

  "fields.probe": async ({ points, ...ref }, context) => probe(await fieldPart(ref, context), points, context),

  async "fields.profiles"({ frames, from, to, ...ref }, context) {
    const field = await fieldPart(ref, context);
    return frames.map((frame) => ({
      ...lineProfile(field, chooseFrame(field, { frame }), from, to),
      time: field.times()[frame],
    }));
  },

  async "fields.line"({ frame, ...ref }, context) {
    const field = await fieldPart(ref, context);
    return lineOf(field, chooseFrame(field, { frame }));
  },

  "fields.spaceTime": async (ref, context) => spaceTimeOf(await fieldPart(ref, context), context),

  "fields.surfaces": async (ref, context) =>
    surfacesOf(await context.run(ref.run), await context.dataset(ref, "field")),

  async "fields.facePlanes"({ obstruction, facing, ...ref }, context) {
    const field = await context.dataset(ref, "field");
    const planes = facePlanes(field, { obstruction, facing });
    if (planes.length === 0) throw new InputError(`"${field.title}" has no data on these faces.`);
    return {
      positions: planesOverlap(field, facing, planes) ? planes.map(({ position }) => position) : [],
      largest: largestPlane(planes).position,
    };
  },

  async "fields.planeSurfaces"({ facing, position, ...ref }, context) {
    const patches = selectPatches(await context.dataset(ref, "field"), { facing, position });
    return [...new Set(patches.blocks().map(({ obstruction = null }) => obstruction))];
  },

  async "fields.nearestPatch"({ point, facing: wanted, ...ref }, context) {
    const field = await context.dataset(ref, "field");
    const sample = nearestSample(field, point, { facing: wanted });
    if (!sample) return null;
    const { obstruction = null, facing } = field.blocks()[sample.block];
    return facing === undefined ? null : { obstruction, facing, at: sample.at };
  },

  "fields.obstructions": async ({ run }, context) =>
    ((await context.run(run)).geometry?.().obstructions ?? []).map(({ pieces, ...obstruction }) => ({
      ...obstruction,
      meshes: [...new Set(pieces.map(({ mesh }) => mesh))],
      surfaces: [...new Set(pieces.flatMap(({ surfaces }) => surfaces))],
    })),
};
