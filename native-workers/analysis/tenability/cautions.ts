// What a reader must know before trusting a result.
import { resolve } from "node:path";
import type { Run } from "../../field/model.ts";
import { fileStatus } from "../../io/folders.ts";
import { counted, inUnits, metres, seconds } from "../presenting.ts";
import { fileName } from "../study.ts";
import type { Evidence } from "./evidence.ts";
import type { Sweep, Watch } from "./exceedance.ts";
import type { Floor } from "./floor.ts";
import { floorUnder, MOST_HEIGHT_ABOVE_FLOOR } from "./ground.ts";
import type { Evaluation } from "./model.ts";

const FEW_FRAMES = 10;
/** The files of a copied run may get times that lie so far apart. */
const COPY_MS = 60_000;
/** A pause between frames that is so many times the usual one is a gap. */
const GAP = 5;

export function gapsIn({ used }: Pick<Evidence, "used">): string[] {
  return used.flatMap((field) => {
    const times = field.times();
    const steps = times.subarray(1).map((time, i) => time - times[i]);
    const longest = steps.reduce((a, b) => Math.max(a, b), 0);
    if (!(longest > GAP * steps.toSorted()[steps.length >> 1])) return [];
    const i = steps.indexOf(longest);
    return [
      `"${field.title}" has no frame between ${seconds(times[i])} and ${seconds(times[i + 1])}. A limit may have been exceeded meanwhile.`,
    ];
  });
}

export function cautionsOn(
  { label, used, lack, area }: Evaluation,
  evidence: Evidence | null,
  watch: Watch,
  height: number,
): string[] {
  const lines = lack?.lines.map((line) => `\n  ${line}`).join("");
  if (!used || !evidence)
    return [`${label}: not evaluated. ${lack?.reason}${lines ? ` Add to the input file:${lines}` : ""}`];
  const furthest = used.z.reduce((a, b) => (Math.abs(b - height) > Math.abs(a - height) ? b : a));
  const where = used.z.some((z) => Math.abs(z - furthest) > 1e-3) ? " in places" : "";
  const doubtful = area.undetermined > 0 || watch.doubtful.includes(1);
  return [
    ...(lack
      ? [`${label}: ${lack.reason} It can be shown to be exceeded, but not to be met.${lines ? ` Add:${lines}` : ""}`]
      : []),
    ...(doubtful && !lack
      ? [
          `${label}: data is lacking at some places or times. There it is not shown as met, and may be exceeded earlier.`,
        ]
      : []),
    ...(Math.abs(furthest - height) > 1e-3
      ? [`${label}: judged at z = ${metres(furthest)}${where}, not at ${metres(height)}.`]
      : []),
    ...evidence.used
      .filter((field) => field.times().length < FEW_FRAMES)
      .slice(0, 1)
      .map(
        (field) =>
          `${label}: "${field.title}" has only ${counted(field.times().length, "frame")}, so the times are rough.`,
      ),
    ...(used.frames > 1 && watch.lowest === watch.highest
      ? [`${label}: the values never change. Check that the fire reaches this plane.`]
      : []),
    ...gapsIn(evidence),
    ...evidence.caveats,
  ];
}

/** Where the data do not cover the whole fire. */
export function shortfalls(run: Run, times: Float64Array): string[] {
  const { endTime } = run.progress?.() ?? {};
  const startTime = Number(run.details.startTime ?? 0);
  const [first, last] = [times[0], times[times.length - 1]];
  const step = last - (times[times.length - 2] ?? last);
  return [
    ...(first > startTime + 1e-3
      ? [`The data begin only at ${seconds(first)}. A limit may have been exceeded before.`]
      : []),
    ...(endTime && endTime - last > step + 1e-3
      ? [`The data end at ${seconds(last)}, before the planned ${seconds(endTime)}.`]
      : []),
  ];
}

/** The output records neither the constants for smoke nor all the species, so an edit of the input changes the result. */
export function editedDeck(run: Run): string[] {
  const { inputFile } = run.details;
  if (typeof inputFile !== "string") return [];
  const changed = (path: string): number => fileStatus(path)?.modified ?? 0;
  const isNewer = (file: string): boolean => changed(inputFile) > changed(resolve(run.folder, file)) + COPY_MS;
  return isNewer(run.path) && run.datasets.every(({ files }) => files.every(isNewer))
    ? [
        `${fileName(inputFile)} is newer than all the results. The constants for smoke and the species are read from it, so check that it is what FDS ran.`,
      ]
    : [];
}

export function floorCautions(run: Run, floor: Floor, { everOpen, areas }: Sweep, time: number): string[] {
  if (!everOpen.includes(1)) return ["There is no open floor at this height and within the region."];
  const now = floor.at(time).areas;
  let inAir = 0;
  floor.forEach((sample, x, y) => {
    if (now[sample] > 0 && floorUnder(run, [x, y, floor.height], time) === null) inAir += areas[sample];
  });
  return inAir > 0.01 * areas.reduce((a, b) => a + b, 0)
    ? [
        `The areas include ${inUnits(inAir, "m²", {})} with no floor within ${metres(MOST_HEIGHT_ABOVE_FLOOR)} below the plane, such as a void or open air.`,
      ]
    : [];
}
