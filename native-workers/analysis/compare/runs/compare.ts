// Two runs side by side: their devices, their fields and their input files.
import { projectStyles } from "../../../export/style-file.ts";
import { findShaped } from "../../../field/datasets/find-dataset.ts";
import type { Dataset, Field, Run, WorkOptions } from "../../../field/model.ts";
import { VERSION } from "../../../io/bundle.ts";
import { InputError } from "../../../io/errors.ts";
import { deckDifferences } from "../../deck/differences.ts";
import { deckOf } from "../../deck/of-run.ts";
import { counted, metres, seconds } from "../../presenting.ts";
import { fileName, sourceOf, warningsAbout } from "../../study.ts";
import { comparedDevices, deviceCurves, deviceDifference, matchDevices } from "./devices.ts";
import { differencePictures, fieldDifference, partnerOf } from "./fields.ts";
import type { Difference, RunComparison, RunComparisonSettings } from "./model.ts";

const largestFirst = <T extends Difference>(differences: T[]): T[] =>
  differences.sort(
    (p, q) => Number(Number.isNaN(p.relative)) - Number(Number.isNaN(q.relative)) || q.relative - p.relative,
  );

/** Runs of a study often share their name, and then their folders tell them apart. */
function namesOf(a: Run, b: Run): [string, string] {
  if (a.name !== b.name) return [a.name, b.name];
  const folders = [a, b].map(({ folder }) => fileName(folder));
  return folders[0] === folders[1] ? [`${a.name} (A)`, `${b.name} (B)`] : [folders[0], folders[1]];
}

const FDS_KINDS = ["slice", "line", "profile"];

function chosenFields(run: Run, fields: Required<RunComparisonSettings>["fields"]): Field[] {
  if (Array.isArray(fields)) return fields.map((id) => findShaped(run, id, "field"));
  const isMain = ({ kind }: Dataset): boolean =>
    run.kind === "sdf" ? kind !== "derived" : run.kind === "fds" ? FDS_KINDS.includes(kind) : kind === "extinction";
  return run.datasets.filter(
    (each): each is Field => each.shape === "field" && isMain(each) && (fields === "all" || each.spans.length < 3),
  );
}

function matchFields(a: Run, b: Run, fields: Required<RunComparisonSettings>["fields"]): [Field, Field][] {
  return chosenFields(a, fields).flatMap((field) => {
    const partner = partnerOf(field, b);
    if (!partner && Array.isArray(fields))
      throw new InputError(`${b.name} has nothing to hold against "${field.title}".`);
    return partner ? [[field, partner] as [Field, Field]] : [];
  });
}

function movedWarnings({ devices, fields }: Pick<RunComparison, "devices" | "fields">): string[] {
  const moved = [...devices.map((each) => ({ ...each, title: each.name })), ...fields].filter(
    (each) => each.moved > 1e-3,
  );
  const examples = moved.slice(0, 3).map((each) => `"${each.title}" by ${metres(each.moved)}`);
  return moved.length > 0
    ? [
        `The place of ${counted(moved.length, "dataset")} differs between the runs: ${examples.join(", ")}${moved.length > 3 ? ", …" : ""}.`,
      ]
    : [];
}

/** Derived fields follow from the others, and so are not listed. */
function notComparedIn(
  runs: Run[],
  accountedFor: (dataset: Dataset, side: number) => boolean,
): RunComparison["notCompared"] {
  const rest = runs.flatMap((run, side) =>
    run.datasets.filter((each) => each.kind !== "derived" && !accountedFor(each, side)),
  );
  return [...Map.groupBy(rest, ({ group, kind }) => group.at(0) ?? kind)].map(([group, datasets]) => ({
    group,
    titles: [...new Set(datasets.map(({ title }) => title))],
  }));
}

function boundWarnings(pair: [Field, Field]): string[] {
  return pair.flatMap(({ title, marks }, side) =>
    marks?.atLeast
      ? [
          `In ${"AB"[side]}, the peak of "${title}" is at least the one given, and its differences are not known where it is only a lower bound.`,
        ]
      : [],
  );
}

