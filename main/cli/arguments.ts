// Parsers for option values. What they throw is reported as wrong usage.
import { isDeepStrictEqual } from "node:util";
import { type Command, InvalidArgumentError, type Option } from "commander";
import type { AxisIndex, Plane, Vec3 } from "../../native-workers/field/model.ts";
import { printWarnings } from "./output.ts";

/** A command with its summary, `--json` and the example that its help ends with. */
export function defineCommand(parent: Command, usage: string, summary: string, ...examples: string[]): Command {
  return parent
    .command(usage)
    .description(summary)
    .option("--json", "print the result as one JSON value")
    .addHelpText("after", `\nExample:\n${examples.map((example) => `  plumescope ${example}`).join("\n")}`);
}

export function parseNumber(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError("Give a number, with a point as its decimal mark.");
  return value;
}

export function parseCount(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Give a whole number, 0 or more.");
  return Number(text);
}

export function parsePoint(text: string): Vec3 {
  const parts = text.split(",");
  if (parts.length !== 3) throw new InvalidArgumentError("Give three coordinates, as in 1.5,0,2.");
  return parts.map(parseNumber) as Vec3;
}

export function parsePlane(text: string): Plane {
  const match = /^([xyz])=(.+)$/i.exec(text);
  if (!match) throw new InvalidArgumentError("Give an axis and a position, as in z=2.");
  return { axis: "xyz".indexOf(match[1].toLowerCase()) as AxisIndex, position: parseNumber(match[2]) };
}

/** For an option that may be given several times. */
export function repeated<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** True if an option's value is just what its last text alone would give. */
function keepsOnlyLast(command: Command, option: Option, last: string): boolean {
  if (!option.parseArg) return true;
  const alone = option.parseArg<unknown>(last, structuredClone(option.defaultValue));
  return isDeepStrictEqual(command.getOptionValue(option.attributeName()), alone);
}

/** Makes a command and all below it say so when a repeated option loses its earlier values. */
export function warnOfRepeats(command: Command): void {
  const given = new Map<Option, string[]>();
  for (const option of command.options.filter(
    ({ required, optional, variadic }) => (required || optional) && !variadic,
  )) {
    command.on(`option:${option.name()}`, (text: string | null) => {
      if (text !== null) given.set(option, [...(given.get(option) ?? []), text]);
    });
  }
  command.hook("preAction", () => {
    for (const [option, texts] of given) {
      const last = texts[texts.length - 1];
      if (new Set(texts).size > 1 && keepsOnlyLast(command, option, last))
        printWarnings([
          `--${option.name()} is given ${texts.length} times, and only the last value, ${last}, is used.`,
        ]);
    }
  });
  command.commands.forEach(warnOfRepeats);
}
