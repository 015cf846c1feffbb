import type { Experiment, SettingKey } from "../experiment.svelte.ts";

/** The choice of the extraction, and the settings that only a corrected one heeds. */
export function extractionKeys({ extraction }: Experiment["values"]): SettingKey[] {
  return extraction === "corrected" ? ["extraction", "tone_curve", "tone_curve_file"] : ["extraction"];
}
