// What was done with the reference images, and what images of clear air at the end show.
import { findClearing, MOST_LOSS } from "../analysis/closing-references.ts";
import { type Finding, numbered, percent } from "./finding.ts";
import type { Strip } from "./strip.ts";

const changeText = (loss: number): string => `${percent(Math.abs(loss))} ${loss > 0 ? "dimmer" : "brighter"}`;

export function checkShadows({ shadows }: Strip): Finding[] {
  if (!shadows) return [];
  return [
    {
      check: "blocked",
      cause: "mended-references",
      severity: "note",
      message: `Something hides ${numbered("LED", shadows.leds)} in ${numbered("reference image", shadows.images)}. These readings are left out of the references.`,
      remedy: "Nothing needs doing. Next time, keep the view clear before the fire.",
      ...shadows,
    },
  ];
}

/** `isMended` says that a corrected extraction would take the loss out by itself. */
export function checkClosing(strip: Strip): { findings: Finding[]; isMended: boolean } {
  const { closing, images, leds, intensities, referenceRows } = strip;
  if (closing) {
    const taken = `${numbered("Image", closing.images)} ${closing.images.length > 1 ? "are" : "is"} taken as clear air`;
    const isTooMuch = -Math.log1p(-closing.loss) > MOST_LOSS;
    const finding: Finding = {
      check: "drift",
      cause: "closing-references",
      severity: isTooMuch ? "error" : closing.isNamed ? "note" : "warning",
      message: `${taken}, in which the LEDs are ${changeText(closing.loss)} than in the references. That is taken out as soot on a window, or a drift, that grew steadily.${isTooMuch ? " So large a loss is more likely smoke, and the results are then far too low." : ""}`,
      remedy: closing.isNamed
        ? "If smoke was left in them, remove closing_ref_img_indices."
        : "If the air was clear, confirm it by listing them under closing_ref_img_indices. If a haze was left, turn find_closing_refs off.",
      images: closing.images,
    };
    return { findings: [finding], isMended: false };
  }
  const clearing = findClearing({ images, leds, values: intensities }, referenceRows);
  if (!clearing) return { findings: [], isMended: false };
  const ids = clearing.rows.map((row) => images[row].id);
  const cause =
    clearing.loss < 0
      ? "They have drifted, so smoke will seem thinner."
      : `Soot on ${clearing.isEven ? "a window" : "the LEDs"} or a drift does that, and is counted as smoke. So does a haze that stays.`;
  const finding: Finding = {
    check: "drift",
    cause: "lasting-loss",
    severity: "warning",
    message: `The smoke has gone by ${numbered("image", ids)}, yet the LEDs stay ${changeText(clearing.loss)} than in the references. ${cause}`,
    remedy: "If the air was clear, list these images under closing_ref_img_indices.",
    images: ids,
  };
  return { findings: [finding], isMended: clearing.isEven };
}
