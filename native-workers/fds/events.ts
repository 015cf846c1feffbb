// When devices, controls, obstructions and vents changed their state.
import type { Obstruction, RunEvent } from "../field/geometry.ts";
import type { Dataset } from "../field/model.ts";
import type { BinaryFile } from "../io/binary-file.ts";
import { parseNumber } from "../io/number-text.ts";
import { decodeText, splitLines } from "../io/text.ts";
import { despiteLockedFiles } from "./locked-files.ts";
import type { Output } from "./output.ts";
import { isInitial, isPermanent, latestSwitches, startOf } from "./solid/layout.ts";
import type { Solids } from "./solid/solids.ts";

const MOST_LOG_BYTES = 2 ** 27;
// IDs may hold the separator, so a row is read from both ends.
const LOG_ROW = /^\s*([-+\d.,E]+?)([,;\t])(DEVC|CTRL)\2(.*)\2([TF])(?:\2.*)?$/;

/** From FDS 6.8 on, a log has the exact times. Null if there is none. */
function loggedEvents(output: Output): RunEvent[] | null {
  const name = output.beside.get("_devc_ctrl_log.csv");
  const read = (file: BinaryFile): string => decodeText(file.read(0, Math.min(file.size, MOST_LOG_BYTES)));
  const text = name && despiteLockedFiles(() => output.attempt(name, read));
  if (!text) return null;
  const events: RunEvent[] = [];
  for (const line of splitLines(text)) {
    const [, spelled = "", , type, id, state] = LOG_ROW.exec(line.trimEnd().slice(0, 1000)) ?? [];
    const time = parseNumber(spelled, spelled.includes(",") ? "," : ".");
    if (Number.isNaN(time)) continue;
    while (events.length > 0 && events[events.length - 1].time > time) events.pop();
    events.push({ time, kind: type === "DEVC" ? "device" : "control", name: id.trim(), state: state === "T" });
  }
  return withDeviceNumbers(output, events);
}

function sharedIds({ smv }: Output): Set<string> {
  return new Set([...Map.groupBy(smv.devices, ({ id }) => id)].flatMap(([id, all]) => (all.length > 1 ? [id] : [])));
}

/** The log has only IDs. Where devices share one, the rounded times of the .smv tell whose row it is. */
function withDeviceNumbers(output: Output, logged: RunEvent[]): RunEvent[] {
  const rounded = Map.groupBy(
    deviceEvents(output).filter(({ device }) => device !== undefined),
    ({ name }) => name,
  );
  const { devices } = output.smv;
  const ids = new Set(devices.map(({ id }) => id));
  return logged.map((event) => {
    // A device without an ID is logged by its number.
    if (event.kind === "device" && !ids.has(event.name) && devices[Number(event.name) - 1]?.id === "null")
      return { ...event, name: "null", device: Number(event.name) };
    const alike = (event.kind === "device" && rounded.get(event.name)) || [];
    const at = alike.findIndex(
      ({ time, state }) => state === event.state && Math.abs(time - event.time) <= 0.0051 + 1e-5 * Math.abs(time),
    );
    return at < 0 ? event : { ...event, device: alike.splice(at, 1)[0].device };
  });
}

function deviceEvents(output: Output): RunEvent[] {
  const { smv } = output;
  const shared = sharedIds(output);
  const start = startOf(smv);
  const byDevice = Map.groupBy(
    smv.switches.filter(({ kind }) => kind === "device"),
    ({ index }) => index,
  );
  return [...byDevice].flatMap(([index, all]) => {
    const switches = latestSwitches(all);
    return switches
      .filter((each, i) => !isInitial(each, start) && each.state !== switches[i - 1]?.state)
      .map(({ time, state }) => ({
        time,
        kind: "device" as const,
        name: all[0].name || (smv.devices[index - 1]?.id ?? `Device ${index}`),
        state,
        ...(shared.has(smv.devices[index - 1]?.id) && { device: index }),
      }));
  });
}

/** Without a log, a change is known only at the next row of the control table. */
function controlEvents(datasets: readonly Dataset[]): RunEvent[] {
  return datasets.flatMap((dataset) => {
    if (dataset.kind !== "control" || dataset.shape !== "table") return [];
    const states = dataset.read(0);
    return [...dataset.times()].flatMap((time, row) =>
      row > 0 && states[row] > 0 !== states[row - 1] > 0
        ? [{ time, kind: "control" as const, name: dataset.name, state: states[row] > 0 }]
        : [],
    );
  });
}

function changesOf(kind: RunEvent["kind"], { name, exists }: Pick<Obstruction, "name" | "exists">): RunEvent[] {
  return exists.flatMap(({ start, end }) => [
    ...(start === null ? [] : [{ time: start, kind, name, state: true }]),
    ...(end === null ? [] : [{ time: end, kind, name, state: false }]),
  ]);
}

export function runEvents(
  solids: Solids,
  obstructions: readonly Obstruction[],
  datasets: readonly Dataset[],
): RunEvent[] {
  const { output } = solids;
  const vents = output.smv.meshes.flatMap(({ number }) =>
    solids
      .layout(number)
      .vents.flatMap((vent, i) =>
        vent
          ? changesOf("vent", { name: `${vent.surface} (vent ${i + 1} of mesh ${number})`, exists: vent.exists })
          : [],
      ),
  );
  return [
    ...(loggedEvents(output) ?? [...deviceEvents(output), ...despiteLockedFiles(() => controlEvents(datasets))]),
    ...obstructions
      .filter((obstruction) => !isPermanent(obstruction))
      .flatMap((obstruction) => changesOf("obstruction", obstruction)),
    ...vents,
  ].sort((one, other) => one.time - other.time);
}
