// The input file for reading, with the place in the model of each record that has one.
import { unionBounds } from "../../field/grid/axis.ts";
import type { Bounds, Run } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { splitLines } from "../../io/text.ts";
import { deckOf, readDeckText } from "../deck/of-run.ts";
import { type DeckRecord, type PlacedRecord, scanDeck } from "../deck/parse.ts";
import { fileName } from "../study.ts";
import { Grid, meshesOfDeck, pointBox } from "./grid.ts";
import type { DeckListing } from "./model.ts";
import { ventBoxes } from "./placed.ts";
import { boxesOf, boxOf, pointOf, recordsById, textOf } from "./records.ts";

const LONGEST_LINE = 2000;
const MOST_BOXES = 2000;

export function deckListing(run: Run): DeckListing {
  const { inputFile } = run.details;
  const { problem = null } = deckOf(run);
  if (typeof inputFile !== "string")
    throw new InputError(problem ?? `${run.name} has no input file.`, { file: run.path });
  const { text } = readDeckText(inputFile);
  let placed: PlacedRecord[] = [];
  try {
    placed = scanDeck(text, inputFile);
  } catch (error) {
    // A file that FDS could not read either is the one that most needs reading. `problem` says what is wrong with it.
    if (!(error instanceof InputError)) throw error;
  }
  const records = placed.map(({ record }) => record);
  const multipliers = recordsById(records, "MULT");
  const grid = new Grid(run.geometry?.().meshes ?? meshesOfDeck(records), undefined);
  const placesOf = (record: DeckRecord): Bounds[] => {
    if (record.group === "VENT" && grid.meshes.length > 0) return ventBoxes(record, grid, multipliers);
    const point = pointOf(record);
    const line = boxOf(record, "XBP");
    const boxes = boxesOf(record, multipliers);
    return boxes.length > 0 ? boxes : line ? [line] : point ? [pointBox(point)] : [];
  };
  return {
    file: fileName(inputFile),
    problem,
    lines: splitLines(text.trimEnd()).map((line) =>
      line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line,
    ),
    records: placed.map(({ record, start, end }) => {
      const boxes = placesOf(record);
      return {
        group: record.group,
        id: textOf(record, "ID") ?? null,
        line: record.line,
        lastLine: record.line + splitLines(text.slice(start, end)).length - 1,
        isRead: !record.skipped,
        boxes: boxes.length > MOST_BOXES ? [unionBounds(boxes)] : boxes,
      };
    }),
  };
}
