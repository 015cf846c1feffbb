// The flags of `export`, made from the same definitions as the app's "Copy command".
import { type Command, InvalidArgumentError, Option } from "commander";
import { UNIT_CHOICES, type UnitChoice } from "../../native-workers/display/units.ts";
import { NONE, PERCENT, unescapeText } from "../../native-workers/export/command-line.ts";
import { type Flag, FLAGS, type FlagType, OPTION_NAMES } from "../../native-workers/export/flags.ts";
import type { ExportOptions } from "../../native-workers/export/options.ts";
import type { Span } from "../../native-workers/figure/model.ts";
import { parseCount, parseNumber, parsePlane, parsePoint, repeated } from "./arguments.ts";
import { parseFacing } from "./field-options.ts";

function parseSpan(text: string): Span {
  const ends = text.split(":");
  if (ends.length !== 2) throw new InvalidArgumentError("Give two ends, as in 20:300, 20: or :300.");
  return ends.map((end) => (end === "" ? null : parseNumber(end))) as Span;
}

function parseUnits(text: string): UnitChoice {
  const entries = text.split(",").map((given) => {
    const wanted = given.trim().replace("°", "").toLowerCase().replace(PERCENT, "%");
    for (const [kind, units] of Object.entries(UNIT_CHOICES)) {
      const unit = units.find((each) => each.toLowerCase() === wanted);
      if (unit) return [kind, unit];
    }
    throw new InvalidArgumentError(`Give any of ${Object.values(UNIT_CHOICES).flat().join(", ")}, as in K,ft.`);
  });
  if (new Set(entries.map(([kind]) => kind)).size < entries.length)
    throw new InvalidArgumentError("Give one unit of each kind.");
  return Object.fromEntries(entries) as UnitChoice;
}

const PARSERS: Record<Exclude<FlagType, "switch">, (text: string, earlier: never) => unknown> = {
  count: parseCount,
  number: parseNumber,
  numbers: (text) => text.split(",").map(parseNumber),
  edges: (text) => (text === NONE ? [] : text.split(",").map(parseNumber)),
  colours: (text) => text.split(",").map((colour) => colour.trim().toLowerCase().replace(/^#?/, "#")),
  span: parseSpan,
  plane: parsePlane,
  facing: parseFacing,
  point: parsePoint,
  points: repeated(parsePoint),
  text: (text) => text,
  texts: repeated((text) => text),
  choice: (text) => text,
  choices: (text) => (text === NONE ? [] : text.split(",")),
  units: parseUnits,
};

function optionOf({ usage, help, type, choices, only }: Flag): Option {
  const listed = choices ? `: ${[...choices, ...(type === "choices" ? [NONE] : [])].join(", ")}` : "";
  const option = new Option(usage, help + listed).helpGroup(only ? "Pictures and movies:" : "What to export:");
  return type === "switch" ? option : option.argParser(PARSERS[type] as (text: string) => unknown);
}

export function addExportOptions(command: Command): Command {
  for (const name of OPTION_NAMES) {
    command.addOption(optionOf(FLAGS[name]));
    if (name !== "obstruction") continue;
    command.addOption(
      new Option("--walls", "only boundary patches on the outer walls").conflicts(name).helpGroup("What to export:"),
    );
  }
  return command;
}

/** From what commander has parsed. */
export function exportOptionsOf(parsed: Record<string, unknown>): ExportOptions {
  const entries = OPTION_NAMES.map((name) => {
    const value = parsed[optionOf(FLAGS[name]).attributeName()];
    if (!parsed.escaped || !FLAGS[name].type.startsWith("text") || value === undefined) return [name, value];
    return [name, Array.isArray(value) ? value.map(unescapeText) : unescapeText(value as string)];
  });
  return { ...Object.fromEntries(entries), ...(parsed.walls ? { obstruction: null } : {}) } as ExportOptions;
}
