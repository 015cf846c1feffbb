// What was simulated: the runs, how their inputs differ, their fires and their detectors.
import { formatNumber } from "../../../display/numbers.ts";
import { TIME } from "../../../figure/names.ts";
import type { DeckDifference } from "../../deck/differences.ts";
import type { DesignResult } from "../../design/model.ts";
import { counted, listed, seconds } from "../../presenting.ts";
import type { Activation } from "../../review/model.ts";
import { ACTIVATION_KINDS, setPointText } from "../../review/words.ts";
import { indexOfLargest } from "../../series.ts";
import {
  type Block,
  type Cell,
  heading,
  inChunks,
  list,
  paragraph,
  type Picture,
  spanOf,
  type Table,
} from "../document.ts";
import type { ScenarioFacts } from "../facts.ts";
import { fitted, printedOf } from "./cells.ts";

const MOST_CURVES = 8;
const MOST_DEVICES = 25;
const MOST_DIFFERENCES = 20;
/** More differences than these in one group of records are counted and not listed. */
const MOST_OF_A_GROUP = 6;
const LONGEST_VALUE = 160;

function runsTable({ scenarios }: DesignResult, facts: readonly ScenarioFacts[]): Table {
  const rows = scenarios.map((scenario): Cell[] => {
    const own = facts.find((each) => each.scenario === scenario);
    const name = { value: scenario.name, notes: scenario.problem === null ? [] : [scenario.problem] };
    if (!own) return [name, { value: scenario.description }, ...Array<Cell>(4).fill({ value: null })];
    const { title, progress, cells, cellSides, heatRelease } = own;
    const planned = progress?.endTime ? ` It was planned to run for ${seconds(progress.endTime)}.` : "";
    const unfinished = progress?.state === "running" ? "The run had not finished." : "The run stopped early.";
    return [
      name,
      { value: scenario.description ?? title },
      { value: progress?.time ?? null, notes: progress && progress.state !== "finished" ? [unfinished + planned] : [] },
      { value: cells, text: cells.toLocaleString("en-GB") },
      { value: [...new Set(cellSides?.map((side) => formatNumber(side, 3)))].join(" to ") },
      heatRelease
        ? { value: heatRelease.values[indexOfLargest(heatRelease.values)] ?? null }
        : { value: null, notes: ["The run has no record of its heat release that can be read."] },
    ];
  });
  const columns = [
    { name: "Scenario" },
    { name: "Description" },
    { name: "Simulated", unit: "s", decimals: 0 },
    { name: "Cells", decimals: 0 },
    { name: "Cell size", unit: "m" },
    { name: "Peak HRR", unit: "kW", decimals: 0 },
  ];
  return { type: "table", name: "scenarios", caption: "Fire scenarios", columns, rows };
}

function differenceRow({ group, id, parameter, a, b }: DeckDifference): string[] {
  const absent = parameter === null ? "Absent" : "Not set";
  const spaced = (text: string | null): string =>
    text?.replace(/^ID='[^']*', /, "").replace(/,(?=\S)/g, ", ") ?? absent;
  return [
    `${group}${id === null ? "" : ` '${id}'`}${parameter === null ? "" : `: ${parameter}`}`,
    spaced(a),
    spaced(b),
  ];
}

function condensed(differences: readonly DeckDifference[]): string[][] {
  const shortened = (text: string): string => (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text);
  const rows = [...Map.groupBy(differences, ({ group }) => group)].flatMap(([group, own]) => {
    if (own.length <= MOST_OF_A_GROUP) return own.map((each) => differenceRow(each).map(shortened));
    const tally = (change: DeckDifference["change"], noun: string, words: string): string[] => {
      const { length } = own.filter((each) => each.change === change);
      return length > 0 ? [`${counted(length, noun)} ${words}`] : [];
    };
    const all = [
      ...tally("only-b", "record", "added"),
      ...tally("only-a", "record", "removed"),
      ...tally("changed", "value", "changed"),
    ];
    return [[group, "", listed(all)]];
  });
  const more = rows.length - MOST_DIFFERENCES;
  return more > 1 ? [...rows.slice(0, MOST_DIFFERENCES), ["Other input", "", `${more} more differences`]] : rows;
}

function differenceBlocks(facts: readonly ScenarioFacts[]): Block[] {
  if (facts.length < 2) return [];
  const base = facts.find(({ deck }) => deck.file !== null)?.scenario.name;
  const tableOf = (rowsOf: (differences: DeckDifference[]) => string[][], only: Table["only"]): Table => ({
    type: "table",
    name: "differences",
    caption: `Input that differs from ${base}`,
    columns: [{ name: "Scenario" }, { name: "Input" }, { name: `In ${base}` }, { name: "In this scenario" }],
    rows: facts.flatMap(({ scenario, differences }) =>
      rowsOf(differences ?? []).map((row) => [scenario.name, ...row].map((value) => ({ value }))),
    ),
    grouped: true,
    only,
  });
  const [printed, whole] = [tableOf(condensed, "pages"), tableOf((all) => all.map(differenceRow), "workbook")];
  const remarks = facts.flatMap(({ scenario: { name }, deck, differences }) => [
    ...(deck.problem ? [`${name}: ${deck.problem}${deck.file === null ? " It cannot be compared." : ""}`] : []),
    ...(differences?.length === 0
      ? [`The input of ${name} differs from that of ${base} in nothing but its name and title.`]
      : []),
  ]);
  const rest =
    printed.rows.length < whole.rows.length ? " Where there are many, they are counted; the workbook lists each." : "";
  return [
    heading(2, "Differences between the scenarios"),
    ...(whole.rows.length > 0
      ? [
          paragraph(
            printed,
            ` lists the differences between the FDS input files, with ${base} as the reference.${rest}`,
          ),
          printed,
          whole,
        ]
      : []),
    ...list(remarks),
  ];
}

