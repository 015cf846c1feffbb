// The smoke along one line of sight, over time.
import { findShaped } from "../../field/datasets/find-dataset.ts";
import { chooseFrame } from "../../field/time/frames.ts";
import type { Field, Run, WorkOptions } from "../../field/model.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import { deckOf, smokeConstants } from "../deck/of-run.ts";
import { smokeMeasureOf, smokeSpeciesOf } from "../derived/quantities.ts";
import { massExtinctionOf } from "../derived/smoke.ts";
import { listed, metres, place, seconds } from "../presenting.ts";
import { sourceOf, warningsAbout } from "../study.ts";
import { integrate, type Path, segmentReader, smokeFieldsOf, smokeOf, tracePaths } from "./integrate.ts";
import { blockersAt, distance } from "./obstacles.ts";
import type { Blockage, Sight, SightProfile, SightSettings } from "./model.ts";

function pathOf(run: Run, field: Field, { from, to }: SightSettings): Path {
  if (!(distance(from, to) > 0)) throw new InputError("A line of sight needs two different points.");
  chooseFrame(field);
  const [path] = tracePaths(run, field, [[from, to]]);
  if (path.segments.length > 0) return path;
  const { plane, bounds, title } = field;
  const where = plane
    ? `It lies at ${"xyz"[plane.axis]} = ${metres(plane.position)}; both ends must be within half a cell of that plane, or use a 3D slice or 3D smoke.`
    : bounds && `It spans ${place(bounds.min)} to ${place(bounds.max)}.`;
  throw new InputError(
    `The line from ${place(from)} to ${place(to)} does not run through "${title}". ${where ?? ""}`.trim(),
  );
}

function blockagesOf({ rays, length }: Path, times: Float64Array): Blockage[] {
  const found = new Map<string, Blockage>();
  for (const time of times) {
    for (const {
      obstacle: { name },
      enter,
    } of blockersAt(rays, time)) {
      const blockage = found.get(name) ?? {
        obstruction: name,
        distance: Number((enter * length).toFixed(3)),
        from: time,
        to: time,
      };
      found.set(name, { ...blockage, to: time });
    }
  }
  return [...found.values()];
}

function firstAbove(times: Float64Array, values: Float64Array, limit: number): number | null {
  const i = values.findIndex((value) => value > limit);
  if (i < 0) return null;
  const share = (limit - values[i - 1]) / (values[i] - values[i - 1]);
  return share >= 0 ? times[i - 1] + share * (times[i] - times[i - 1]) : times[i];
}

function caveats(run: Run, field: Field, { from, to, massExtinction }: SightSettings): string[] {
  const { plane } = field;
  const offPlane = plane && [from, to].some((end) => Math.abs(end[plane.axis] - plane.position) > 1e-3);
  const deck = deckOf(run);
  const measure = smokeMeasureOf(field, run);
  const others = new Set(smokeFieldsOf(run).map(smokeSpeciesOf));
  others.delete(smokeSpeciesOf(field));
  const assumes =
    measure === "visibility" || (measure === "soot-density" && !massExtinction && !field.details?.massExtinction);
  return [
    ...(offPlane
      ? [`The line runs beside the slice, whose values at ${"xyz"[plane.axis]} = ${metres(plane.position)} are used.`]
      : []),
    ...(measure === "visibility"
      ? ["FDS caps the visibility, so clear air counts as thin smoke and the optical depth is too high."]
      : []),
    ...(assumes && deck.problem
      ? [`${deck.problem} Where it does not give the constants for smoke, FDS's defaults are assumed.`]
      : []),
    ...(others.size > 0
      ? [`Only the smoke of ${smokeSpeciesOf(field)} counts here, but the run also has ${listed([...others])}.`]
      : []),
    ...(field.kind === "smoke3d" ? (field.notes ?? []) : []),
  ];
}

export function lineOfSight(run: Run, given: SightSettings, work: WorkOptions = {}): Sight {
  const field = findShaped(run, given.dataset, "field");
  const smoke = smokeOf(run, field, given.massExtinction);
  const { massExtinction = massExtinctionOf(run, field) } = given;
  const { visibilityFactor = smokeConstants(run).visibilityFactor } = given;
  if (!(massExtinction > 0 && visibilityFactor > 0))
    throw new InputError("The mass extinction coefficient and the visibility factor must be above 0.");
  const path = pathOf(run, field, given);
  const times = field.times();
  const [{ depths, covered, blocked }] = integrate(smoke, [path], work);
  const isWhole = (frame: number): boolean => covered[frame] > path.length * (1 - 1e-6);
  const transmission = depths.map((depth, frame) => (blocked[frame] ? 0 : isWhole(frame) ? Math.exp(-depth) : NaN));
  const blockages = blockagesOf(path, times);
  const gaps = path.gaps.map(([enter, exit]): [number, number] => [enter * path.length, exit * path.length]);
  const source = sourceOf(run, [field]);
  const always = ({ from, to }: Blockage): boolean => from === times[0] && to === times[times.length - 1];
  return {
    version: VERSION,
    sources: [source],
    settings: { dataset: field.id, from: given.from, to: given.to, massExtinction, visibilityFactor },
    title: field.title,
    length: path.length,
    times,
    opticalDepth: depths,
    transmission,
    obscuration: transmission.map((share) => 100 * (1 - share)),
    blocked: blockages,
    gaps,
    lostAt: firstAbove(times, depths, visibilityFactor),
    warnings: [
      ...blockages.map(
        (each) =>
          `The obstruction "${each.obstruction}" blocks the line ${metres(each.distance)} from its start` +
          `${always(each) ? "" : `, from ${seconds(each.from)} to ${seconds(each.to)}`}. No light passes; the optical depth is that of the gas alone.`,
      ),
      ...gaps.map(
        ([start, end]) =>
          `The line leaves the data from ${metres(start)} to ${metres(end)} along it. The optical depth leaves that out and is too low.`,
      ),
      ...(gaps.length === 0 && transmission.some(Number.isNaN)
        ? ["Part of the line has no data at some times, so the optical depth is too low there."]
        : []),
      ...caveats(run, field, given),
      ...warningsAbout(run, source),
    ],
  };
}

export function sightProfile(run: Run, settings: SightSettings, time: number): SightProfile {
  const field = findShaped(run, settings.dataset, "field");
  const path = pathOf(run, field, settings);
  const frame = chooseFrame(field, { time });
  const [means] = segmentReader(smokeOf(run, field, settings.massExtinction), [path])(frame);
  const steps = path.segments.flatMap(({ enter, exit }, i) => [
    ...(i > 0 && enter - path.segments[i - 1].exit > 1e-9 ? [[enter, NaN]] : []),
    [enter, means[i]],
    [exit, means[i]],
  ]);
  return {
    time: field.times()[frame],
    distances: Float64Array.from(steps, ([share]) => share * path.length),
    extinction: Float64Array.from(steps, ([, mean]) => mean),
  };
}
