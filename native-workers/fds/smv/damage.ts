// Signs that a .smv file is damaged, or is not one of FDS.
import type { Smv } from "./model.ts";

/** A crash or a network drive can leave runs of zero bytes. `zerosAt` is the line of the first, or 0. */
export function withoutZeros(text: string): { text: string; zerosAt: number } {
  const first = text.indexOf("\0");
  if (first < 0) return { text, zerosAt: 0 };
  return { text: text.replace(/\0+/g, ""), zerosAt: text.slice(0, first).split("\n").length };
}

/** For a line that begins an entry: keywords are plain ASCII. */
export function isGarbled(line: string): boolean {
  return /^[!-~]*[^\t -~]/.test(line) && /[A-Z]{3}/.test(line);
}

/** An index and a time, and for a device its state. */
export function looksLikeSwitch(line: string): boolean {
  return /^ +\d+ +-?\d+[.,]\d+( +[01])?\s*$/.test(line);
}

const FOREIGN: [RegExp, string][] = [
  [/^ZONE\s*$/m, "is the output of the zone model CFAST, which Plumescope does not read"],
  [/^version https:\/\/git-lfs/, "is only a pointer of Git LFS: fetch the file itself with `git lfs pull`"],
  [/^\s*&(HEAD|MESH)\b/im, "is an input file of FDS, not the .smv file that FDS writes"],
  [/^\s*<(!doctype|html)/i, "is a web page, as a failed download leaves"],
  [/^\0+$/, "holds only zero bytes, as a crash or a failed copy leaves"],
];

/** What a file without meshes is instead, where its text tells. */
export function foreignFormat(text: string): string | undefined {
  return FOREIGN.find(([pattern]) => pattern.test(text.slice(0, 2 ** 16)))?.[1];
}

/** Entries that FDS always writes but that were not met, and switches of things that are not listed. */
export function lostEntries({ meshes, switches }: Smv, entries: ReadonlySet<string>): string[] {
  const lists = meshes.flatMap(({ number }) =>
    Object.entries({ OBST: "obstructions", VENT: "vents" })
      .filter(([keyword]) => entries.has(`${number} PDIM`) && !entries.has(`${number} ${keyword}`))
      .map(([keyword, what]) => `has no ${keyword} entry for mesh ${number}, so its ${what} are not known`),
  );
  const LINES = { obstruction: "obstructionLines", vent: "ventLines", "round-vent": "roundVentLines" } as const;
  const stray = switches.find(
    ({ kind, mesh, index }) =>
      kind !== "device" && !(index >= 1 && 2 * index <= meshes[mesh - 1]?.[LINES[kind]].length),
  );
  if (!stray) return lists;
  const thing = `${stray.kind.replace("-", " ")} ${stray.index} of mesh ${stray.mesh}`;
  return [...lists, `changes ${thing}, which it does not list; such changes are left out`];
}
