// Constants, name-value blocks and the extents of meshes as tables over time.
import type { Column, ReadOptions, Table } from "../field/model.ts";
import type { ArrayBlock, ConstantBlock, MeshBlock, NameValueBlock, SdfBlock } from "./format.ts";
import { axisQuantity } from "./grid.ts";
import { describe, type History, latest } from "./history.ts";
import { readStrings } from "./values.ts";

const MOST_TEXT_LINES = 50;
const MOST_TEXT_LENGTH = 1024;

function table<B extends SdfBlock>(
  history: History<B>,
  columns: Column[],
  value: (block: B, column: number, options?: ReadOptions) => number,
): Table {
  return {
    ...describe(history),
    shape: "table",
    columns: () => columns,
    read: (column, options) => Float64Array.from(history, ({ block }) => value(block, column, options)),
  };
}

/** Text has no numbers to plot: the last dump's is listed with the dataset. */
function textTable(history: History, text: string[]): Table {
  const empty = table(history, [], () => NaN);
  const note = text.some(Boolean) ? `Text: ${text.join(", ")}` : "It holds an empty text.";
  return { ...empty, notes: [note], details: { ...empty.details, text } };
}

export function textArrayTable(history: History<ArrayBlock>): Table {
  const { dump, block } = history[history.length - 1];
  const text = block.dims[0] <= MOST_TEXT_LENGTH ? readStrings(dump, block, MOST_TEXT_LINES) : ["too long to list"];
  const more = block.dims.slice(1).reduce((a, b) => a * b, 1) - MOST_TEXT_LINES;
  return textTable(history, text.length === MOST_TEXT_LINES && more > 0 ? [...text, `and ${more} more lines`] : text);
}

export function constantTable(history: History<ConstantBlock>): Table {
  const { name, value } = latest(history);
  // Constants have no field for a unit; EPOCH ends the name with it.
  const [, bare = name, unit = ""] = /^(.*\S) \(([^()]{1,16})\)$/.exec(name) ?? [];
  const title = bare.replaceAll("/", ", ");
  const values =
    typeof value === "string"
      ? textTable(history, [value])
      : table(history, [{ name: title, unit }], (block) => Number(block.value));
  return { ...values, unit, title, group: ["Constants"] };
}

export function nameValueTable(history: History<NameValueBlock>): Table {
  const { dataType, pairs } = latest(history);
  if (dataType === "character") {
    return textTable(
      history,
      pairs.map(([name, value]) => `${name} = ${value}`),
    );
  }
  const names = [...new Set(history.flatMap(({ block }) => block.pairs.map(([name]) => name)))];
  const columns = names.map((name) => ({ name, unit: "" }));
  return table(history, columns, (block, i) => Number(block.pairs.find(([name]) => name === names[i])?.[1] ?? NaN));
}

/** The lower and upper end of each axis, which shows how a window moves. */
export function meshTable(history: History<MeshBlock>): Table {
  const columns = latest(history)
    .axes.map(axisQuantity)
    .flatMap(({ name, unit }) => ["min", "max"].map((end) => ({ name: `${name} ${end}`, unit })));
  const extents = table(history, columns, ({ axes }, column, options) => {
    const { min, max, mult } = axes[column >> 1];
    return (column % 2 === 0 ? min : max) * (options?.raw ? 1 : mult);
  });
  return { ...extents, title: `Extent of ${extents.title}`, group: ["Meshes"] };
}
