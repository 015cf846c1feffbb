// A design study over a run or a folder of runs.
import { dirname, resolve } from "node:path";
import type { Run, WorkOptions } from "../../field/model.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import { readRun } from "../../read-run.ts";
import { readUnderlays } from "../drawings/read-drawing.ts";
import { listed } from "../presenting.ts";
import { DEFAULT_CRITERIA, describeCriterion } from "../tenability/criteria.ts";
import { findPreset } from "../tenability/preset-files.ts";
import { unitOfCriterion } from "../tenability/sources.ts";
import { openCrowds, pathOfFile } from "../trajectories/read-crowds.ts";
import { assessScenario, partOf, type ScenarioResult, unreadScenario } from "./assess-scenario.ts";
import { checkStudy } from "./check-study.ts";
import type { DesignResult, JudgedCriterion } from "./model.ts";
import { crowdName, filesOf } from "./parts/trajectories.ts";
import { ruleOf } from "./rule.ts";
import { folderOf, scenariosOf, studyAround } from "./scenarios.ts";
import type { DesignCriterion, DesignStudy } from "./schema.ts";
import { readStudyFile } from "./study-file.ts";

export interface DesignOptions extends WorkOptions {
  /** A study or the path of its file. By default, the one in the folder or above it. */
  study?: string | object;
  /** The folder that the paths of a study without a file start from. */
  project?: string;
  /** False leaves the maps out, and with them the storeys that have no zone. */
  maps?: boolean;
  /** For a caller that keeps runs open. Otherwise each is opened here and let go before the next. */
  run?(path: string): Promise<Run>;
}

export interface ChosenStudy {
  study: DesignStudy;
  file: string | null;
  /** The folder that the study's paths start from. Without it, the one that is judged. */
  project?: string;
  warnings: string[];
}

export function chooseStudy(path: string, given: DesignOptions["study"]): ChosenStudy {
  if (typeof given === "string")
    return { study: readStudyFile(given), file: resolve(given), project: dirname(resolve(given)), warnings: [] };
  if (given) return { study: checkStudy(given), file: null, warnings: [] };
  const stored = studyAround(path);
  if (!stored) return { study: {}, file: null, warnings: [] };
  const { study, file, folder, older } = stored;
  return {
    study,
    file,
    project: folder,
    warnings: older ? [`The study in ${file} is used, and not the older one in ${older}.`] : [],
  };
}

export function criteriaOf(study: DesignStudy): { criteria: JudgedCriterion[]; sources: string[] } {
  const preset = study.preset === undefined ? null : findPreset(study.preset);
  const settings: DesignCriterion[] = [
    ...(preset?.criteria ?? []),
    ...(study.criteria ?? (preset ? [] : DEFAULT_CRITERIA)),
  ];
  return {
    criteria: settings.map((setting) => ({ setting, ...describeCriterion(setting) })),
    sources: [
      ...(preset ? [`${preset.name}: ${preset.source}`] : []),
      ...(study.criteriaSource ? [study.criteriaSource] : []),
    ],
  };
}

/** Names that the study uses and does not define, or defines twice. */
function nameWarnings(study: DesignStudy, scenarios: string[], isWhole: boolean): string[] {
  const repeated = (kind: string, entries: { name: string }[] = []): string[] =>
    [...Map.groupBy(entries, ({ name }) => name)].flatMap(([name, { length }]) =>
      length > 1 ? [`${length} ${kind} are named "${name}".`] : [],
    );
  const strangers = (isWhole ? (study.leftOut ?? []) : [])
    .flatMap((area) => area.scenarios ?? [])
    .filter((name) => !scenarios.includes(name));
  return [
    ...repeated("zones", study.zones),
    ...repeated("routes", study.routes),
    ...repeated(
      "crowds",
      study.trajectories?.filter((crowd) => !crowd.scenarios).map((crowd) => ({ name: crowdName(crowd) })),
    ),
    ...(isWhole ? (study.trajectories ?? []) : []).flatMap((crowd) =>
      (crowd.scenarios ?? [])
        .filter((name) => !scenarios.includes(name))
        .map((name) => `${crowdName(crowd)} names the scenario "${name}", which the study does not have.`),
    ),
    ...strangers.map((name) => `A left-out area names the scenario "${name}", which the study does not have.`),
  ];
}

