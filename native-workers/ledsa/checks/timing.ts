import type { Image } from "../model.ts";
import { median } from "../solvers/statistics.ts";
import { curve, type Finding, numbered, seconds, skipped, TIME } from "./finding.ts";

/** Clocks that count whole seconds make an interval up to this much longer. */
const CLOCK_SLACK = 1;
const GAP = 1.5;
const LONG_GAP = 4;

/** `images` are those that have intensities, by rising ID. */
export function checkTimes(images: readonly Image[]): Finding[] {
  if (images.length < 3) return [skipped("time-gaps", "A gap shows only in 3 images or more.", "Take more images.")];
  const later = images.slice(1);
  const steps = later.map(({ time }, k) => time - images[k].time);
  const usual = median(steps.filter((step) => step > 0));
  const idsWhere = (test: (step: number, k: number) => boolean): number[] =>
    later.filter((_, k) => test(steps[k], k)).map(({ id }) => id);
  const limit = GAP * usual + CLOCK_SLACK;
  const report = (
    cause: string,
    severity: Finding["severity"],
    ids: number[],
    message: string,
    remedy: string,
  ): Finding[] => {
    const series = [
      curve(
        "Images",
        later.map(({ time }) => time),
        steps,
      ),
    ];
    const evidence = {
      x: TIME,
      y: { name: "Time since the last image", unit: "s" },
      style: "points" as const,
      series,
      limits: usual ? [limit] : [],
    };
    return ids.length > 0 ? [{ check: "time-gaps", cause, severity, message, remedy, images: ids, evidence }] : [];
  };

  const backwards = idsWhere((step) => step < 0 || !usual);
  const gaps = idsWhere((step, k) => step > limit || later[k].id - images[k].id > 1);
  const strays = idsWhere((step) => step >= 0 && step < usual / 2 - CLOCK_SLACK);
  const longest = steps.reduce((most, step) => Math.max(most, step));
  return [
    ...report(
      "backwards",
      "error",
      backwards,
      `Time does not advance at ${numbered("image", backwards)}.`,
      "Check the camera's clock, the range of file numbers and num_img_overflow.",
    ),
    ...report(
      "gap",
      longest > LONG_GAP * usual ? "warning" : "note",
      gaps,
      `There is a gap before ${numbered("image", gaps)}: up to ${seconds(longest)}, where images are usually ${seconds(usual)} apart.`,
      "Look for missing or unreadable photos. The times of the others are right, but plots draw straight across a gap.",
    ),
    ...report(
      "stray",
      "note",
      strays,
      `The camera took ${numbered("image", strays)} much sooner than the usual ${seconds(usual)} after the last.`,
      "Check that these are no stray frames.",
    ),
  ];
}
