// What burns, and how much heat it gives.
import { BinaryFile } from "../../io/binary-file.ts";
import { type DeckRecord, recordsOf } from "../deck/parse.ts";
import { numberOf, setsAny, textOf } from "./records.ts";
import type { Subject } from "./subject.ts";

const SMV_HEAD_BYTES = 2 ** 20;

export interface Fuel {
  /** In upper case. Empty where the run does not name it. */
  name: string;
  /** In kJ/kg, for complete combustion. Null where it is not known. */
  heat: number | null;
}

/** From FDS 6.7.9 on, the .smv file has the heat of the first fuel. */
function heatInSmv({ run, geometry }: Subject): number | undefined {
  if (!geometry || !/\.smv$/i.test(run.path)) return undefined;
  const file = new BinaryFile(run.path);
  try {
    const head = Buffer.from(file.read(0, Math.min(file.size, SMV_HEAD_BYTES))).toString("latin1");
    return Number(/^HoC\s+\d+\s+([\d.]+)/m.exec(head)?.[1]) || undefined;
  } finally {
    file.close();
  }
}

/** The fuels of the reactions, the main one first. */
export function fuelsOf(subject: Subject): Fuel[] {
  const reactions = recordsOf(subject.records, "REAC");
  const logged = subject.log()?.heatsOfCombustion ?? [];
  // Where a fuel burns in steps, the log has the heat of each step and not their sum.
  const burnsInSteps =
    subject.records.some((record) => numberOf(record, "N_SIMPLE_CHEMISTRY_REACTIONS") === 2) ||
    (logged.length > 1 && (reactions.length !== logged.length || reactions.some((record) => setsAny(record, "NU"))));
  const lines: (DeckRecord | undefined)[] = reactions.length > 0 ? reactions : [undefined];
  return lines.map((record, i) => ({
    name: (textOf(record, "FUEL") ?? logged[i]?.fuel ?? "").toUpperCase(),
    heat:
      (i === 0 && !reactions.some((each) => reactions.length > 1 && setsAny(each, "NU"))
        ? heatInSmv(subject)
        : undefined) ?? (burnsInSteps ? null : (logged[i]?.heat ?? numberOf(record, "HEAT_OF_COMBUSTION") ?? null)),
  }));
}