function heatBlocks(facts: readonly ScenarioFacts[]): Block[] {
  const series = facts.flatMap(({ scenario: { name }, heatRelease }) =>
    heatRelease ? [{ name, x: heatRelease.times, y: heatRelease.values }] : [],
  );
  const title = heading(2, "Heat release");
  if (series.length === 0) return [title, paragraph("No run has a record of its heat release that can be read.")];
  const figures = inChunks(series, MOST_CURVES).map((some): Picture => ({
    type: "figure",
    name: "heat-release",
    caption: "Heat release rate (HRR)",
    notes: [],
    draw: () => ({
      panels: [{ x: TIME, y: { name: "Heat release rate", unit: "kW", min: 0 }, series: some, legend: true }],
    }),
  }));
  const curves: Table = {
    type: "table",
    name: "heat-release",
    caption: "Heat release rate",
    columns: [{ name: "Scenario" }, { name: "Time", unit: "s", decimals: 1 }, { name: "HRR", unit: "kW", decimals: 1 }],
    rows: series.flatMap(({ name, x, y }) =>
      Array.from(x, (time, i) => [name, time, y[i]].map((value) => ({ value }))),
    ),
    only: "workbook",
  };
  return [
    title,
    paragraph(
      "The heat that the fire released in the simulation, without smoothing, is shown in ",
      ...spanOf(figures),
      ".",
    ),
    ...figures,
    curves,
  ];
}

function activationCell(activation: Activation | undefined): Cell {
  if (!activation) return { value: null };
  const { time, unknown, note } = activation;
  return { value: time ?? (unknown ? "Not known" : "Not activated"), notes: note ? [note] : [] };
}

function activationBlocks(facts: readonly ScenarioFacts[]): Block[] {
  const title = heading(2, "Activation of detectors and controls");
  // Devices may share an ID, and one with another set point is another device.
  const entries = facts.flatMap(({ activations }, column) =>
    [...Map.groupBy(activations, ({ id, kind, setPoint }) => [id, kind, setPoint].join("\n"))].flatMap(([key, alike]) =>
      alike.map((activation, i) => ({ key: `${key}\n${i}`, column, activation })),
    ),
  );
  if (entries.length === 0) return [title, paragraph("No detector, sprinkler or control was found in the models.")];
  const devices = [...Map.groupBy(entries, ({ key }) => key).values()]
    .map((own) => ({
      own,
      first: Math.min(Number.MAX_VALUE, ...own.map(({ activation }) => activation.time ?? Infinity)),
    }))
    .sort((a, b) => a.first - b.first);
  const rows = devices.map(({ own }): Cell[] => [
    { value: own[0].activation.id },
    { value: ACTIVATION_KINDS[own[0].activation.kind] },
    { value: setPointText(own[0].activation) },
    ...facts.map((_, i) => activationCell(own.find(({ column }) => column === i)?.activation)),
  ]);
  const whole: Table = {
    type: "table",
    name: "activations",
    caption: "Time of first activation",
    columns: [
      { name: "Device" },
      { name: "Kind" },
      { name: "Set point" },
      ...facts.map(({ scenario }) => ({ name: scenario.name, unit: "s", decimals: 1 })),
    ],
    rows,
    legend: ["“Not activated” means not within the simulated time. A dash means that the scenario has no such device."],
  };
  const isLong = rows.length > MOST_DEVICES;
  const tables = isLong
    ? [
        ...fitted({ ...whole, rows: rows.slice(0, MOST_DEVICES), only: "pages" }, 3, 4),
        { ...whole, only: "workbook" as const },
      ]
    : fitted(whole, 3, 4);
  const rest = isLong ? ` These are the first ${MOST_DEVICES} of ${rows.length}; the workbook has all.` : "";
  return [
    title,
    paragraph("The times that FDS recorded are in ", ...spanOf(printedOf(tables)), `, earliest first.${rest}`),
    ...tables,
  ];
}

export function scenariosSection(result: DesignResult, facts: readonly ScenarioFacts[]): Block[] {
  const runs = runsTable(result, facts);
  const versions = [...new Set(facts.flatMap(({ version }) => version || []))];
  return [
    heading(1, "Fire scenarios"),
    paragraph(runs, ` lists the scenarios.${versions.length > 0 ? ` The version of FDS is ${listed(versions)}.` : ""}`),
    runs,
    ...differenceBlocks(facts),
    ...heatBlocks(facts),
    ...activationBlocks(facts),
  ];
}
