// An experiment's settings for forms: their values, what is wrong with them, and saving changes.
import { fileStatus } from "../../io/folders.ts";
import { unlessBadInput } from "../bad-input.ts";
import {
  ANALYSIS_CONFIG,
  applyChanges,
  assertKnownKeys,
  CAMERA_CONFIG,
  Config,
  readIni,
  type SettingProblem,
  STACK_CONFIG,
  writeIni,
} from "../config/config.ts";
import { Ini } from "../config/ini.ts";
import {
  ANALYSIS_SETTINGS,
  CAMERA_SETTINGS,
  type Schema,
  type SettingChanges,
  SOLVERS,
  STACK_SETTINGS,
} from "../config/settings.ts";
import { template } from "../config/template.ts";
import type { SettingValue } from "../config/values.ts";
import { Experiment } from "../experiment.ts";
import { listResults } from "../files/result-list.ts";
import { experimentFolder } from "../locate.ts";
import { adoptAsConfigured } from "../pipeline/steps/camera-steps.ts";
import { Ledger } from "../pipeline/steps/ledger.ts";
import { settingsDigest } from "../pipeline/steps/result-basis.ts";
import { placesFor } from "./searched.ts";

export interface LedsaSettings {
  stacked: boolean;
  /** By key. One that is absent, or cannot be read, has its default. */
  values: Record<string, SettingValue>;
  problems: SettingProblem[];
}

function configFiles(folder: string): [Ini, Schema][] {
  const stack = readIni(folder, STACK_CONFIG);
  if (stack.entries.length > 0) return [[stack, STACK_SETTINGS]];
  return [
    [readIni(folder, CAMERA_CONFIG), CAMERA_SETTINGS],
    [readIni(folder, ANALYSIS_CONFIG), ANALYSIS_SETTINGS],
  ];
}

export function readLedsaSettings(folder: string): LedsaSettings {
  const configs = configFiles(experimentFolder(folder)).map(([ini, schema]) => new Config(ini, schema));
  return {
    stacked: configs.length === 1,
    values: Object.assign({}, ...configs.map(({ values }) => values)),
    problems: configs.flatMap(({ problems }) => problems),
  };
}

/** Changes these settings and no other line: comments and unknown keys stay. If one is bad, nothing is written. */
export async function saveLedsaSettings(given: string, asked: SettingChanges): Promise<void> {
  const folder = experimentFolder(given);
  const files = configFiles(folder);
  assertKnownKeys(
    asked,
    files.map(([, schema]) => schema),
  );
  const hasCamera = files.some(([, schema]) => schema === CAMERA_SETTINGS);
  const changes = hasCamera ? { led_places: await placesFor(folder, asked), ...asked } : asked;
  const edited = files.flatMap(([old, schema]) => {
    const exists = fileStatus(old.path) !== null;
    const ini = exists ? old : new Ini(template(old.path, schema), old.path);
    return applyChanges(ini, schema, changes) ? [{ ini, schema, exists }] : [];
  });
  if (edited.some(({ schema, exists }) => exists && schema === CAMERA_SETTINGS))
    await adoptAsConfigured(folder, () => undefined);
  writeSettings(folder, () => {
    for (const { ini, exists } of edited) writeIni(ini, exists);
  });
}

/** LEDSA's results do not record all of their settings, so those that a change bears on are noted as superseded. */
export function writeSettings(folder: string, write: () => void): void {
  const before = settingsOfResults(folder);
  write();
  const after = settingsOfResults(folder);
  const affected = [...before].filter(([path, digest]) => after.get(path) !== digest).map(([path]) => ({ path }));
  if (affected.length > 0) new Ledger(new Experiment(folder).outputFolder, () => undefined).supersede(affected);
}

/** A digest of the settings for each table, by its path. Those whose settings cannot be read are left out. */
function settingsOfResults(folder: string): Map<string, string> {
  const experiment = unlessBadInput(() => new Experiment(folder));
  if (!experiment?.config.exists || experiment.config.problems.length > 0) return new Map();
  const entries = (unlessBadInput(() => listResults(experiment.outputFolder)) ?? []).flatMap((file) => {
    const solver = SOLVERS.find((name) => name === file.solver) ?? "nonlinear";
    const digest = unlessBadInput(() => settingsDigest(experiment, file, solver));
    return digest ? [[file.path, digest] as const] : [];
  });
  return new Map(entries);
}
