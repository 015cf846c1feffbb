// The steps of a recipe that write files for one run.
import { basename, join } from "node:path";
import { exportDatasets, sourceIn } from "../../export/export.ts";
import type { ExportOptions } from "../../export/options.ts";
import type { AxisIndex, Run } from "../../field/model.ts";
import { seconds, slug } from "../presenting.ts";
import { presentStudy, runStudyOn } from "../run-study.ts";
import type { Presentation, RunStudy, Study } from "../study.ts";
import type { Tenability } from "../tenability/model.ts";
import { routeText, signsText, statusText } from "../tenability/present.ts";
import { writePresentation } from "../write-presentation.ts";
import { joinFindings, noFindings } from "./key-figures.ts";
import type { Findings, KeyFigure } from "./model.ts";
import type { Recipe } from "./recipe.ts";

export interface Written {
  /** Names in the run's results folder. */
  files: string[];
}

/** An empty cell beside other runs' times would read as "never untenable". */
export const NOT_EVALUATED: KeyFigure = { name: "Tenability", unit: "", value: "not evaluated", files: [] };

const ROUTE_WORDS = { fails: "fails", undetermined: "not known", passes: "passes" } as const;
const ROUTE_SEVERITIES = { fails: "error", undetermined: "warning", passes: null } as const;

/** The worst verdict of all routes, then each route's own. A route that does not pass is a finding too. */
function routeFindings(result: Tenability, files: string[]): Findings {
  const { routes } = result;
  const worst = (["fails", "undetermined", "passes"] as const).find((each) =>
    routes.some(({ verdict }) => verdict === each),
  );
  const found = noFindings();
  if (!worst) return found;
  found.keyFigures.push({ name: "Escape route", unit: "", value: ROUTE_WORDS[worst], files });
  for (const [i, route] of routes.entries()) {
    const number = routes.length > 1 ? ` ${i + 1}` : "";
    if (number)
      found.keyFigures.push({ name: `Escape route${number}`, unit: "", value: ROUTE_WORDS[route.verdict], files });
    // Where data is lacking, the true margin may be smaller than the one seen.
    const margin = route.verdict === "undetermined" ? null : route.margin;
    found.keyFigures.push({ name: `Least margin on route${number}`, unit: "s", value: margin, files });
    const severity = ROUTE_SEVERITIES[route.verdict];
    if (severity) found.findings.push({ severity, message: routeText(result, route) });
  }
  return found;
}

function signFindings(result: Tenability, files: string[]): Findings {
  const { signs } = result;
  if (!signs) return noFindings();
  const value = signs.first
    ? `unseen on part of the floor from ${seconds(signs.first.time)}`
    : signs.status === "not-exceeded"
      ? "seen from the whole floor"
      : statusText(result, signs);
  return {
    ...noFindings(),
    keyFigures: [{ name: "Exit signs", unit: "", value, files }],
    findings: signs.status === "not-exceeded" ? [] : [{ severity: "warning", message: signsText(result, signs) }],
  };
}

type StudyOutcome = Findings & Written & { presentation: Presentation };

const filesOf = ({ sources }: Study<unknown>): string[] => sources.flatMap(({ files }) => files);

/** Writes a study's tables and figures. Its warnings become findings. */
async function writeStudy(result: Study<unknown>, stem: string, output: string): Promise<StudyOutcome> {
  const presentation = await presentStudy(result);
  const warnings = [...presentation.warnings];
  const paths = await writePresentation(presentation, output, stem, "png", (each) => warnings.push(each));
  return {
    ...noFindings(),
    findings: [
      ...(presentation.findings ?? []),
      ...warnings.map((message) => ({ severity: "warning" as const, message })),
    ],
    files: paths.map((path) => basename(path)),
    presentation,
  };
}

export async function tenabilityStep(
  run: Run,
  settings: NonNullable<Recipe["tenability"]>,
  output: string,
): Promise<StudyOutcome> {
  const result = await runStudyOn(run, { id: "tenability", settings });
  const files = filesOf(result);
  const written = await writeStudy(result, "tenability", output);
  written.keyFigures.push(
    { name: "Tenability", unit: "", value: statusText(result, result.overall), files },
    { name: "First untenable", unit: "s", value: result.overall.first?.time ?? null, files },
  );
  return { ...written, ...joinFindings(written, routeFindings(result, files), signFindings(result, files)) };
}

/** The sentence that leads the study's summary stands in the campaign's table, under `name`. */
export async function studyStep(run: Run, study: RunStudy, name: string, output: string): Promise<StudyOutcome> {
  const result = await runStudyOn(run, study);
  const written = await writeStudy(result, slug(name), output);
  written.keyFigures.push({ name, unit: "", value: written.presentation.summary[0] ?? null, files: filesOf(result) });
  return written;
}

/** Draws the last of these figures. */
async function mapsStep(
  run: Run,
  figures: Recipe["figures"],
  output: string,
): Promise<Written & Pick<Findings, "findings">> {
  const { writeMaps } = await import("../chapter/maps/recipe-maps.ts");
  const choices = figures.flatMap(({ quantity, time, times = time === undefined ? undefined : [time], ...rest }) =>
    quantity === undefined ? [] : { ...rest, quantity, times },
  );
  const { files, warnings } = await writeMaps(run, choices[choices.length - 1], choices.slice(0, -1), output);
  return { files, findings: warnings.map((message) => ({ severity: "warning", message: `Figure: ${message}` })) };
}

export async function figureStep(
  run: Run,
  figures: Recipe["figures"],
  index: number,
  output: string,
): Promise<Written & Pick<Findings, "findings">> {
  const { dataset, plane, quantity, above, storeys, times, mean, name: stem, ...look } = figures[index];
  if (dataset === undefined) return mapsStep(run, figures.slice(0, index + 1), output);
  const options: ExportOptions = look;
  if (plane) options.plane = { axis: "xyz".indexOf(plane[0]) as AxisIndex, position: Number(plane.slice(2)) };
  const name = `figure-${index + 1}-${slug(dataset)}.png`;
  const { warnings } = await exportDatasets([sourceIn(run, dataset)], join(output, name), options);
  // The others are the run's own, or are printed in the picture.
  const own = warnings.filter(({ code }) => code !== undefined);
  return { files: [name], findings: own.map(({ message }) => ({ severity: "warning", message })) };
}