/** Runs may agree while both last and still end far apart. */
function endWarnings(pair: [Dataset, Dataset] | undefined, timeShift: number): string[] {
  const [a, b] = pair?.map((each, side) => (each.times().at(-1) ?? NaN) + side * timeShift) ?? [NaN, NaN];
  return Math.abs(a - b) > 0.02 * Math.max(Math.abs(a), Math.abs(b))
    ? [
        `A ends at ${seconds(a)} and B at ${seconds(b)}${timeShift ? " with its shift" : ""}. Only the time that both cover is compared; line devices are compared as each run left them.`,
      ]
    : [];
}

export function compareRuns(a: Run, b: Run, given: RunComparisonSettings = {}, work: WorkOptions = {}): RunComparison {
  const { timeShift = 0, fields: wanted = "all", shown = 4 } = given;
  const warnings: string[] = [];
  // One bad file must not hide the other differences.
  const attempt = <T>(make: () => T): T[] => {
    try {
      return [make()];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(error.message);
      return [];
    }
  };
  const [devicePairs, fieldPairs] = [matchDevices(a, b), matchFields(a, b, wanted)];
  const devices: RunComparison["devices"] = largestFirst(
    devicePairs.flatMap((pair) => attempt(() => deviceDifference(...pair, timeShift))),
  );
  const fields: RunComparison["fields"] = largestFirst(
    fieldPairs.flatMap((pair) => attempt(() => fieldDifference(...pair, timeShift, work))),
  );
  for (const each of devices.slice(0, shown))
    each.curves = deviceCurves(findShaped(a, each.a, "table"), findShaped(b, each.b, "table"), timeShift);
  for (const each of fields.slice(0, shown)) {
    const [first, second] = [findShaped(a, each.a, "field"), findShaped(b, each.b, "field")];
    if (!each.at || first.spans.length < 2 || first.kind === "boundary") continue;
    each.pictures = differencePictures(a, first, second, timeShift, each.time, { axis: 1, position: each.at[1] });
  }
  const decks = [a, b].filter(({ kind }) => kind === "fds").map(deckOf);
  const used = [0, 1].map((side) => [...devicePairs, ...fieldPairs].map((pair): Dataset => pair[side]));
  const sources = [a, b].map((run, side) =>
    sourceOf(run, [...used[side], { files: decks[side]?.file ? [decks[side].file] : [] }]),
  );
  const [onlyA, onlyB] = [a, b].map((run, side) =>
    [...comparedDevices(run), ...(Array.isArray(wanted) ? [] : chosenFields(run, wanted))].filter(
      (each) => !used[side].includes(each),
    ),
  );
  const formed = [...devices, ...fields].filter(({ largest }) => !Number.isNaN(largest));
  const accountedFor = [onlyA, onlyB].map(
    (only, side) => new Set([...only.map(({ id }) => id), ...formed.map((each) => (side === 0 ? each.a : each.b))]),
  );
  const ends = attempt(() => endWarnings(devicePairs.at(0) ?? fieldPairs.at(0), timeShift)).flat();
  const apart = [...devices, ...fields].filter(({ largest }) => Number.isNaN(largest)).length;
  return {
    kind: "runs",
    version: VERSION,
    sources,
    settings: { timeShift, fields: wanted, shown },
    names: namesOf(a, b),
    devices,
    fields,
    unmatched: [onlyA.map(({ title }) => title), onlyB.map(({ title }) => title)],
    notCompared: notComparedIn([a, b], ({ id }, side) => accountedFor[side].has(id)),
    deck: decks[0]?.file && decks[1]?.file ? deckDifferences(decks[0].records, decks[1].records) : null,
    warnings: [
      ...new Set(warnings),
      ...ends,
      ...(apart > 0
        ? [`No difference could be formed for ${counted(apart, "dataset")}: the runs share no time or place with data.`]
        : []),
      ...movedWarnings({ devices, fields }),
      ...fieldPairs.flatMap(boundWarnings),
      ...decks.flatMap((deck) => (deck.file === null ? [deck.problem] : [])),
      ...warningsAbout(a, sources[0]),
      ...warningsAbout(b, sources[1]),
    ],
  };
}

/** Gives the pictures the styles of A's project. A file of styles that cannot be read costs no numbers. */
export async function withProjectStyles(result: RunComparison): Promise<RunComparison> {
  const pictured = result.fields.flatMap(({ pictures }) => pictures ?? []);
  try {
    const styles = pictured.length > 0 ? await projectStyles(result.sources[0]) : {};
    for (const pictures of pictured) pictures.styles = styles;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    result.warnings.push(`The maps have the built-in colours. ${error.message}`);
  }
  return result;
}
