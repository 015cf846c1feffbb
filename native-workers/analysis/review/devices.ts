// The devices of a run, each with its line of the input and its readings.
import type { Marker } from "../../field/geometry.ts";
import type { Run, Table } from "../../field/model.ts";
import { type DeckRecord, recordsOf } from "../deck/parse.ts";
import { boxOf, numberOf, pointOf, recordsById, textOf } from "./records.ts";
import { tablesOf } from "./series.ts";

export interface Device extends Marker {
  /** Its position among the run's devices, from 1. */
  number: number;
  /** Other devices have its ID. */
  isShared: boolean;
  record?: DeckRecord;
  property?: DeckRecord;
  table?: Table;
}

function distanceTo({ position }: Marker, record: DeckRecord): number {
  const point = pointOf(record);
  const box = point ? { min: point, max: point } : (boxOf(record) ?? boxOf(record, "XBP"));
  if (!box) return Number.MAX_VALUE;
  return Math.hypot(...position.map((at, axis) => Math.max(0, box.min[axis] - at, at - box.max[axis])));
}

/** IDs may repeat or be missing, so the place decides between lines, and then their order. */
export function devicesOf(run: Run, records: readonly DeckRecord[]): Device[] {
  const lines = Map.groupBy(recordsOf(records, "DEVC"), (record) => textOf(record, "ID")?.trim());
  const properties = recordsById(records, "PROP");
  const tables = new Map(tablesOf(run, "device").map((table) => [table.id, table]));
  const taken = new Set<DeckRecord>();
  const markers = (run.geometry?.().markers ?? []).filter(({ kind }) => kind === "device");
  const byName = Map.groupBy(markers, ({ name }) => name);
  return markers.map((marker, i) => {
    const named = lines.get(marker.name) ?? lines.get(marker.name.replace(/-\d+$/, ""));
    let record: DeckRecord | undefined;
    let nearest = named ? Infinity : 0.05;
    for (const each of named ?? lines.get(undefined) ?? []) {
      const distance = taken.has(each) ? Infinity : distanceTo(marker, each);
      if (distance < nearest - 1e-3) [record, nearest] = [each, distance];
      if (nearest <= 1e-3) break;
    }
    if (record && (numberOf(record, "POINTS") ?? 1) <= 1) taken.add(record);
    const propertyId = textOf(record, "PROP_ID");
    return {
      ...marker,
      quantity: marker.quantity ?? textOf(record, "QUANTITY") ?? textOf(properties.get(propertyId ?? ""), "QUANTITY"),
      number: i + 1,
      isShared: byName.get(marker.name)?.length !== 1,
      record,
      property: propertyId === undefined ? undefined : properties.get(propertyId),
      table: tables.get(marker.dataset ?? ""),
    };
  });
}
