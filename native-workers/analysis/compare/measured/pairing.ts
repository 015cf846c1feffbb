// Which measured column goes with which device.
import { firstOf } from "../../../display/names.ts";
import type { Field, Run, Table } from "../../../field/model.ts";
import { InputError } from "../../../io/errors.ts";
import type { Pairing } from "./model.ts";
import { likeness, spelling, spellingWithoutHyphens } from "./spelling.ts";
import type { MeasuredColumn } from "./table.ts";

/** A device over time, or a line device for a profile. */
export type Device = Table | Field;

export interface Match {
  device: Device | null;
  /** Devices that it may mean, where it has none. */
  offers: Device[];
  /** Whether the user said so. */
  isChosen: boolean;
}

interface Named {
  id: string;
  name: string;
  /** Other names that it answers to. */
  aliases?: string[];
}

const MOST_LISTED = 20;

/** The single series over time that a measurement or another run can be held against. */
export function devicesOf(run: Run): Table[] {
  return run.datasets.filter(
    (dataset): dataset is Table => dataset.shape === "table" && (dataset.kind === "device" || dataset.kind === "hrr"),
  );
}

export function lineDevicesOf(run: Run): Field[] {
  return run.datasets.filter((dataset): dataset is Field => dataset.shape === "field" && dataset.kind === "line");
}

function named<T extends Named>(candidates: T[], name: string): T[] {
  const tests = [
    (each: T) => each.id === name,
    (each: T) => each.aliases?.includes(name),
    (each: T) => each.name === name,
    ...[spelling, spellingWithoutHyphens].map((key) => (each: T) => key(name) !== "" && key(each.name) === key(name)),
  ];
  for (const test of tests) {
    const matches = candidates.filter(test);
    if (matches.length > 0) return matches;
  }
  return [];
}

function theOne<T extends Named>(candidates: T[], name: string, what: string): T {
  const matches = named(candidates, name);
  if (matches.length === 1) return matches[0];
  const choices = matches.length > 0 ? matches.map(({ id }) => id) : candidates.map((each) => each.name);
  const advice = choices.length > 0 ? `Choose among: ${firstOf(choices, MOST_LISTED, "; ")}.` : "There is none.";
  throw new InputError(`"${name}" fits ${matches.length > 0 ? "more than one" : "no"} ${what}. ${advice}`);
}

/** "COLUMN=DEVICE" is split at its last "=", which is the wrong one if the device's name has one. */
function resplit(pairing: Pairing, columns: MeasuredColumn[]): Pairing {
  const parts = pairing.column.split("=");
  for (let count = parts.length; count > 0 && pairing.device !== null; count--) {
    const column = parts.slice(0, count).join("=").trim();
    if (named(columns, column).length > 0)
      return { column, device: [...parts.slice(count), pairing.device].join("=").trim() };
  }
  return pairing;
}

/** Pairs the columns of one sheet. An exact name wins; a looser one counts only where nothing else could be meant. */
function matchByName(columns: MeasuredColumn[], devices: Device[], matches: Map<MeasuredColumn, Match>): void {
  const similarDevices = Map.groupBy(devices, ({ name }) => likeness(name));
  const exact = (name: string): string => name;
  for (const [key, similar] of Map.groupBy(columns, ({ name }) => likeness(name))) {
    const candidates = similarDevices.get(key) ?? [];
    const isAlone = similar.length === 1 && candidates.length === 1;
    const keys = key === "" ? [exact] : [exact, spelling, ...(isAlone ? [spellingWithoutHyphens] : [])];
    for (const keyOf of keys) {
      const taken = new Set(
        [...(keyOf === exact || candidates.length === 0 ? [] : matches.values())].map((each) => each.device),
      );
      const open = similar.filter((column) => !matches.has(column));
      for (const [name, same] of Map.groupBy(open, (column) => keyOf(column.name))) {
        const fitting = candidates.filter((device) => keyOf(device.name) === name);
        if (same.length === 1 && fitting.length === 1 && !taken.has(fitting[0]))
          matches.set(same[0], { device: fitting[0], offers: [], isChosen: false });
      }
    }
    const paired = new Set(similar.map((column) => matches.get(column)?.device));
    const offers = candidates.filter((device) => !paired.has(device));
    for (const column of similar)
      if (!matches.has(column)) matches.set(column, { device: null, offers, isChosen: false });
  }
}

/** The device for each column: the chosen one, else the one that its name leaves no doubt about. */
export function pairColumns(columns: MeasuredColumn[], run: Run, chosen: readonly Pairing[]): Match[] {
  const [devices, lines] = [devicesOf(run), lineDevicesOf(run)];
  const candidatesFor = ({ along }: MeasuredColumn): Device[] => (along ? lines : devices);
  const matches = new Map<MeasuredColumn, Match>();
  for (const pairing of chosen.map((each) => resplit(each, columns))) {
    const column = theOne(columns, pairing.column, "column of the table");
    const what = column.along ? "line device of the run" : "device of the run";
    const device = pairing.device === null ? null : theOne(candidatesFor(column), pairing.device, what);
    if (matches.has(column) && matches.get(column)?.device !== device)
      throw new InputError(`The column "${column.id}" is paired twice. Give it one device.`);
    matches.set(column, { device, offers: [], isChosen: true });
  }
  // Sheets may be repeats of one test, so each is paired on its own.
  return [...Map.groupBy(columns, ({ sheet }) => sheet).values()].flatMap((own) => {
    const found = new Map([...matches].filter(([{ sheet }]) => sheet === own[0].sheet));
    matchByName(own, candidatesFor(own[0]), found);
    return own.flatMap((column) => found.get(column) ?? []);
  });
}
