// Input that FDS passes over in silence. It takes a record only where blanks, an ampersand and the group's name in
// capitals begin a line (CHECKREAD in func.f90), and reads no further than the slash.
import { basename, extname } from "node:path";
import { BinaryFile } from "../../../io/binary-file.ts";
import { readText, splitLines } from "../../../io/text.ts";
import { readDeckText } from "../../deck/of-run.ts";
import { type DeckRecord, recordsOf, scanDeck } from "../../deck/parse.ts";
import { counted } from "../../presenting.ts";
import { type Check, type Draft, someOf } from "../check.ts";
import { textOf } from "../records.ts";

/** Of FDS 5 and 6, with FDS+Evac. */
const GROUPS =
  `BACK BNDC BNDE BNDF CATF CLIP COMB CORR CSVF CTRL DEVC DOOR DUMP EDEV ENTR EVAC EVHO EVSS EXIT FACE GEOM HEAD HOLE HVAC INIT ISOF MATL MESH MISC MOVE MULT OBST PART PERS PRES PROF PROP RADF RADI RAMP REAC SLCF SM3D SPEC STRS SURF TABL TIME TRNX TRNY TRNZ VENT VERT VOLU WIND ZONE`.split(
    " ",
  );
const OUTPUT_GROUPS = new Set(["SLCF", "BNDF", "ISOF", "PROF", "SM3D"]);
const RECORD = String.raw`(${GROUPS.join("|")})\s+[A-Z]\w*\s*(\([\d:,\s]*\))?\s*=`;
const WITHOUT_AMPERSAND = new RegExp(String.raw`^[ \t]*${RECORD}`);
const MALFORMED = new RegExp(String.raw`^(\s*[$＆]|\s*&\s+|\s*[^\S \t]\s*&|\s*&&+)${RECORD}`, "i");
const SECOND_RECORD = new RegExp(String.raw`^\s*&${RECORD}`);
/** Whole settings up to a slash, as against a remark that mentions one. */
const SETTINGS =
  /^[\s,]*([A-Z][A-Z\d_]*(\([\d:,]*\))?\s*=\s*(('[^']*'|"[^"]*"|[-+]?[\d.]+(E[-+]?\d+)?|\.?(TRUE|FALSE|T|F)\.?)[\s,]*){1,24}){1,24}\/\s*$/;
/** From this many on, lines without an ampersand are taken for alternatives that were switched off. */
const HABIT = 3;

const CAUSES = {
  "no-ampersand": {
    says: "there is no & before the group's name",
    advice: "Add the &. If the line is switched off on purpose, begin it with ! to say so.",
  },
  "switched-off": {
    says: "there is no & before the group's name, which looks deliberate",
    advice: "See that none of them is meant to count.",
  },
  tab: { says: "a tab stands before the &", advice: "Indent with blanks." },
  "lower-case": { says: "the group's name is not in capitals", advice: "Write the group's name in capitals." },
  malformed: {
    says: "the record does not begin with blanks, one & and the group's name",
    advice: "Type the beginning of the line again.",
  },
  "unknown-group": { says: "FDS has no group of that name", advice: "Correct the group's name." },
  "second-record": { says: "a record follows another on the same line", advice: "Give each record a line of its own." },
  "after-slash": { says: "settings stand after the slash that ends their record", advice: "Remove the first slash." },
  "after-tail": { says: "with &CATF, nothing after &TAIL is read", advice: "Move the records before &TAIL." },
  "byte-order-mark": {
    says: "the file begins with a byte-order mark",
    advice: "Save the file without the mark, or begin it with an empty line.",
  },
};

interface Ignored {
  line: number;
  text: string;
  cause: keyof typeof CAUSES;
}

function recordCause({ group, skipped }: DeckRecord, text: string): Ignored["cause"] | null {
  if (!GROUPS.includes(group)) return /=/.test(text) ? "unknown-group" : null;
  return !skipped ? null : /^ *\t/.test(text) ? "tab" : "lower-case";
}

export function ignoredLines(text: string, file: string): Ignored[] {
  const placed = scanDeck(text, file);
  const lines = splitLines(text);
  const ignored: Ignored[] = [];
  const inRecord = new Uint8Array(lines.length + 2);
  for (const { record, start, end } of placed) {
    const last = record.line + splitLines(text.slice(start, end)).length - 1;
    inRecord.fill(1, record.line, last + 1);
    const cause = recordCause(record, text.slice(start, end));
    if (cause) ignored.push({ line: record.line, text: lines[record.line - 1], cause });
    const rest = splitLines(text.slice(end, end + 500))[0];
    if (SECOND_RECORD.test(rest)) ignored.push({ line: last, text: rest, cause: "second-record" });
    else if (SETTINGS.test(rest)) ignored.push({ line: last, text: rest, cause: "after-slash" });
    // The remaining lines of a record that was closed too early run up to a slash of their own.
    const following = lines.slice(last, last + 12);
    const closing = following.findIndex((line) => /[/&]|^\s*$/.test(line));
    const tail = following.slice(0, closing + 1).join(" ");
    if (tail.length < 500 && SETTINGS.test(tail))
      ignored.push({ line: last + 1, text: following[0], cause: "after-slash" });
  }
  const bare: Ignored[] = [];
  lines.forEach((line, i) => {
    if (inRecord[i + 1] || line.length > 10_000) return;
    if (WITHOUT_AMPERSAND.test(line)) bare.push({ line: i + 1, text: line, cause: "no-ampersand" });
    else if (MALFORMED.test(line.slice(0, 200))) ignored.push({ line: i + 1, text: line, cause: "malformed" });
  });
  const records = placed.map(({ record }) => record);
  // FDS's own examples switch a line off by putting a blank in place of its ampersand.
  const isHabit = bare.filter((each) => /^\s/.test(each.text)).length >= HABIT;
  for (const each of bare) {
    const group = each.text.trim().slice(0, 4);
    const id = /\bID\s*=\s*['"]([^'"]*)/.exec(each.text)?.[1];
    const hasTwin =
      group !== "RAMP" && id !== undefined && recordsOf(records, group).some((record) => textOf(record, "ID") === id);
    const isIndented = /^\s/.test(each.text);
    const isAlternative = isHabit && (isIndented || recordsOf(records, group).length === 1);
    if (hasTwin || isAlternative || (isIndented && OUTPUT_GROUPS.has(group))) each.cause = "switched-off";
  }
  return [...ignored, ...bare].sort((one, other) => one.line - other.line);
}

function startsWithMark(path: string): boolean {
  const file = new BinaryFile(path);
  try {
    return /^\uFEFF *&/.test(Buffer.from(file.read(0, Math.min(file.size, 80))).toString());
  } finally {
    file.close();
  }
}

function lostAtEdges(path: string): Ignored[] {
  const lines = splitLines(readText(path));
  const tail = lines.some((line) => /^ *&CATF\b/.test(line)) ? lines.findIndex((line) => line.startsWith("&TAIL")) : -1;
  const late = tail < 0 ? undefined : lines.slice(tail + 1).find((line) => SECOND_RECORD.test(line));
  return [
    ...(startsWithMark(path) ? [{ line: 1, text: lines[0], cause: "byte-order-mark" as const }] : []),
    ...(late === undefined ? [] : [{ line: lines.indexOf(late, tail) + 1, text: late, cause: "after-tail" as const }]),
  ];
}

const excerpt = (text: string): string => (text.trim().length > 48 ? `${text.trim().slice(0, 47)}…` : text.trim());

export const ignoredLine: Check = {
  id: "ignored-line",
  area: "deck",
  title: "FDS reads every line",
  needs: ["deck"],
  run({ run, records, geometry }) {
    const path = String(run.details.inputFile);
    // Without its &HEAD line FDS names a run after the file, so another name shows that the mark came later.
    const isNamedByHead = geometry !== undefined && basename(path, extname(path)) !== run.name;
    const edges = lostAtEdges(path).filter(
      ({ cause, text }) => cause !== "byte-order-mark" || !(isNamedByHead && text.includes("&HEAD")),
    );
    const ignored = [...edges, ...ignoredLines(readDeckText(path).text, path)];
    const findings = [...Map.groupBy(ignored, ({ cause }) => cause)].map(([cause, own]): Draft => {
      const which =
        own.length === 1
          ? `line ${own[0].line}`
          : `${own.length} lines (${someOf(own.map(({ line }) => String(line)))})`;
      return {
        severity: cause === "switched-off" ? "note" : "warning",
        message: `FDS ignores ${which} without a word, since ${CAUSES[cause].says}: ${excerpt(own[0].text)}`,
        advice: CAUSES[cause].advice,
        lines: cause === "after-tail" ? [] : own.map(({ line }) => line),
      };
    });
    return { findings, seen: `${counted(records.length, "record")}, all of which FDS reads.` };
  },
};
