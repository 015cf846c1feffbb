// The files' keys and values, in the words of the forms.
import {
  ANALYSIS_SETTINGS,
  CAMERA_SETTINGS,
  type Setting,
  STACK_CAMERA_SETTINGS,
  STACK_SETTINGS,
  type StepStatus,
} from "../../../preload/contract/ledsa.ts";
import { capitalised, CHANNEL_LABELS } from "../studies/words.ts";

const SETTINGS = new Map<string, Setting>(
  Object.entries({ ...STACK_SETTINGS, ...CAMERA_SETTINGS, ...ANALYSIS_SETTINGS }),
);

const KEYS = new Map<Setting, string>(
  [STACK_SETTINGS, STACK_CAMERA_SETTINGS, CAMERA_SETTINGS, ANALYSIS_SETTINGS].flatMap((schema) =>
    Object.entries(schema).map(([key, setting]) => [setting, key] as const),
  ),
);

/** Why a step is out of date, with the settings under the names that the forms give them. */
export function reasonOf({ reason = "", settings = [] }: StepStatus): string {
  const labels = settings.map((key) => (SETTINGS.has(key) ? `“${SETTINGS.get(key)?.label}”` : key));
  return labels.length > 0 ? `${labels.join(", ")} changed` : reason;
}

export function choiceLabel(setting: Setting, choice: string): string {
  if (setting === CAMERA_SETTINGS.channel)
    return CHANNEL_LABELS[Number(choice)] ?? (choice === "each" ? "Each colour" : "All");
  if (setting === CAMERA_SETTINGS.img_rotation && choice !== "auto") return `${choice}°`;
  return choice === "srgb" ? "sRGB" : capitalised(choice);
}

/** Where the comment in the file speaks of values that the form spells otherwise. */
const HINTS = new Map<Setting, string>([
  [
    CAMERA_SETTINGS.channel,
    "The colour in which the LEDs are sought. “Each colour” finds a dim strip beside bright ones.",
  ],
  [CAMERA_SETTINGS.img_rotation, "Clockwise, to turn the photos upright. Auto follows each photo's metadata."],
  [
    CAMERA_SETTINGS.led_spacing,
    "Pixels: as in the photo, like LEDSA. Perspective: corrected for the camera's tilt. Even: at equal steps.",
  ],
  [
    ANALYSIS_SETTINGS.solver,
    "Linear and Nonlinear are LEDSA's. Robust leaves out faulty readings and gives intervals.",
  ],
  [
    CAMERA_SETTINGS.extraction,
    "Classic sums each box, like LEDSA. Corrected allows for background light, the tone curve, a moving camera, overexposure and spoilt references.",
  ],
  [
    CAMERA_SETTINGS.tone_curve,
    "Auto takes the curve that each file states, or else a linear one. RAW is always linear.",
  ],
  [
    ANALYSIS_SETTINGS.closing_ref_img_indices,
    "Such as 38 39 40: clear air after the smoke. Soot and drift are then taken out.",
  ],
  [
    ANALYSIS_SETTINGS.find_closing_refs,
    "If none are named, a corrected extraction takes the last images where the smoke has cleared.",
  ],
  [CAMERA_SETTINGS.img_directory, "A full path, or one from the experiment's folder."],
  [CAMERA_SETTINGS.img_name_string, "The file name, with {} for its number, or {:04d} for one of four digits."],
  [CAMERA_SETTINGS.merge_led_array_indices, "“0 1; 2” joins arrays 0 and 1, and keeps 2. Others are not solved."],
  [ANALYSIS_SETTINGS.ref_img_indices, "Such as 2 4 7, counted from 1. These then serve instead."],
  [
    ANALYSIS_SETTINGS.reference_property,
    "What is solved for: sum_col_val is the sum of each LED's box. With _cc at its end, colours are corrected.",
  ],
  [ANALYSIS_SETTINGS.camera_position, "Measured in the room, with z upwards."],
]);

/** It ends with the setting's key, by which messages and findings name it. */
export function hintOf(setting: Setting): string {
  const key = KEYS.get(setting);
  return `${HINTS.get(setting) ?? setting.help}${key ? ` (${key})` : ""}`;
}
