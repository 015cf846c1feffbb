// What the flags of `python -m ledsa` ask for, in LEDSA's order, for people's scripts.
import { join } from "node:path";
import type { Warning } from "../../field/model.ts";
import { COLOUR_MATRIX_FILE, CORRECTED_SUFFIX, readUnmixing } from "../analysis/colour.ts";
import { uncorrected } from "../analysis/measure.ts";
import { ANALYSIS_CONFIG, CAMERA_CONFIG, STACK_CONFIG } from "../config/config.ts";
import { ANALYSIS_SETTINGS, CAMERA_SETTINGS, type SettingChanges } from "../config/settings.ts";
import { stackTemplate, template } from "../config/template.ts";
import { Experiment } from "../experiment.ts";
import { type LedsaReport, runLedsa, type RunLedsaOptions, Session } from "./run.ts";
import { backupWarning, replaceFile } from "./steps/backup.ts";

export interface ClassicRequest {
  /** Templates to write: config.ini with these settings, config_analysis.ini, and a stack's file. */
  cameraTemplate?: SettingChanges;
  analysisTemplate?: boolean;
  stackTemplate?: { name?: string; cameras: number };
  search?: boolean;
  arrays?: boolean;
  /** `resume` keeps the files that LEDSA extracted. */
  extract?: { channels: number[]; fit: boolean; resume: boolean };
  coordinates?: boolean;
  colourCorrection?: { channels?: number[] };
  analysis?: boolean;
  stackedAnalysis?: boolean;
}

export interface ClassicReport {
  templates: string[];
  reports: LedsaReport[];
  warnings: Warning[];
}

export async function runClassic(
  folder: string,
  request: ClassicRequest,
  options: RunLedsaOptions,
): Promise<ClassicReport> {
  const { templates, warnings } = writeTemplates(folder, request);
  const reports: LedsaReport[] = [];
  const { search, arrays, extract, coordinates, colourCorrection, analysis } = request;
  if (search || arrays || extract || coordinates || colourCorrection || analysis)
    reports.push(await runCamera(folder, request, options));
  if (request.stackedAnalysis) reports.push(await runLedsa(folder, { ...options, stacked: true }));
  return { templates, reports, warnings: [...warnings, ...reports.flatMap((report) => report.warnings)] };
}

function writeTemplates(
  folder: string,
  { cameraTemplate, analysisTemplate, stackTemplate: stack }: ClassicRequest,
): Omit<ClassicReport, "reports"> {
  const texts = new Map<string, string>();
  if (cameraTemplate) texts.set(join(folder, CAMERA_CONFIG), template(CAMERA_CONFIG, CAMERA_SETTINGS, cameraTemplate));
  if (analysisTemplate) texts.set(join(folder, ANALYSIS_CONFIG), template(ANALYSIS_CONFIG, ANALYSIS_SETTINGS));
  if (stack) texts.set(join(folder, stack.name ?? STACK_CONFIG), stackTemplate(STACK_CONFIG, stack.cameras));
  const replaced = [...texts].filter(([path, text]) => replaceFile(folder, path, text)).map(([path]) => path);
  return { templates: [...texts.keys()], warnings: replaced.length > 0 ? [backupWarning(folder, replaced)] : [] };
}

async function runCamera(folder: string, request: ClassicRequest, options: RunLedsaOptions): Promise<LedsaReport> {
  const { extract, colourCorrection } = request;
  const corrected = (): SettingChanges => ({
    reference_property: new Experiment(folder, { stacked: false }).settings.reference_property.map(
      (name) => uncorrected(name) + CORRECTED_SUFFIX,
    ),
    cc_channels: colourCorrection?.channels,
  });
  const session = new Session(folder, { ...options, stacked: false, overrides: colourCorrection && corrected() });
  const [camera] = session.experiment.cameras;
  const steps = await session.camera(camera, Boolean(extract ?? request.analysis));
  if (request.search) await steps.search({ afresh: true });
  if (request.arrays) await steps.arrays({ afresh: true });
  if (extract) await steps.intensities({ channels: extract.channels, fit: extract.fit, redoForeign: !extract.resume });
  if (request.coordinates) await steps.coordinates({ afresh: true });
  if (colourCorrection)
    readUnmixing(
      camera.need(COLOUR_MATRIX_FILE, "The colour correction needs this matrix."),
      session.experiment.settings.cc_channels,
    );
  if (request.analysis) await session.advance();
  else if (colourCorrection) {
    session.experiment.warn({
      message: "The colour correction is applied when solving: add -a, or end reference_property with _cc.",
    });
  }
  return session.finish();
}
