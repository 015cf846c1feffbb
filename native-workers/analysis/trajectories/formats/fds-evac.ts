// The people of an FDS+Evac run.
import type { Points, Run, WorkOptions } from "../../../field/model.ts";
import { sourceOf, warningsAbout } from "../../study.ts";
import { faultIn, TrackCollector, type Tracks } from "../tracks.ts";

export function readEvac(run: Run, { onProgress }: WorkOptions): Tracks {
  const classes = run.datasets.filter((each): each is Points => each.shape === "points" && each.onFloors === true);
  if (classes.length === 0) throw faultIn(run.path, "has no people of FDS+Evac.");
  const collector = new TrackCollector(run.path);
  for (const points of classes) {
    points.times().forEach((time, frame, { length }) => {
      onProgress?.({ done: frame, total: length });
      collector.addFrame(time);
      for (const [tags, xs, ys, zs] of points.chunks(frame, [points.tag ?? "tag", ...points.coordinates]))
        for (let i = 0; i < tags.length; i++) collector.add(tags[i], time, xs[i], ys[i], zs[i]);
    });
  }
  // The people of a file that is missing or ends early would seem to have left.
  const caveats = [
    ...new Set([
      ...warningsAbout(run, sourceOf(run, classes)),
      ...run.warnings().flatMap(({ file, message }) => (file && /\.prt5$/i.test(file) ? message : [])),
    ]),
  ];
  return collector.finish("fds-evac", { caveats, isCutOff: caveats.length > 0 });
}
