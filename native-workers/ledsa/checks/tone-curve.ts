// Extinction is a ratio of light. A pixel's value goes with the light only in RAW photos, so any other is assumed to.
import type { CameraSettings } from "../config/settings.ts";
import { RAW_FILES } from "../photos/photo.ts";
import type { StandardCurve } from "../photos/pixels.ts";
import type { Finding } from "./finding.ts";
import type { Survey } from "./survey.ts";

const MEASURE =
  "For a camera's own curve, measure it and name the table in tone_curve_file. Next time, take RAW photos.";

const nameOf = (curve: StandardCurve): string =>
  curve === "srgb" ? "the sRGB tone curve" : curve === 1 ? "a linear tone curve" : `a tone curve of gamma ${curve}`;

/** `kind` is null where the photos cannot be reached. */
export function checkToneCurve(settings: CameraSettings, photoName: string, kind: Survey["kind"]): Finding[] {
  const { extraction, tone_curve: choice, tone_curve_file: file } = settings;
  const say = (severity: Finding["severity"], message: string, remedy: string): Finding[] => [
    { check: "tone-curve", severity, message, remedy },
  ];
  const isSet = file !== null || choice === "srgb";
  if (kind ? kind.mosaic : RAW_FILES.test(photoName))
    return isSet
      ? say("note", "RAW photos are linear, so the tone curve that is set is ignored.", "Remove it from config.ini.")
      : [];

  const stated = kind?.statedCurve ?? null;
  const isCurved = stated !== null && stated !== 1;
  if (extraction === "classic" && (isSet || (isCurved && choice !== "linear"))) {
    const curve = file ? `the tone curve in ${file}` : nameOf(choice === "srgb" ? choice : (stated ?? 1));
    return say(
      "error",
      `The photos have ${curve}, and the classic extraction ignores it. With a camera's usual curve, smoke seems about half as dense as it is.`,
      "Set extraction to corrected, which undoes the curve.",
    );
  }
  if (extraction === "corrected" && file)
    return say(
      "note",
      `The photos are assumed to have the tone curve in ${file}, which is undone.`,
      "Measure it again if the camera's picture style changes.",
    );
  if (choice !== "auto") {
    const curve = choice === "srgb" ? choice : 1;
    const differs = stated !== null && stated !== curve;
    const message = `The photos are assumed to have ${nameOf(curve)}, as tone_curve says${differs ? `, though they state ${nameOf(stated)}` : ""}.`;
    return say(differs ? "warning" : "note", message, MEASURE);
  }
  if (isCurved)
    return say(
      "note",
      `The photos are assumed to have ${nameOf(stated)}, which they state. A camera's picture style departs from it, and that error is in no interval.`,
      MEASURE,
    );
  if (stated === 1)
    return say("note", "The photos are assumed to have a linear tone curve, which they state.", MEASURE);
  const assumption = kind
    ? "The photos state no tone curve, and a linear one is assumed."
    : extraction === "classic"
      ? "The photos are not RAW, and a linear tone curve is assumed."
      : "The photos were assumed to have the tone curve that they state, or else a linear one.";
  return say(
    "note",
    `${assumption} If a camera's usual curve is taken for linear, smoke seems about half as dense as it is.`,
    "If they have the sRGB curve, set extraction to corrected and tone_curve to srgb.",
  );
}
