// Settings as words of a command line, in both directions.
import type { z } from "zod";
import { InputError } from "../io/errors.ts";
import type { Flag, FlagValues, StudyDefinition } from "./define-study.ts";
import { commandOf } from "./study.ts";

export const isArgument = ({ usage }: Flag): boolean => !usage.startsWith("--");

export function readNumber(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InputError("Give a number, with a point as its decimal mark.");
  return value;
}

/** For values such as 1,2,3, which must have one of these counts. */
export function readNumbers(text: string, counts: number[], form: string): number[] {
  const parts = text.split(",");
  if (!counts.includes(parts.length)) throw new InputError(`Give ${form}.`);
  return parts.map(readNumber);
}

/** Without what makes it optional or gives it a default. */
function bare(schema: z.ZodType): z.ZodType {
  return "innerType" in schema.def ? bare(schema.def.innerType as z.ZodType) : schema;
}

export function schemaOfFlag(study: StudyDefinition, key: string): z.ZodType | undefined {
  return study.flags[key].schema ?? study.schema.shape[key];
}

/** The schema of what one use of the flag gives. */
function entrySchema(flag: Flag, schema: z.ZodType): z.ZodType {
  const own = bare(schema);
  return flag.repeated && "element" in own ? (own.element as z.ZodType) : own;
}

export function choicesOf(flag: Flag, schema?: z.ZodType): string[] | undefined {
  const entry = schema && entrySchema(flag, schema);
  return entry?.type === "enum" ? (entry as z.ZodEnum).options.map(String) : undefined;
}

function readAs(schema: z.ZodType, text: string): unknown {
  if (schema.type === "number") return readNumber(text);
  if (schema.type === "array")
    return text.split(",").map((part) => readAs((schema as z.ZodArray<z.ZodType>).element, part));
  if (schema.type !== "tuple") return text;
  const { length } = (schema as z.ZodTuple).def.items;
  return readNumbers(text, [length], `${length} numbers with commas between them`);
}

function adviceOn(issue: z.core.$ZodIssue): string {
  if (issue.code === "too_small" && issue.origin === "number")
    return issue.inclusive ? `Give a number, ${issue.minimum} or more.` : `Give a number above ${issue.minimum}.`;
  if (issue.code === "invalid_type" && issue.expected === "int") return "Give a whole number.";
  if (issue.code === "invalid_value") return `Allowed choices are ${issue.values.join(", ")}.`;
  return `${issue.message.charAt(0).toUpperCase()}${issue.message.slice(1)}.`;
}

/** The value of one use of a flag. */
export function readFlag(flag: Flag, schema: z.ZodType | undefined, text: string): unknown {
  if (!schema) return flag.read ? flag.read(text) : text;
  const entry = entrySchema(flag, schema);
  const value = flag.read ? flag.read(text) : readAs(entry, text);
  const { error } = entry.safeParse(value);
  if (error) throw new InputError(adviceOn(error.issues[0]));
  return value;
}

function wordsOf(flag: Flag, value: unknown): string[] {
  if (value === undefined || value === null || value === false) return [];
  const [name] = flag.usage.split(" ");
  if (value === true) return [name];
  const texts = (flag.repeated ? (value as unknown[]) : [value]).map(
    (each) => flag.write?.(each as never) ?? String(each),
  );
  return isArgument(flag) ? texts : texts.filter((text) => text !== "").map((text) => `${name}=${text}`);
}

/** The arguments after `plumescope` that repeat a study, without the one that says where to write. */
export function studyArguments(study: StudyDefinition, inputs: Record<string, string>, settings: FlagValues): string[] {
  const values = study.command.toFlags?.(settings) ?? settings;
  return [
    commandOf(study.id),
    ...Object.keys(study.inputs).map((name) => inputs[name]),
    ...Object.entries(study.flags).flatMap(([key, flag]) => wordsOf(flag, values[key])),
  ];
}
