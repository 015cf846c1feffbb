export type { SettingChanges as LedsaSettingChanges } from "../ledsa/config/settings.ts";
export type { CheckReport as LedsaCheckReport, Finding as LedsaFinding } from "../ledsa/checks/finding.ts";
export { checkLedsa, type LedsaReport, runLedsa, type RunLedsaOptions } from "../ledsa/pipeline/run.ts";
export {
  type InitOptions as InitLedsaOptions,
  initLedsa,
  type InitReport as InitLedsaReport,
} from "../ledsa/setup/init.ts";
export { type ArrayEnd, findLeds, setLedArrays } from "../ledsa/setup/leds.ts";
export type { FoundLeds } from "../ledsa/setup/model.ts";
export { type LedsaSettings, readLedsaSettings, saveLedsaSettings } from "../ledsa/setup/settings.ts";
export { ledsaStatus } from "../ledsa/pipeline/status.ts";
export type { StepStatus as LedsaStepStatus } from "../ledsa/model.ts";
export * from "./ledsa-arrays.ts";
