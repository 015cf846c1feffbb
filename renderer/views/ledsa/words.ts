// The files' keys and values, in the words of the forms.
import { ANALYSIS_SETTINGS, CAMERA_SETTINGS, type Setting, STACK_SETTINGS } from "../../../preload/contract/ledsa.ts";
import { capitalised } from "../studies/shared.ts";

const SETTINGS = new Map<string, Setting>(
  Object.entries({ ...STACK_SETTINGS, ...CAMERA_SETTINGS, ...ANALYSIS_SETTINGS }),
);

/** "List them under excluded_leds" becomes "List them under “Excluded LEDs”". */
export function withLabels(text: string): string {
  return text.replace(/(?<![\w/\\.])[a-z]+(?:_[a-z\d]+)+(?![\w/\\]|\.\w)/g, (key) => {
    const setting = SETTINGS.get(key);
    return setting ? `“${setting.label}”` : key;
  });
}

export function choiceLabel(setting: Setting, choice: string): string {
  if (setting === CAMERA_SETTINGS.channel) return ["Red", "Green", "Blue"][Number(choice)] ?? "All";
  if (setting === CAMERA_SETTINGS.img_rotation && choice !== "auto") return `${choice}°`;
  return capitalised(choice);
}

/** Where the comment in the file speaks of values that the form spells otherwise. */
const HINTS = new Map<Setting, string>([
  [CAMERA_SETTINGS.channel, "The colour in which the LEDs are sought."],
  [CAMERA_SETTINGS.img_rotation, "Clockwise, to turn the photos upright. Auto follows each photo's metadata."],
  [
    CAMERA_SETTINGS.led_spacing,
    "Pixels: as in the photo, like LEDSA. Perspective: corrected for the camera's tilt. Even: at equal steps.",
  ],
  [
    ANALYSIS_SETTINGS.solver,
    "Linear and Nonlinear are LEDSA's. Robust leaves out faulty readings and gives intervals.",
  ],
  [ANALYSIS_SETTINGS.camera_position, "Measured in the room, with z upwards."],
]);

export const hintOf = (setting: Setting): string => HINTS.get(setting) ?? setting.help;
