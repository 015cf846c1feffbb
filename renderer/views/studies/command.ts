// The command that repeats a study, with its tables and figures.
import type { InputOf } from "../../../preload/contract/index.ts";
import { DEFAULT_CRITERIA, DEFAULT_SIGN_FACTOR, routesOf } from "../../../preload/contract/study-results.ts";

export type StudyRequest = InputOf<"studies.report">["study"];
type TenabilityRequest = InputOf<"studies.tenability">["settings"];

/** `{ timeShift: 2 }` becomes `--time-shift=2`, and a list a value with commas. */
function flags(settings: Record<string, unknown>): string[] {
  return Object.entries(settings).flatMap(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (value === undefined || value === false || String(value) === "") return [];
    return value === true ? [flag] : [`${flag}=${String(value)}`];
  });
}

const repeated = (flag: string, values: readonly unknown[] = []): string[] =>
  values.map((value) => `--${flag}=${String(value)}`);

function tenabilityFlags({ criteria, route, routes, signs, ...rest }: TenabilityRequest): string[] {
  const limits = criteria?.map((criterion) => {
    const relation = criterion.untenable === undefined ? "=" : criterion.untenable === "above" ? ">" : "<";
    return `${criterion.quantity}${relation}${criterion.limit}${criterion.height === undefined ? "" : `@${criterion.height}`}`;
  });
  const dropped =
    criteria && DEFAULT_CRITERIA.filter(({ quantity }) => !criteria.some((each) => each.quantity === quantity));
  const signWords = signs?.map(({ at, factor, facing }) =>
    [...at, factor ?? (facing === undefined ? undefined : DEFAULT_SIGN_FACTOR), facing].filter(
      (part) => part !== undefined,
    ),
  );
  const routeWords = routesOf({ route, routes }).map(({ points, start, speed }) => {
    const timing = speed === undefined ? start : `${start ?? 0},${speed}`;
    return `${points.join(":")}${timing === undefined ? "" : `@${timing}`}`;
  });
  return [
    ...flags(rest),
    ...repeated("route", routeWords),
    ...repeated("limit", limits),
    ...repeated(
      "without",
      dropped?.map(({ quantity }) => quantity),
    ),
    ...repeated("sign", signWords),
  ];
}

/** The arguments after `plumescope`, without the one that says where to write. */
export function studyArguments(study: StudyRequest): string[] {
  if ("tenability" in study) return ["tenability", study.tenability.run, ...tenabilityFlags(study.tenability.settings)];
  if ("sight" in study) {
    const { dataset, ...settings } = study.sight.settings;
    return ["sight", study.sight.run, dataset, ...flags(settings)];
  }
  if ("runs" in study) {
    const { runs, ...settings } = study.runs;
    return ["compare", ...runs, ...flags(settings)];
  }
  if ("table" in study) {
    const { pairs, columnUnits, ...settings } = study.table.settings;
    const pairWords = pairs?.map(({ column, device }) => `${column}=${device ?? ""}`);
    const unitWords = columnUnits?.map(({ column, unit }) => `${column}=${unit}`);
    return [
      "compare",
      study.table.run,
      study.table.table,
      ...repeated("pair", pairWords),
      ...repeated("unit", unitWords),
      ...flags(settings),
    ];
  }
  const { run, experiment } = study.experiment;
  const { arrays, channels, ...settings } = study.experiment.settings;
  return [
    "compare",
    run,
    experiment,
    ...repeated("array", arrays),
    ...repeated("channel", channels),
    ...flags(settings),
  ];
}
