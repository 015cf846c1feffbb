import { existsSync, globSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { outlineOf, surfacesOf } from "../../../main/services/field-outline.ts";
import { mergeFrame } from "../../../native-workers/field/sampling/merge.ts";
import type { Facing, Field, Run, Vec3 } from "../../../native-workers/field/model.ts";
import { facePlanes, hasPatches, largestPlane, normalOf } from "../../../native-workers/field/parts/patches.ts";
import { pictureOf } from "../../../native-workers/field/sampling/picture.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import { samplePoints } from "../../../native-workers/field/sampling/sample.ts";
import { sectionOf } from "../../../native-workers/field/parts/section.ts";
import { selectField } from "../../../native-workers/field/parts/select.ts";
import { spaceTimeOf } from "../../../native-workers/field/sampling/space-time.ts";
import { statistics } from "../../../native-workers/field/statistics/statistics.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { EXAMPLE, FIXTURES, hasShared, SHARED } from "../../support/files.ts";

const found = (folder: string, pattern: string) =>
  existsSync(folder) ? globSync(pattern, { cwd: folder }).map((path) => join(folder, path)) : [];
const storedFields = (run: Run) =>
  run.datasets.filter(
    (each): each is Field => each.shape === "field" && each.kind !== "derived" && each.times().length > 0,
  );

/** What the views show first of a field: itself, a cut, or each face. */
function flatParts(run: Run, field: Field): Field[] {
  const { firstPlane } = outlineOf(run, field);
  if (!hasPatches(field)) return [selectField(run, field, { plane: firstPlane ?? undefined })];
  return [...new Set(surfacesOf(run, field).flatMap(({ facings }) => facings))].map((facing) => {
    const { position } = largestPlane(facePlanes(field, { facing }));
    return selectField(run, field, { facing, plane: { axis: normalOf(facing), position } });
  });
}

const RUNS = [
  join(EXAMPLE, "two_mesh_room"),
  ...found(join(FIXTURES, "fds"), "*/*.smv"),
  ...found(SHARED, "fds/pub_*/*.smv"),
  ...found(SHARED, "sdf/{moving_window_2d,offset_window_3d,dist_fn,laser_1d}/0000.sdf").map((path) => dirname(path)),
];

test.for(RUNS.map((path) => [basename(path), path]))(
  "every field of %s can be drawn, and merges within its extremes",
  async ([, path]) => {
    const run = await readRun(path);
    for (const part of storedFields(run).flatMap((field) => flatParts(run, field))) {
      const frame = part.times().length - 1;
      const { count, min, max, mean, weightedMean } = statistics(part, { frame });
      const merged = mergeFrame(part, frame).values.filter(Number.isFinite);
      expect(merged.length > 0, part.title).toBe(count > 0);
      if (count === 0) continue;
      const slack = 1e-6 * Math.max(-min, max);
      expect(
        [mean, weightedMean!, ...merged].every((value) => value >= min - slack && value <= max + slack),
        part.title,
      ).toBe(true);
      if (part.spans.length === 0) continue;
      const { range } = part.spans.length === 2 ? pictureOf(part, frame) : spaceTimeOf(part);
      expect(range.min <= min && range.max >= max, part.title).toBe(true);
      if (part.spans.length === 2) sectionOf(run.geometry?.(), part);
    }
    run.release();
  },
);

interface Expected {
  quantity: string;
  file?: string;
  orientation?: Facing;
  probes: { at: Vec3; frame: number; value?: number; byte?: number }[];
}

describe.skipIf(!hasShared)("reference values", () => {
  const KINDS = { slices: "slice", boundaries: "boundary", smoke3d: "smoke3d", plot3d: "plot3d" };

  test.for(found(SHARED, "fds/*/expected.json"))("are probed and sampled in %s", async (path) => {
    const expected = JSON.parse(readFileSync(path, "utf8"));
    const run = await readRun(join(dirname(path), expected.smv));
    const missed = Object.entries(KINDS).flatMap(([key, kind]) =>
      ((expected[key] ?? []) as Expected[]).filter(({ quantity, file, orientation: facing, probes }) => {
        const holds = (field: Field) =>
          probes.every(({ at, frame, value, byte }) => {
            const [series] = probe(selectField(run, field, { facing }), [at], { raw: true }).series;
            const sampled = facing ? [] : samplePoints(field, frame, [at], { raw: true });
            const wanted = value ?? byte!;
            const isThere = Math.hypot(...at.map((c, i) => c - series.at[i])) < 1e-3;
            return (
              isThere &&
              [series.values[frame], ...sampled].every((got) => Math.abs(got - wanted) <= 2e-6 * Math.abs(wanted))
            );
          });
        const named = run.datasets.filter((each) => each.kind === kind && each.name === quantity);
        return !named.some((each) => (!file || each.files.includes(file)) && holds(each as Field));
      }),
    );
    expect(missed).toEqual([]);
    run.release();
  });
});
