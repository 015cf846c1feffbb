// Which source file imports which. Paths are relative to the project's root, with forward slashes.
import { globSync, readFileSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { packagePath } from "../../native-workers/io/bundle.ts";

export interface Import {
  /** A file, or the name of a package. */
  target: string;
  isFile: boolean;
  /** `import type` leaves nothing behind at run time. */
  typesOnly: boolean;
  /** Of the specifier in the text. */
  offset: number;
}

const STATEMENT = /^\s*(?:import|export)\s+(type\s)?(?:[\w\s{},*$]*\bfrom\s*)?"([^"]+)"|\bimport\(\s*"([^"]+)"/gm;
const NODE_PACKAGES = /^(electron|better-sqlite3|piscina|ws|commander)($|\/)/;

export function importsIn(file: string, text: string): Import[] {
  return [...text.matchAll(STATEMENT)].map(({ 0: whole, 1: type, 2: stated, 3: dynamic, index }) => {
    const specifier = stated ?? dynamic;
    const isFile = specifier.startsWith(".");
    return {
      target: isFile ? posix.join(posix.dirname(file), specifier) : specifier,
      isFile,
      typesOnly: type !== undefined,
      offset: index + whole.length - specifier.length - 1,
    };
  });
}

export const needsNode = ({ target, isFile }: Import): boolean =>
  !isFile && (isBuiltin(target) || NODE_PACKAGES.test(target));

const read = new Map<string, { modified: number; imports: Import[] }>();

/** An editor keeps the linter running, so a file is read again when it has changed. */
function importsOf(file: string): Import[] {
  const modified = /\.(ts|svelte)$/.test(file) && statSync(packagePath(file), { throwIfNoEntry: false })?.mtimeMs;
  if (!modified) return [];
  let known = read.get(file);
  if (known?.modified !== modified) {
    read.set(file, (known = { modified, imports: importsIn(file, readFileSync(packagePath(file), "utf8")) }));
  }
  return known.imports;
}

/** The shortest chain of imports from one of these to one that is wanted, or null. */
export function findChain(
  starts: Import[],
  isWanted: (each: Import) => boolean,
  follows: (each: Import) => boolean = () => true,
): string[] | null {
  const seen = new Set<string>();
  const queue = starts.map((each) => ({ each, chain: [each.target] }));
  for (const { each, chain } of queue) {
    if (!follows(each) || seen.has(each.target)) continue;
    if (isWanted(each)) return chain;
    seen.add(each.target);
    if (each.isFile)
      queue.push(...importsOf(each.target).map((next) => ({ each: next, chain: [...chain, next.target] })));
  }
  return null;
}

/** Folders that are written for the page, whether or not it uses each file yet. */
const PAGE_FOLDERS = ["renderer", "preload/contract", "native-workers/display", "native-workers/figure"];
const PAGE_FILES_KEPT_MS = 10_000;
let page = { files: new Set<string>(), found: -Infinity };

/** True for a file of those folders, and for whatever they import. */
export function isPageCode(file: string): boolean {
  if (PAGE_FOLDERS.some((folder) => file.startsWith(`${folder}/`))) return true;
  if (Date.now() - page.found > PAGE_FILES_KEPT_MS) {
    const own = globSync(`{${PAGE_FOLDERS.join(",")}}/**/*.{ts,svelte}`, { cwd: packagePath("") });
    const files = new Set(own.map((each) => each.replaceAll("\\", "/")));
    for (const each of files) for (const { target, isFile } of importsOf(each)) if (isFile) files.add(target);
    page = { files, found: Date.now() };
  }
  return page.files.has(file);
}
