// The people of an FDS+Evac run.
import type { Points, Run, WorkOptions } from "../../../field/model.ts";
import { deckOf } from "../../deck/of-run.ts";
import { recordsOf } from "../../deck/parse.ts";
import { numberOf, valuesOf } from "../../review/records.ts";
import { sourceOf, warningsAbout } from "../../study.ts";
import { faultIn, TrackCollector, type Tracks } from "../tracks.ts";

const USUAL_Z_OFFSET = 1;

/** People move at the middle of their mesh, which lies EVAC_Z_OFFSET above the floor. */
function floorFinder(run: Run): (z: number) => number {
  const meshes = recordsOf(deckOf(run).records, "MESH")
    .filter((record) => valuesOf(record, "EVACUATION")[0] === true)
    .map((record) => {
      const [, , , , bottom, top] = valuesOf(record, "XB").map(Number);
      return { middle: (bottom + top) / 2, offset: numberOf(record, "EVAC_Z_OFFSET") ?? USUAL_Z_OFFSET };
    });
  if (meshes.length === 0) return (z) => z - USUAL_Z_OFFSET;
  return (z) => z - meshes.reduce((a, b) => (Math.abs(b.middle - z) < Math.abs(a.middle - z) ? b : a)).offset;
}

export function readEvac(run: Run, { onProgress }: WorkOptions): Tracks {
  const classes = run.datasets.filter((each): each is Points => each.shape === "points" && each.onFloors === true);
  if (classes.length === 0) throw faultIn(run.path, "has no people of FDS+Evac.");
  const collector = new TrackCollector(run.path);
  const floorUnder = floorFinder(run);
  for (const points of classes) {
    points.times().forEach((time, frame, { length }) => {
      onProgress?.({ done: frame, total: length });
      collector.addFrame(time);
      for (const [tags, xs, ys, zs] of points.chunks(frame, [points.tag ?? "tag", ...points.coordinates]))
        for (let i = 0; i < tags.length; i++) collector.add(tags[i], time, xs[i], ys[i], floorUnder(zs[i]));
    });
  }
  // The people of a file that is missing or ends early would seem to have left.
  const caveats = [
    ...new Set([
      ...warningsAbout(run, sourceOf(run, classes)),
      ...run.warnings().flatMap(({ file, message }) => (file && /\.prt5$/i.test(file) ? message : [])),
    ]),
  ];
  const isCutOff = caveats.length > 0;
  const { problem } = deckOf(run);
  if (problem) caveats.push(`${problem} Where EVAC_Z_OFFSET is not known, it is taken as ${USUAL_Z_OFFSET} m.`);
  return collector.finish("fds-evac", { caveats, isCutOff });
}
