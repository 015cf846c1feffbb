// Runs the quality checks and keeps their findings, so that they stay with the results which they bear on.
import { basename, sep } from "node:path";
import { EDITIONS } from "../../editions.ts";
import type { WorkOptions } from "../../field/model.ts";
import { VERSION } from "../../io/bundle.ts";
import { FileFinder } from "../../io/folders.ts";
import { sourceChannels } from "../analysis/measure.ts";
import { unlessBadInput } from "../bad-input.ts";
import type { CheckReport, Finding } from "../checks/finding.ts";
import { reportOf } from "../checks/report.ts";
import { BUDGET_SETTINGS } from "../config/settings.ts";
import type { Experiment } from "../experiment.ts";
import { CHECKS_FILE, checksText, findingsPath, readChecks, type StoredChecks, tableBasis } from "../files/findings.ts";
import { listResults, type ResultFile } from "../files/result-list.ts";
import { readResultHeading } from "../files/result-table.ts";
import { digestValue } from "../files/stamp.ts";
import { relativeName } from "../locate.ts";
import { PhotoFolder } from "../photos/folder.ts";
import { Status } from "./status.ts";
import type { Ledger } from "./steps/ledger.ts";
import { dataDigest } from "./steps/result-basis.ts";

/** Any other setting, also one that is added later, makes the checks run again. */
const UNREAD_SETTINGS = new Set([
  ...Object.keys(BUDGET_SETTINGS),
  "solver",
  "lambda_reg",
  "weighting_curvature",
  "weighting_preference",
  "num_iterations",
  "num_cores",
  "img_directory",
  "led_places",
  "output_path",
  "path",
]);

function basisOf(experiment: Experiment): string {
  const read = (values: object): unknown => Object.entries(values).filter(([key]) => !UNREAD_SETTINGS.has(key));
  return digestValue([
    VERSION,
    EDITIONS.analyses,
    read(experiment.settings),
    experiment.cameras.map(({ config, viewpoint }) => [read(config.values), read(viewpoint.values)]),
    experiment.selections.map((selection) => [
      selection,
      experiment.members(selection.array).map(({ camera, array }) => [camera.number, array]),
      unlessBadInput(() => dataDigest(experiment, selection)),
    ]),
  ]);
}

const hasPhotos = ({ cameras }: Experiment): boolean =>
  cameras.every(({ folder, config }) => new PhotoFolder(folder, config).path !== null);

/** The checks that are stored in a folder. Those that saw the photos still hold once these are archived. */
export function storedChecks(experiment: Experiment, folder: string): (StoredChecks & { isCurrent: boolean }) | null {
  const stored = readChecks(unlessBadInput(() => new FileFinder(folder).find(CHECKS_FILE)) ?? null);
  if (!stored) return null;
  const isSame = stored.basis === unlessBadInput(() => basisOf(experiment));
  return { ...stored, isCurrent: isSame && (stored.sawPhotos || !hasPhotos(experiment)) };
}

/** The stored checks if they are of the experiment as it is, and otherwise new ones. Nothing is written. */
export async function currentChecks(
  experiment: Experiment,
  folders: string[],
  options: WorkOptions,
): Promise<StoredChecks> {
  for (const folder of new Set(folders)) {
    const stored = storedChecks(experiment, folder);
    if (stored?.isCurrent) return stored;
  }
  return freshChecks(experiment, options);
}

export async function freshChecks(experiment: Experiment, { onProgress }: WorkOptions): Promise<StoredChecks> {
  const [{ checkExperiment }, { checkStack }] = await Promise.all([
    import("../checks/index.ts"),
    import("../checks/cameras.ts"),
  ]);
  const own = await checkExperiment(experiment, { onProgress });
  const { findings, checks } = reportOf([...own.findings, ...checkStack(experiment)]);
  return {
    basis: basisOf(experiment),
    sawPhotos: hasPhotos(experiment),
    findings: findings.map((finding) => ({ ...finding, message: withRelativePaths(experiment, finding.message) })),
    checks,
  };
}

/** A stored message must hold when the folder is moved. */
function withRelativePaths({ folder, cameras }: Experiment, message: string): string {
  const others = cameras.map((camera) => camera.folder).filter((each) => each !== folder);
  const short = others.reduce((text, each) => text.replaceAll(each, relativeName(folder, each)), message);
  return short.replaceAll(folder + sep, "").replaceAll(folder, "the experiment's folder");
}

/** Writes the report, and beside each table that is current and was checked, the findings that bear on it. */
export function keepChecks(
  experiment: Experiment,
  ledger: Ledger,
  checks: StoredChecks,
  solved: readonly string[],
): void {
  const write = (path: string, stored: StoredChecks): void => ledger.replace(path, checksText(stored), () => true);
  write(ledger.pathOf(CHECKS_FILE), checks);
  const status = new Status(experiment, true);
  const { selections } = experiment;
  for (const file of listResults(ledger.folder)) {
    const wasChecked = selections.some(({ array, channel }) => array === file.array && channel === file.channel);
    const heading = wasChecked && unlessBadInput(() => readResultHeading(file));
    if (!heading || (!solved.includes(file.path) && status.standing(file, heading).state === "stale")) continue;
    const findings = checks.findings.filter((finding) => bearsOn(experiment, finding, file));
    write(findingsPath(file), {
      basis: tableBasis(file, heading.basis),
      findings: findings.map(({ evidence, ...finding }) => finding),
      checks: checks.checks.map(({ check }) => ({
        check,
        status: findings.find((finding) => finding.check === check)?.severity ?? "passed",
      })),
    });
  }
}

/** A finding names a camera's own array, except one that compares cameras, which names the joint array. */
function bearsOn(experiment: Experiment, { check, camera, array, channels }: Finding, file: ResultFile): boolean {
  const sources = sourceChannels(file, experiment.settings);
  if (channels && !channels.some((channel) => sources.includes(channel))) return false;
  if (check === "cameras" && array !== undefined) return array === file.array;
  return experiment.members(file.array).some((member) => {
    const names = [undefined, basename(member.camera.folder), `simulation_${member.camera.number}`];
    return names.includes(camera) && (array === undefined || array === member.array);
  });
}

export const reportIn = ({ findings, checks }: CheckReport): CheckReport => ({ findings, checks });
