import { join } from "node:path";
import type { Warning } from "../../field/model.ts";
import { readBytes } from "../../io/binary-file.ts";
import { InputError } from "../../io/errors.ts";
import { FileFinder } from "../../io/folders.ts";
import { decodeText, detectEncoding, readText } from "../../io/text.ts";
import { writeAtomically } from "../../io/write.ts";
import { Ini, type IniEntry } from "./ini.ts";
import { ANALYSIS_SETTINGS, CAMERA_SETTINGS, type Schema, STACK_SETTINGS, type ValuesOf } from "./settings.ts";
import { formatSetting, parseSetting, type SettingValue } from "./values.ts";

export const CAMERA_CONFIG = "config.ini";
export const ANALYSIS_CONFIG = "config_analysis.ini";
export const STACK_CONFIG = "config_stacked.ini";

const MOST_BYTES = 2 ** 20;

export type Changes = Readonly<Record<string, SettingValue | undefined>>;

export interface SettingProblem extends Warning {
  file: string;
  section: string;
  key: string;
}

/** The settings of one file. One that cannot be read is listed in `problems` and has its default meanwhile. */
export class Config<S extends Schema> {
  readonly ini: Ini;
  readonly values: ValuesOf<S>;
  readonly problems: SettingProblem[] = [];
  readonly #schema: S;
  readonly #section: string | undefined;

  /** With `section`, every key is sought there. */
  constructor(ini: Ini, schema: S, overrides: Changes = {}, section?: string) {
    this.ini = ini;
    this.#schema = schema;
    this.#section = section;
    const entries = Object.entries(schema).map(([key, setting]) => {
      const override = overrides[key];
      const text = override === undefined ? (this.#entry(key)?.value ?? "") : formatSetting(setting, override);
      const parsed = parseSetting(setting, text);
      if (parsed.problem === undefined) return [key, parsed.value];
      const shown = text.trim().replaceAll("\n", " / ").slice(0, 80);
      this.problems.push(this.#problem(key, `= ${shown}: ${parsed.problem}`));
      return [key, setting.default];
    });
    this.values = Object.fromEntries(entries) as ValuesOf<S>;
  }

  get exists(): boolean {
    return this.ini.entries.length > 0;
  }

  /** Whether the file has the key, also as `None`. */
  has(key: keyof S & string): boolean {
    return this.#entry(key) !== undefined;
  }

  need<K extends keyof S & string>(key: K): NonNullable<ValuesOf<S>[K]> {
    const value = this.values[key];
    if (value === null) this.check();
    return (
      value ??
      this.fail(
        key,
        `is not set. ${this.#schema[key].label}: ${this.#schema[key].help.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase()).slice(0, -1)}`,
      )
    );
  }

  /** The complaint continues a sentence that begins with file, section and key. */
  fail(key: keyof S & string, complaint: string): never {
    throw new InputError(this.#problem(key, complaint).message, { file: this.ini.path, setting: key });
  }

  /** As `fail`, for a setting that is odd but can be used. */
  doubt(key: keyof S & string, complaint: string): Warning {
    return { file: this.ini.path, message: this.#problem(key, complaint).message };
  }

  check(): void {
    if (this.problems.length === 0) return;
    throw new InputError(this.problems.map(({ message }) => message).join("\n"), { file: this.ini.path });
  }

  /** Known keys that have no effect where they stand. */
  misplaced(): Warning[] {
    return this.ini.entries.flatMap(({ section, key }) => {
      const home = Object.hasOwn(this.#schema, key) && !this.has(key) ? this.#schema[key].section : undefined;
      if (home === undefined || key === "channel" || /^simulation_/i.test(section)) return [];
      return [
        {
          message: `${this.ini.path}: ${key} is ignored in [${section}]; it belongs in [${home}].`,
          file: this.ini.path,
        },
      ];
    });
  }

  #entry(key: string): IniEntry | undefined {
    const { section, aliases = [] } = this.#schema[key];
    const entry = this.ini.find(this.#section ?? section, [key, ...aliases]);
    // A stacked file has its layers in [DEFAULT], but people copy the section over from a camera's file.
    return (
      entry ?? ((this.#schema as Schema) === STACK_SETTINGS ? this.ini.find("model_parameters", [key]) : undefined)
    );
  }

  #problem(key: string, complaint: string): SettingProblem {
    const entry = this.#entry(key);
    const section = entry?.section ?? this.#section ?? this.#schema[key].section;
    const file = this.ini.path;
    return { file, section, key, message: `${file}: [${section}] ${entry?.key ?? key} ${complaint}.` };
  }
}

export type CameraConfig = Config<typeof CAMERA_SETTINGS>;
export type AnalysisConfig = Config<typeof ANALYSIS_SETTINGS>;

/** A file that is not there reads as empty. */
export function readIni(folder: string, name: string): Ini {
  const path = new FileFinder(folder).find(name);
  return new Ini(path ? readText(path, MOST_BYTES) : "", path ?? join(folder, name));
}

export function readCameraConfig(folder: string, overrides?: Changes): CameraConfig {
  return new Config(readIni(folder, CAMERA_CONFIG), CAMERA_SETTINGS, overrides);
}

export function assertKnownKeys(
  changes: Changes,
  schemas: Schema[] = [CAMERA_SETTINGS, ANALYSIS_SETTINGS, STACK_SETTINGS],
): void {
  const unknown = Object.keys(changes).find((key) => !schemas.some((schema) => Object.hasOwn(schema, key)));
  if (unknown !== undefined) throw new InputError(`"${unknown}" is not a setting of this LEDSA experiment.`);
}

/** Checks the changes that belong to this schema and makes them in `ini`. Answers whether any value differs. */
export function applyChanges(ini: Ini, schema: Schema, changes: Changes): boolean {
  const before = new Config(ini, schema);
  const after = new Config(ini, schema, changes);
  const keys = Object.keys(schema).filter((key) => changes[key] !== undefined);
  const problem = after.problems.find(({ key }) => keys.includes(key));
  if (problem) throw new InputError(problem.message, { file: ini.path });
  const wasBad = (key: string): boolean => before.problems.some((each) => each.key === key);
  const changed = keys.filter(
    (key) => wasBad(key) || JSON.stringify(before.values[key]) !== JSON.stringify(after.values[key]),
  );
  for (const key of changed) {
    const { section, aliases = [] } = schema[key];
    ini.set(section, [key, ...aliases], formatSetting(schema[key], after.values[key]));
  }
  return changed.length > 0;
}

/** Writes the file in the encoding that it had, where that can hold the text. */
export function writeIni(ini: Ini, exists: boolean): void {
  const text = ini.toString();
  const encoding = exists ? detectEncoding(readBytes(ini.path, MOST_BYTES)) : "utf-8";
  const western = Buffer.from(text, "latin1");
  if (encoding === "utf-16le") writeAtomically(ini.path, Buffer.from(`\uFEFF${text}`, "utf16le"));
  else writeAtomically(ini.path, encoding === "windows-1252" && decodeText(western) === text ? western : text);
}