/** A criterion that is meant for a misspelt zone would be left out of it, which could make it pass. */
function assertZonesExist({ zones = [], criteria = [] }: DesignStudy, what: string): void {
  const stranger = criteria
    .flatMap((each) => each.zones ?? [])
    .find((name) => !zones.some((zone) => zone.name === name));
  if (stranger !== undefined)
    throw new InputError(`${what}: a criterion names the zone "${stranger}", which the study does not have.`);
}

/** Each note once, after the scenarios and zones that it bears on. */
function noteWarnings(results: ScenarioResult[]): string[] {
  const entries = results.flatMap(({ scenario, rows, routes, crowds }) => {
    const own = new Set(scenario.notes.map(({ text }) => text));
    const parts = [
      ...rows.map((row) => ({ part: row.zone, ...row })),
      ...routes.map((row) => ({ part: `route ${row.route}`, ...row })),
      ...crowds.map(({ crowd, notes }) => ({ part: crowd, notes })),
    ];
    const byText = Map.groupBy(
      parts.flatMap(({ part, notes }) =>
        notes.flatMap(({ text, code }) => (own.has(text) || code === "no-rset" ? [] : [{ part, text }])),
      ),
      ({ text }) => text,
    );
    return [
      ...[...own].map((text) => ({ scenario: scenario.name, where: "", text })),
      ...[...byText].map(([text, all]) => {
        const names = [...new Set(all.map(({ part }) => part))];
        const isEvery =
          rows.length > 1 && names.length === rows.length && rows.every(({ zone }) => names.includes(zone));
        return { scenario: scenario.name, where: `, ${isEvery ? "every zone" : listed(names)}`, text };
      }),
    ];
  });
  return [...Map.groupBy(entries, ({ where, text }) => `${where}: ${text}`)].map(([rest, all]) => {
    const isEvery = results.length > 1 && all.length === results.length;
    return `${isEvery ? "Every scenario" : listed(all.map(({ scenario }) => scenario))}${rest}`;
  });
}

export async function assessDesign(path: string, options: DesignOptions = {}): Promise<DesignResult> {
  const { study, file, project = options.project, warnings } = chooseStudy(path, options.study);
  assertZonesExist(study, file ?? "The study");
  const { criteria, sources: criteriaSources } = criteriaOf(study);
  const { scenarios, warnings: unfound } = scenariosOf(path, study, project);
  const folder = project ?? folderOf(path);
  const results: ScenarioResult[] = [];
  for (const [index, planned] of scenarios.entries()) {
    const work = partOf(options, index, scenarios.length, planned.name);
    work.onProgress?.({ done: 0, total: 1 });
    let run: Run | undefined;
    try {
      if (planned.problem !== null) throw new InputError(planned.problem);
      const opened = (run = await (options.run ?? readRun)(planned.path));
      work.onProgress?.({ done: 0, total: 1 });
      for (const each of criteria)
        if (each.unit === "")
          Object.assign(each, describeCriterion(each.setting, unitOfCriterion(opened, each.setting)));
      const crowds = await openCrowds(study.trajectories ?? [], folder, planned.name, run);
      results.push(assessScenario(run, planned, study, criteria, { ...work, maps: options.maps, crowds }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      results.push(unreadScenario(planned, study, error.message));
    } finally {
      if (!options.run) run?.release();
    }
  }
  const names = scenarios.map(({ name }) => name);
  const plans = await readUnderlays(folder, options.maps === false ? [] : study.underlays);
  return {
    study: "aset",
    version: VERSION,
    rows: results.flatMap(({ rows }) => rows),
    routes: results.flatMap(({ routes }) => routes),
    crowds: results.flatMap(({ crowds }) => crowds),
    rule: ruleOf(study),
    criteria,
    criteriaSources,
    scenarios: results.map(({ scenario }) => scenario),
    underlays: plans.underlays,
    file,
    settings: study,
    sources: [
      ...results.map(({ source }) => source),
      ...[...new Set(study.trajectories?.flatMap(filesOf))].map((each) => ({
        path: pathOfFile(folder, each),
        files: [],
      })),
    ],
    warnings: [
      ...warnings,
      ...unfound,
      ...plans.warnings,
      ...nameWarnings(study, names, scenarios.length > 1 || resolve(path) === project),
      ...noteWarnings(results),
    ],
  };
}
