// Options that choose frames and parts of a field, the same in every command that has them.
import { type Command, InvalidArgumentError, Option } from "commander";
import { planeCaveats, timeCaveats, warningsOn } from "../../native-workers/field/datasets/caveats.ts";
import type { FrameChoice, TimeRange } from "../../native-workers/field/time/frames.ts";
import type { Dataset, Facing, ReadOptions, Run } from "../../native-workers/field/model.ts";
import { type FieldSelection, selectField } from "../../native-workers/field/parts/select.ts";
import { parseCount, parseNumber, parsePlane } from "./arguments.ts";
import { printWarnings } from "./output.ts";

export interface FieldOptions extends FrameChoice, FieldSelection, ReadOptions {
  walls?: boolean;
  json?: boolean;
}

export function parseTimeRange(text: string): TimeRange {
  const ends = text.split(":");
  if (ends.length !== 2) throw new InvalidArgumentError("Give two times in seconds, as in 60:120, 60: or :120.");
  const [from, to] = ends.map((end) => (end === "" ? null : parseNumber(end)));
  if (from !== null && to !== null && from > to) throw new InvalidArgumentError("Give the earlier time first.");
  return [from, to];
}

export function parseFacing(text: string): Facing {
  const match = /^([+-]?)([123xyz])$/i.exec(text);
  if (!match) throw new InvalidArgumentError("Give FDS's orientation, ±1 to ±3, or a direction such as -z.");
  const axis = Number(match[2]) || "xyz".indexOf(match[2].toLowerCase()) + 1;
  return (match[1] === "-" ? -axis : axis) as Facing;
}

/** `--frame`, `--time` and `--times`, of which one may be given. */
export function addFrameOptions(command: Command, timesHelp = "only the frames in this range of seconds"): Command {
  return command
    .addOption(new Option("--frame <index>", "this frame, counted from 0").argParser(parseCount).conflicts("time"))
    .addOption(new Option("--time <seconds>", "the frame nearest to this time").argParser(parseNumber))
    .addOption(new Option("--times <from:to>", timesHelp).argParser(parseTimeRange).conflicts(["frame", "time"]));
}

export function addSelectionOptions(command: Command): Command {
  return command
    .option("--plane <axis=position>", "cut this plane from a 3D field, as in z=2", parsePlane)
    .addOption(
      new Option("--side <side>", "on a border between meshes or cells, this side").choices(["lower", "upper"]),
    )
    .option("--facing <orientation>", "boundary data: faces that look this way, such as -z or FDS's -3", parseFacing)
    .option("--obstruction <id>", "boundary data: only on this obstruction")
    .addOption(new Option("--walls", "boundary data: only on the outer walls").conflicts("obstruction"))
    .option("--raw", "values as stored: no solid mask, no SDF multiplier, smoke as bytes");
}

export function selectionOf({ plane, side, facing, obstruction, walls }: FieldOptions): FieldSelection {
  return { plane, side, facing, obstruction: walls ? null : obstruction };
}

/** The part of a dataset that the options choose. They are wrong usage for anything but a field. */
export function selectedPart(command: Command, run: Run, dataset: Dataset, options: FieldOptions): Dataset {
  if (dataset.shape === "field") return selectField(run, dataset, selectionOf(options));
  const given = (["plane", "side", "facing", "obstruction", "walls"] as const).find(
    (name) => options[name] !== undefined,
  );
  if (given) command.error(`error: --${given} applies to fields, and "${dataset.title}" is not one.`);
  return dataset;
}

/** Prints what is doubtful about an answer from this part of a run, and returns it for the JSON. Call it after reading. */
export function reportCaveats(run: Run, part: Dataset, options: FieldOptions, others: readonly string[]): string[] {
  const warnings = [
    ...warningsOn(run, part.files).map(({ message }) => message),
    ...timeCaveats(part, options),
    ...(part.shape === "field" ? planeCaveats(part, options) : []),
    ...others,
  ];
  printWarnings(warnings);
  return warnings;
}
