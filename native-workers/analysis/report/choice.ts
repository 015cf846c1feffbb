// Which of a run's datasets a report draws unless it is told, and the sentence on those that it does not.
import { heading } from "../../display/names.ts";
import type { Dataset, Run } from "../../field/model.ts";
import { extinctionFields } from "../campaign/key-figures.ts";
import { counted, listed } from "../presenting.ts";

const MOST_DEVICE_PLOTS = 8;
const MOST_SERIES = 8;
const USUAL_FIELDS = 12;
/** Every plane gets this many maps, also beyond the usual number: one of the heat and one of the smoke. */
const FIELDS_OF_A_PLANE = 2;
const MOST_FIELDS = 60;
const MOST_NAMED = 12;
const FIRST_QUANTITIES = [/^TEMPERATURE$/, /VISIBILITY$/, /EXTINCTION COEFFICIENT$|OPTICAL DENSITY$/];

export interface Choice {
  /** The datasets of each figure. */
  figures: Dataset[][];
  /** Those of the same kinds for which there was no room. */
  leftOut: Dataset[];
}

/** The first of every group, then the second of every group, and so on. */
function inTurns<T>(groups: readonly T[][], most: number): Set<T> {
  const ranked = groups.flatMap((group) => group.map((item, rank) => ({ item, rank })));
  return new Set(
    ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, most)
      .map(({ item }) => item),
  );
}

function chooseDevices(run: Run): Choice {
  const series = run.datasets.filter(({ kind }) => kind === "device" || kind === "constant");
  const byQuantity = [...Map.groupBy(series, ({ quantity, name, unit }) => `${quantity ?? name} ${unit}`).values()]
    .filter(([first]) => first.quantity !== "TIME" && first.times().length > 1)
    .map((group) =>
      Array.from({ length: Math.ceil(group.length / MOST_SERIES) }, (_, i) =>
        group.slice(i * MOST_SERIES, (i + 1) * MOST_SERIES),
      ),
    );
  const chosen = inTurns(byQuantity, MOST_DEVICE_PLOTS);
  const plots = byQuantity.flat();
  return {
    figures: plots.filter((plot) => chosen.has(plot)),
    leftOut: plots.filter((plot) => !chosen.has(plot)).flat(),
  };
}

function rankOf({ name }: Dataset): number {
  const rank = FIRST_QUANTITIES.findIndex((pattern) => pattern.test(name));
  return rank < 0 ? FIRST_QUANTITIES.length : rank;
}

function chooseFields(fields: readonly Dataset[]): Choice {
  const planes = [...Map.groupBy(fields, ({ plane }) => plane && `${plane.axis} ${plane.position}`).values()]
    // The plans of the storeys come before the sections.
    .sort(([a], [b]) => Number(b.plane?.axis === 2) - Number(a.plane?.axis === 2))
    .map((group) => group.toSorted((a, b) => rankOf(a) - rankOf(b)));
  const needed = planes.reduce((sum, group) => sum + Math.min(group.length, FIELDS_OF_A_PLANE), 0);
  const chosen = inTurns(planes, Math.min(MOST_FIELDS, Math.max(USUAL_FIELDS, needed)));
  return {
    figures: fields.filter((field) => chosen.has(field)).map((field) => [field]),
    leftOut: fields.filter((field) => !chosen.has(field)),
  };
}

export function chooseDatasets(run: Run): Choice {
  if (run.kind === "ledsa") return chooseFields(extinctionFields(run));
  const isComponent = ({ name }: Dataset): boolean => /^[UVW]-VELOCITY$/.test(name);
  const flat = run.datasets.filter(
    (each) => ["slice", "plain-variable"].includes(each.kind) && (each.spans?.length ?? 3) < 3 && !isComponent(each),
  );
  const heatRelease = run.datasets.filter(({ kind, name }) => kind === "hrr" && name === "HRR");
  const [devices, fields] = [chooseDevices(run), chooseFields(flat)];
  return {
    figures: [...heatRelease.map((table) => [table]), ...devices.figures, ...fields.figures],
    leftOut: [...devices.leftOut, ...fields.leftOut],
  };
}

/** Empty if nothing is left out. */
export function leftOutText(leftOut: readonly Dataset[]): string[] {
  if (leftOut.length === 0) return [];
  const nounOf = ({ kind, shape }: Dataset): string => (kind === "device" ? kind : shape === "table" ? "curve" : "map");
  const groups = Map.groupBy(leftOut, (each) => `${nounOf(each)} ${each.quantity ?? each.name}`);
  const parts = [...groups.values()].map(([first, ...rest]) =>
    rest.length === 0
      ? `"${first.title}"`
      : `${counted(rest.length + 1, nounOf(first))} of "${heading(first.quantity ?? first.name)}"`,
  );
  const more = [...groups.values()].slice(MOST_NAMED).flat().length;
  const named = more > 0 ? [...parts.slice(0, MOST_NAMED), counted(more, "more dataset")] : parts;
  return [
    `To keep the report short, these are not drawn: ${listed(named)}. A report draws any dataset that it is asked for by name.`,
  ];
}
