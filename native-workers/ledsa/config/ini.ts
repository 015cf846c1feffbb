// INI files as Python's configparser reads them, kept line by line so that an edit changes nothing else.
import { InputError } from "../../io/errors.ts";
import { splitLines } from "../../io/text.ts";

const DEFAULT_SECTION = "DEFAULT";
const USUAL_INDENT = "   ";

export interface IniEntry {
  section: string;
  /** In lower case. */
  key: string;
  /** Continuation lines are joined by line feeds. */
  value: string;
  /** Indices of its own line and of its continuation lines. */
  lines: number[];
  indent: string;
}

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export class Ini {
  readonly path: string;
  entries: IniEntry[] = [];
  sections: { name: string; line: number }[] = [];
  readonly #lines: string[];
  readonly #lineEnd: string;

  constructor(text: string, path: string) {
    this.path = path;
    this.#lines = splitLines(text);
    this.#lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
    this.#parse();
  }

  entriesOf(section: string): IniEntry[] {
    return this.entries.filter((entry) => sameName(entry.section, section));
  }

  /** The first of these spellings of a key in the section, or else in the section that all inherit from. */
  find(section: string, keys: readonly string[]): IniEntry | undefined {
    const entries = [this.entriesOf(section), this.entriesOf(DEFAULT_SECTION)];
    return entries.flatMap((own) => keys.flatMap((key) => own.filter((entry) => entry.key === key)))[0];
  }

  /** Changes a value where it stands, under the spelling that the file uses, or adds the key to its section. */
  set(section: string, keys: readonly string[], value: string): void {
    const own = this.entriesOf(section);
    const entry = keys.flatMap((key) => own.filter((each) => each.key === key))[0];
    if (entry) {
      const [first, ...continued] = entry.lines;
      const start = /^[^=:]*[=:]/.exec(this.#lines[first])?.[0] ?? "";
      for (const line of continued.reverse()) this.#lines.splice(line, 1);
      this.#lines.splice(first, 1, ...entryLines(start, entry.indent, value));
    } else {
      const last = own.at(-1);
      const indent = last?.indent ?? USUAL_INDENT;
      const after = last?.lines.at(-1) ?? this.#headerLine(section);
      this.#lines.splice(after + 1, 0, ...entryLines(`${indent}${keys[0]} =`, indent, value));
    }
    this.#parse();
  }

  /** Takes out a key, or without one the section and all its keys. Comments stay. */
  remove(section: string, key?: string): void {
    const headers = key === undefined ? this.sections.filter(({ name }) => sameName(name, section)) : [];
    const entries = this.entriesOf(section).filter((entry) => key === undefined || entry.key === key);
    const lines = [...headers.map(({ line }) => line), ...entries.flatMap((entry) => entry.lines)];
    for (const line of lines.sort((a, b) => b - a)) this.#lines.splice(line, 1);
    this.#parse();
  }

  toString(): string {
    return this.#lines.join(this.#lineEnd);
  }

  /** Adds the section if it is missing. */
  #headerLine(section: string): number {
    const header = this.sections.find(({ name }) => sameName(name, section));
    if (header) return header.line;
    if (this.#lines.at(-1) !== "") this.#lines.push("");
    return this.#lines.push(`[${section}]`, "") - 2;
  }

  #parse(): void {
    this.entries = [];
    this.sections = [];
    const seen = new Map<string, number>();
    let open: IniEntry | undefined;
    for (const [index, line] of this.#lines.entries()) {
      const text = line.trim();
      if (text === "" || text[0] === "#" || text[0] === ";") continue;
      const indent = line.slice(0, line.length - line.trimStart().length);
      const header = /^\[\s*([a-z][^\]]*?)\s*\]\s*([#;].*)?$/i.exec(text);
      const pair = /^([a-z_\d][\w .-]*)[=:](.*)$/is.exec(text);
      // Rows of numbers belong to the key above, however an editor has indented them.
      const continues = open && (pair ? indent.length > open.indent.length && !/^\w+\s*=/.test(text) : !header);
      if (open && continues && (indent.length > open.indent.length || /^[-+.\d]/.test(text))) {
        open.value = `${open.value}\n${text}`.trim();
        open.lines.push(index);
      } else if (header) {
        this.sections.push({ name: header[1], line: index });
        open = undefined;
      } else if (pair) {
        const section = this.sections.at(-1)?.name ?? DEFAULT_SECTION;
        open = { section, key: pair[1].trim().toLowerCase(), value: pair[2].trim(), lines: [index], indent };
        const name = `${section.toLowerCase()}\n${open.key}`;
        const earlier = seen.get(name);
        if (earlier !== undefined) this.#fail(index, `[${section}] ${open.key} is already set in line ${earlier + 1}`);
        seen.set(name, index);
        this.entries.push(open);
      } else if (this.sections.length > 0) {
        this.#fail(index, `"${text.slice(0, 60)}" is neither "key = value", a [section] nor a comment`);
      }
    }
  }

  #fail(index: number, cause: string): never {
    throw new InputError(`${this.path}, line ${index + 1}: ${cause}.`, { file: this.path });
  }
}

/** A value that begins with a line feed goes on the lines below its key. */
export function entryLines(start: string, indent: string, value: string): string[] {
  const [first, ...rest] = value.split("\n");
  return [`${start} ${first}`.trimEnd(), ...rest.map((line) => `${indent}    ${line}`)];
}
