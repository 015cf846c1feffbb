// JSON files that people edit or keep: each carries the version of its format.
import type { z } from "zod";
import { InputError, messageOf } from "./errors.ts";
import { readText } from "./text.ts";
import { writeAtomically } from "./write.ts";

const MOST_BYTES = 16 * 2 ** 20;

/** The value as the schema gives it, or an error that says where in `what` the first fault lies. */
export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown, what: string): z.output<Schema> {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  const [{ path, message }] = error.issues;
  const key = path.map((part) => (typeof part === "number" ? `entry ${part + 1}` : String(part))).join(", ");
  throw new InputError(`${what}${key && `, ${key}`}: ${message}.`);
}

/** The keys, at any depth, that the schema would drop in silence. A nested one is named like `layers[0].hieght`. */
export function unknownKeys(schema: z.core.$ZodType, value: unknown, path = ""): string[] {
  if (typeof value !== "object" || value === null) return [];
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if ("innerType" in def) return unknownKeys(def.innerType, value, path);
  if (def.type === "array" && Array.isArray(value))
    return value.flatMap((each, index) => unknownKeys(def.element, each, `${path}[${index}]`));
  // A strict object names its strays itself, and a loose one keeps them.
  if (def.type !== "object" || Array.isArray(value) || (path && def.catchall)) return [];
  return Object.entries(value).flatMap(([key, each]) => {
    const own = path ? `${path}.${key}` : key;
    if (Object.hasOwn(def.shape, key)) return unknownKeys(def.shape[key] as z.core.$ZodType, each, own);
    return each === undefined ? [] : [own];
  });
}

/** The file's object, without its `version`. One that states no version is taken to have ours. */
export function readVersionedJson(path: string, ours: number): Record<string, unknown> {
  const text = readText(path, MOST_BYTES);
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON: ${messageOf(error).replace(/\s+/g, " ")}.`, { file: path });
  }
  if (typeof content !== "object" || content === null || Array.isArray(content)) {
    throw new InputError(`${path} must hold one JSON object, in braces.`, { file: path });
  }
  const { version = ours, ...rest } = content as Record<string, unknown>;
  if (version === ours) return rest;
  throw new InputError(`${path} has version ${JSON.stringify(version)}; this release reads version ${ours}.`, {
    file: path,
  });
}

export function writeVersionedJson(path: string, version: number, content: object): void {
  writeAtomically(path, `${JSON.stringify({ version, ...content }, null, 2)}\n`);
}
