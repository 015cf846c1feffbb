// What FDS complained of. Most of it goes only to the console, so it is known where a log has caught that.
import { extname, join } from "node:path";
import type { FolderListing } from "../field/model.ts";
import { BinaryFile } from "../io/binary-file.ts";
import { isBadInput } from "../io/errors.ts";
import { logLines } from "./log-reports.ts";
import { LOG_FILE } from "./unstarted.ts";

const MOST_GROUPS = 200;
const MOST_OTHER_LOGS = 200;
const MOST_OTHER_LOG_BYTES = 2 ** 26;

/** The first that matches counts. These patterns read FDS's words, which are all that it gives. */
const CODES = [
  ["instability", /Numerical Instability|Unrealizable mass density/i],
  ["refusal", /improperly set-up/],
  ["user-stop", /^STOP: FDS stopped by user/],
  ["set-up-only", /^STOP: Set-up only/],
  ["vent-overlap", /^WARNING: (VENT .* overlaps VENT|Two VENTs overlap)/],
  ["density-clipped", /^WARNING: M(in|ax)imum density/],
  ["device-outside", /^WARNING: DEVC .* is not within any mesh/],
  [
    "remark",
    /^WARNING: (SPEC .* (pre-?defined species|is used as a FUEL)|MPI_PROCESS set|Memory system|Thermal properties are tab|Problem with units compat)/,
  ],
  ["warning", /^WARNING\b/i],
  ["error", /^ERROR\b/],
  [
    "crash",
    /^forrtl: (severe|error)|Segmentation fault|Fortran runtime error|BAD TERMINATION|oom[-_]kill|DUE TO TIME LIMIT|Program received signal/,
  ],
] as const;
const MAY_MATTER = /WARNING|ERROR|STOP|forrtl|Segmentation|runtime error|TERMINATION|oom|TIME LIMIT|received signal/i;

export type LogCode = (typeof CODES)[number][0];

/** Messages that differ only in their numbers. */
export interface LogMessage {
  code: LogCode;
  /** The first of them, and where it stands. */
  text: string;
  file: string;
  line: number;
  count: number;
  /** The last simulation time that the log gave before it, if any. */
  time: number | null;
}

/** One start of FDS. Logs are appended to, and may hold several cases. */
interface Attempt {
  chid: string | null;
  messages: Map<string, LogMessage>;
}

function attemptsIn(folder: string, name: string, mostBytes: number): Attempt[] {
  const attempts: Attempt[] = [{ chid: null, messages: new Map() }];
  let file: BinaryFile | undefined;
  try {
    file = new BinaryFile(join(folder, name));
    if (file.size > mostBytes) return [];
    let line = 0;
    let time: number | null = null;
    let hasBegun = false;
    for (const written of logLines(file)) {
      line++;
      const text = written.trim().slice(0, 500);
      // The console has both lines, with the warnings of the set-up between them. The .out file has only the second.
      const isReading = text.includes("Reading FDS input file");
      const isBanner = text.startsWith("Fire Dynamics Simulator");
      if (isReading || (isBanner && !hasBegun)) {
        attempts.push({ chid: null, messages: new Map() });
        time = null;
      }
      if (isReading || isBanner) hasBegun = isReading;
      const attempt = attempts[attempts.length - 1];
      const stated = /(?:Simulation|Total) Time: *(-?[\d.]+) s/i.exec(text)?.[1];
      if (stated) time = Number(stated);
      attempt.chid =
        (/^Job ID string *: *(.*)/.exec(text) ?? /CHID: *([^)]*)\)$/.exec(text))?.[1].toLowerCase() ?? attempt.chid;
      const code = MAY_MATTER.test(text) ? CODES.find(([, pattern]) => pattern.test(text))?.[0] : undefined;
      if (!code) continue;
      const plain = text.replace(/\s*\((MPI Process|CHID):.*/, "").replace(/\s+/g, " ");
      const key =
        attempt.messages.size < MOST_GROUPS
          ? plain.replace(/(?<![\w.])-?\d[\d.]*(E[-+]?\d+)?|(?<=MESH_)\d+/g, "#")
          : code;
      const group = attempt.messages.get(key) ?? { code, text: plain, file: name, line, count: 0, time };
      group.count++;
      attempt.messages.set(key, group);
    }
  } catch (error) {
    if (!isBadInput(error)) throw error;
    return [];
  } finally {
    file?.close();
  }
  return attempts;
}

export interface LogMessages {
  /** The logs of this case, and whether one of them caught the console. */
  files: string[];
  hasConsole: boolean;
  messages: LogMessage[];
}

/** The messages of the last attempt at a case, which goes by these names: its CHID, and that of its input file. */
export function logMessages({ path, files }: FolderListing, names: readonly string[]): LogMessages {
  const wanted = names.map((name) => name.toLowerCase());
  const isOwn = (name: string): boolean =>
    [name.slice(0, name.length - extname(name).length), name.replace(/(\.fds)?[._]\w+$/, "")].some((stem) =>
      wanted.includes(stem.toLowerCase()),
    );
  const isOutFile = (name: string): boolean => name.toLowerCase() === `${wanted[0]}.out`;
  const stems = new Set(files.flatMap((name) => (/\.(smv|fds)$/i.test(name) ? [name.slice(0, -4).toLowerCase()] : [])));
  const logs = files.filter((name) => LOG_FILE.test(name) && !/_git\.txt$/i.test(name));
  const others = logs.filter((name) => !isOwn(name) && !stems.has(name.replace(/\.\w+$/, "").toLowerCase()));
  const read = (name: string): { name: string; attempt: Attempt }[] => {
    const attempts = attemptsIn(path, name, isOwn(name) ? Infinity : MOST_OTHER_LOG_BYTES);
    const attempt = attempts.findLast(({ chid, messages }, i) =>
      chid === null ? isOwn(name) && (i > 0 || messages.size > 0) : wanted.includes(chid),
    );
    return attempt ? [{ name, attempt }] : [];
  };
  const found = logs.filter(isOwn).flatMap(read);
  // A batch system numbers its logs, and the highest is the latest.
  if (found.every(({ name }) => isOutFile(name))) {
    const latestFirst = others.sort((one, other) => other.localeCompare(one, "en", { numeric: true }));
    for (const name of latestFirst.slice(0, MOST_OTHER_LOGS)) {
      const own = read(name);
      found.push(...own);
      if (own.length > 0) break;
    }
  }
  const merged = new Map<string, LogMessage>();
  for (const [key, message] of found.flatMap(({ attempt }) => [...attempt.messages])) {
    if (message.count > (merged.get(key)?.count ?? 0)) merged.set(key, message);
  }
  return {
    files: found.map(({ name }) => name),
    hasConsole: found.some(({ name }) => !isOutFile(name)),
    messages: [...merged.values()],
  };
}
