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
  Object.entries({ ...STACK_CAMERA_SETTINGS, ...STACK_SETTINGS, ...CAMERA_SETTINGS, ...ANALYSIS_SETTINGS }),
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

/** Keys such as "date" are ordinary words too. They count as keys only where they are set or have changed. */
const KEY_IN_TEXT =
  /(?<![\w/\\.-])([a-z]+(?:_[a-z0-9]+)+(?![\w/\\]|\.\w)|[a-z]+(?= = | changed)|(?<=[Ss]et )[a-z]+(?= to ))(?:( = | to )([\w-]+)(?![\w:]|\.\w))?/g;
/** "low/config.ini: [DEFAULT] date", with which a complaint about a setting begins. */
const PLACE_OF_KEY = /(?:[/\\]|(?<![^\s]))config(?:_analysis|_stacked)?\.ini: \[(\w+)\] (\w+)/g;
const IN_FILE = / in (?:\[\w+\] of )?config(?:_analysis|_stacked)?\.ini\b/g;

/** A message of the pipeline, with the settings and their choices under the names that the forms give them. */
export function withLabels(message: string): string {
  const placed = message.replace(PLACE_OF_KEY, (whole, section: string, key: string) => {
    const setting = SETTINGS.get(key);
    if (!setting) return whole;
    const camera = /^simulation_(\d+)$/.exec(section)?.[1];
    return `${whole.startsWith("config") ? "" : ": "}${camera ? `Camera ${camera}: ` : ""}“${setting.label}”`;
  });
  const labelled = placed.replace(KEY_IN_TEXT, (whole, key: string, link?: string, value?: string) => {
    const setting = SETTINGS.get(key);
    if (!setting) return whole;
    const shown = value && setting.choices?.includes(value) ? choiceLabel(setting, value) : value;
    return `“${setting.label}”${shown ? `${link}${shown}` : ""}`;
  });
  return labelled === message ? message : labelled.replace(IN_FILE, "");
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

/** It ends with the setting's key, by which the files, the command line and reports name it. */
export function hintOf(setting: Setting): string {
  const key = KEYS.get(setting);
  return `${HINTS.get(setting) ?? setting.help}${key ? ` (${key})` : ""}`;
}
