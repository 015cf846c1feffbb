// When each detector, sprinkler and control switched, and how large the fire was then.
import { join } from "node:path";
import type { RunEvent } from "../../field/geometry.ts";
import type { Run } from "../../field/model.ts";
import { fileStatus } from "../../io/folders.ts";
import { deckOf } from "../deck/of-run.ts";
import { type DeckRecord, recordsOf } from "../deck/parse.ts";
import { type Device, devicesOf } from "./devices.ts";
import type { Activation, ActivationKind } from "./model.ts";
import { numberOf, setsAny, textOf } from "./records.ts";
import { hrrColumn, interpolate, largest, type Series, seriesOf, smallest, tablesOf } from "./series.ts";

const KINDS = new Map<string, { kind: ActivationKind; unit: string; parameter?: string }>([
  ["CHAMBER OBSCURATION", { kind: "smoke-detector", unit: "%/m", parameter: "ACTIVATION_OBSCURATION" }],
  ["spot obscuration", { kind: "smoke-detector", unit: "%/m", parameter: "ACTIVATION_OBSCURATION" }],
  ["LINK TEMPERATURE", { kind: "heat-detector", unit: "C", parameter: "ACTIVATION_TEMPERATURE" }],
  ["SPRINKLER LINK TEMPERATURE", { kind: "sprinkler", unit: "C", parameter: "ACTIVATION_TEMPERATURE" }],
  ["PATH OBSCURATION", { kind: "smoke-detector", unit: "%" }],
  ["ASPIRATION", { kind: "smoke-detector", unit: "%/m" }],
  ["TIME", { kind: "timer", unit: "s" }],
]);
/** These compute a value, and switch only if they are given a set point. */
const ARITHMETIC = /^(SUM|SUBTRACT|MULTIPLY|DIVIDE|POWER|EXP|LOG|A?COS|A?SIN|ATAN|MIN|MAX|ABS|PID|PERCENTILE)$/;

type Switching = Omit<Activation, "time" | "heatRelease">;

function setPointOf(run: Run, { quantity = "", record, property }: Device): number | null {
  const parameter = KINDS.get(quantity)?.parameter;
  if (parameter === undefined) return numberOf(record, "SETPOINT") ?? null;
  const given = numberOf(property, parameter);
  if (given !== undefined || !property || parameter !== "ACTIVATION_OBSCURATION") return given ?? null;
  return /^5\./.test(String(run.details.version)) ? 3.28 : 3.24;
}

function deviceActivation(run: Run, device: Device, events: RunEvent[], isLogged: boolean): Switching[] {
  const { name, isShared, quantity = "", record, property, table, position } = device;
  const known = KINDS.get(quantity);
  const setPoint = setPointOf(run, device);
  const isDriven = quantity === "CONTROL";
  if (setPoint === null && events.length === 0 && !known?.parameter && !isDriven) return [];
  const falls = (numberOf(record, "TRIP_DIRECTION") ?? 1) < 0;
  const readings = seriesOf(table);
  const peak = readings ? (falls ? smallest : largest)(readings.values) : NaN;
  const changes = events.map(({ time, state }) => ({ time, state }));
  const notes = setPoint === null && !isDriven ? ["The set point stands only in the input file."] : [];
  if (isShared && events.some((event) => event.device === undefined))
    notes.push("Several devices have this ID, and the run does not tell which of them switched.");
  // The .smv file does not tell a switch at the very start from the first state, and loses the last ones of a killed run.
  if (
    changes.length === 0 &&
    !isLogged &&
    readings &&
    record &&
    setPoint !== null &&
    !setsAny(record, "SMOOTHING_FACTOR", "SMOOTHING_TIME")
  ) {
    const row = readings.values.findIndex((value) => (falls ? value < setPoint : value > setPoint));
    if (row >= 0) {
      const time = quantity === "TIME" ? Math.max(setPoint, readings.times[0]) : readings.times[row];
      changes.push({ time, state: record.parameters.get("INITIAL_STATE")?.[0] !== true });
      notes.push("FDS recorded no switch. The time is when the readings first pass the set point.");
    }
  }
  return [
    {
      id: name === "null" ? `Device ${device.number}` : name,
      kind: property && setsAny(property, "PART_ID") ? "sprinkler" : (known?.kind ?? "device"),
      quantity,
      setPoint,
      unit: table?.unit ?? known?.unit ?? "",
      peak: Number.isFinite(peak) ? peak : null,
      changes,
      position,
      dataset: table?.id ?? null,
      line: record?.line ?? null,
      note: notes.join(" ") || null,
    },
  ];
}

