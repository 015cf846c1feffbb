import { type LedsaReport, runLedsa as runSteps, type RunLedsaOptions } from "../ledsa/pipeline/run.ts";

export type { SettingChanges as LedsaSettingChanges } from "../ledsa/config/settings.ts";
export type { CheckReport as LedsaCheckReport, Finding as LedsaFinding } from "../ledsa/checks/finding.ts";
export { checkLedsa, type LedsaReport, type RunLedsaOptions } from "../ledsa/pipeline/run.ts";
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

const RUN_OPTIONS: Record<keyof RunLedsaOptions, true> = {
  overrides: true,
  stacked: true,
  threads: true,
  outputFolder: true,
  until: true,
  onProgress: true,
};

/** Runs every step of a LEDSA experiment whose output is missing or stale, and writes LEDSA's files. */
export async function runLedsa(folder: string, options: RunLedsaOptions = {}): Promise<LedsaReport> {
  const report = await runSteps(folder, options);
  const unused = Object.keys(options)
    .filter((name) => !Object.hasOwn(RUN_OPTIONS, name))
    .map((name) => ({ message: `There is no option "${name}", so it is not used. Give settings in "overrides".` }));
  return { ...report, warnings: [...unused, ...report.warnings] };
}
