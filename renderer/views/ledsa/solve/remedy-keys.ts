// The settings that a finding's remedy names. The settings pane has them in folded sections.
import type { Check, Finding } from "../../../../preload/contract/ledsa.ts";
import type { SettingKey } from "../experiment.svelte.ts";

/** By the check, and by its cause where it has one. */
const KEYS: Partial<Record<Check | `${Check}/${string}`, SettingKey[]>> = {
  "reference-smoke": ["num_ref_images", "ref_img_indices"],
  "blocked/veil": ["ref_img_indices", "excluded_leds"],
  "blocked/spoilt-references": ["ref_img_indices"],
  "drift/closing-references": ["closing_ref_img_indices", "find_closing_refs"],
  "drift/lasting-loss": ["closing_ref_img_indices"],
  drift: ["reduction_file_channel_0", "reduction_file_channel_1", "reduction_file_channel_2"],
  "noise-floor/pedestal": ["reference_property"],
};

export function remedyKeys({ check, cause, severity }: Finding): SettingKey[] {
  // Of the checks that could not be made, only this one asks for a setting: more references.
  if (severity === "skipped" && check !== "reference-smoke") return [];
  return KEYS[cause ? (`${check}/${cause}` as const) : check] ?? [];
}