function controlActivations(
  run: Run,
  records: readonly DeckRecord[],
  events: RunEvent[],
  isLogged: boolean,
): Switching[] {
  const lines = new Map(recordsOf(records, "CTRL").map((record) => [textOf(record, "ID")?.trim() ?? "", record]));
  const tables = new Map(tablesOf(run, "control").map((table) => [table.name, table]));
  const byName = Map.groupBy(events, ({ name }) => name);
  return [...new Set([...lines.keys(), ...tables.keys(), ...byName.keys()])].flatMap((id): Switching[] => {
    const record = lines.get(id);
    const quantity = textOf(record, "FUNCTION_TYPE") ?? "";
    const setPoint = numberOf(record, "SETPOINT") ?? null;
    const changes = (byName.get(id) ?? []).map(({ time, state }) => ({ time, state }));
    if (ARITHMETIC.test(quantity) && setPoint === null && changes.length === 0) return [];
    const fromTable =
      changes.length > 0 ? "The time is that of the next row of the control table, so it may be late." : null;
    const note = isLogged ? null : tables.has(id) ? fromTable : "Not known: the run has no record of its controls.";
    const dataset = tables.get(id)?.id ?? null;
    const unknown = !isLogged && !tables.has(id) && { unknown: true as const };
    return [
      {
        id,
        kind: "control",
        quantity,
        setPoint,
        unit: "",
        peak: null,
        changes,
        position: null,
        dataset,
        line: record?.line ?? null,
        note,
        ...unknown,
      },
    ];
  });
}

/** A row of the table is the mean since the row before, so it belongs to the middle of that interval. */
function heatReleaseAt({ times, values }: Series): (time: number) => number | null {
  const middles = times.map((time, row) => (row === 0 ? time : (time + times[row - 1]) / 2));
  const last = times.length - 1;
  const end = times[last] + (times[last] - middles[last]);
  return (time) => (time > end ? null : interpolate(middles, values, time));
}

/**
 * Each detector, sprinkler, timer and control of an FDS run, in the order of the input. `time` is that of the first
 * switch, as FDS recorded it, and null if there was none as far as the run has come.
 */
export function activationsOf(run: Run): Activation[] {
  if (run.kind !== "fds" || !run.geometry) return [];
  const { records } = deckOf(run);
  const { device: ofDevices = [], control: ofControls = [] } = Object.groupBy(
    run.geometry().events,
    ({ kind }) => kind,
  );
  const byName = Map.groupBy(ofDevices, ({ name }) => name);
  const isLogged = Boolean(fileStatus(join(run.folder, `${run.name}_devc_ctrl_log.csv`))?.size);
  const all = [
    ...devicesOf(run, records).flatMap((device) => {
      const events = (byName.get(device.name) ?? []).filter(
        (event) => (event.device ?? device.number) === device.number,
      );
      return deviceActivation(run, device, events, isLogged);
    }),
    ...controlActivations(run, records, ofControls, isLogged),
  ];
  const hrr = all.length > 0 ? hrrColumn(run, "HRR") : null;
  const heatAt = hrr && heatReleaseAt(hrr);
  return all.map(({ id, kind, quantity, setPoint, unit, ...rest }) => {
    const time = rest.changes[0]?.time ?? null;
    return {
      id,
      kind,
      quantity,
      setPoint,
      unit,
      time,
      heatRelease: time === null || !heatAt ? null : heatAt(time),
      ...rest,
    };
  });
}
