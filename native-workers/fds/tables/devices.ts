// Which device a column belongs to. IDs need not be unique, and not every device has a column.
import { deckLines, isOn, type Settings } from "../deck.ts";
import { differenceUnit } from "../../display/units.ts";
import { once } from "../../field/build.ts";
import type { DatasetInfo } from "../../field/model.ts";
import { secondsText } from "../../field/time/frames.ts";
import type { Output } from "../output.ts";
import { numberIn } from "../settings.ts";
import type { SmvDevice } from "../smv/model.ts";

/** Spreadsheets garble FDS's undoubled quotes, and editors change quotes and blanks. */
const plain = (id: string): string => id.replace(/["'‘’“”\0]/g, "").replace(/\s+/g, " ");

const pointCount = (line: Settings): number => Math.max(1, numberIn(line, "POINTS") ?? 1);
export const isLineDevice = (line: Settings): boolean => pointCount(line) > 1 && !isOn(line, "TIME_HISTORY");
const hasColumn = (line: Settings): boolean => !isLineDevice(line) && (!line.has("OUTPUT") || isOn(line, "OUTPUT"));

/** The &DEVC line of a device, where the input file is there and has as many devices of its ID as the .smv. */
export type DeviceSettings = (device: SmvDevice) => Settings | undefined;

export function deviceSettings(output: Output): DeviceSettings {
  const known = once(() => {
    const lines = Map.groupBy(deckLines(output, "DEVC") ?? [], (line) => plain(line.get("ID")?.trim() ?? ""));
    const settings = new Map<SmvDevice, Settings>();
    for (const [id, devices] of Map.groupBy(output.smv.devices, (device) => plain(device.id))) {
      const own = lines.get(id) ?? [];
      // The points of a line with TIME_HISTORY are numbered after its ID.
      const history = lines.get(id.replace(/-\d+$/, ""))?.find((line) => isOn(line, "TIME_HISTORY"));
      if (own.length === 0 && history && devices.length === 1) settings.set(devices[0], history);
      if (own.reduce((sum, line) => sum + pointCount(line), 0) !== devices.length) continue;
      const each = own.flatMap((line) => new Array<Settings>(pointCount(line)).fill(line));
      devices.forEach((device, i) => settings.set(device, each[i]));
    }
    return settings;
  });
  return (device) => known().get(device);
}

/** Hands out the device of each column in turn, given the names of all columns. None where that is in doubt. */
export function deviceFinder(
  output: Output,
  settingsOf: DeviceSettings,
  names: readonly string[],
): (name: string, file: string) => SmvDevice | undefined {
  const columns = Map.groupBy(names, plain);
  const byId = Map.groupBy(output.smv.devices, ({ id }) => plain(id));
  const doubtful = new Set<string>();
  for (const [id, { length: count }] of columns) {
    const devices = byId.get(id) ?? [];
    if (devices.length <= count) continue;
    const written = devices.filter((device) => {
      const line = settingsOf(device);
      return line ? hasColumn(line) : columns.get(id)?.includes(device.id);
    });
    byId.set(id, written.length === count ? written : []);
    if (written.length !== count) doubtful.add(id);
  }
  return (name, file) => {
    if (doubtful.has(plain(name))) {
      const cause = `more devices than columns have the ID "${name}", and no input file tells which of them were written`;
      output.warn(file, `${file}: ${cause}. Their positions and quantities are left out.`);
    }
    const alike = byId.get(plain(name)) ?? [];
    const exact = alike.findIndex(({ id }) => id === name);
    return alike.splice(Math.max(0, exact), 1)[0];
  };
}

/** FDS writes "C" above a temperature whatever was done to it, unless the line gives UNITS. */
function trueUnit(unit: string, relative: boolean, factor: number, addend: number): string {
  const isNear = (value: number, wanted: number): boolean => Math.abs(value - wanted) < 0.2;
  const isKelvin = factor === 1 && isNear(addend, 273.15);
  const scale = unit !== "C" ? unit : isKelvin ? "K" : factor === 1.8 && isNear(addend, 32) ? "F" : unit;
  return relative ? differenceUnit({ name: "", unit: scale }) : scale;
}

/** What a device's line says of its numbers, and its column does not. */
export function deviceFacts(
  line: Settings | undefined,
  written: string,
): Pick<DatasetInfo, "unit" | "notes" | "details"> {
  if (!line) return { unit: written };
  const relative = isOn(line, "RELATIVE");
  const [factor, addend] = [numberIn(line, "CONVERSION_FACTOR") ?? 1, numberIn(line, "CONVERSION_ADDEND") ?? 0];
  const isConverted = factor !== 1 || addend !== 0;
  const species = line.get("SPEC_ID");
  const statistics = ["SPATIAL_STATISTIC", "TEMPORAL_STATISTIC", "STATISTICS"].flatMap((name) => line.get(name) ?? []);
  const details = {
    // The .smv names only the species of a mass or volume fraction.
    ...(species && { species, speciesQuantity: line.get("QUANTITY") ?? "" }),
    ...(statistics.length > 0 && { statistics }),
    ...(relative && { relative }),
    ...(isConverted && { conversionFactor: factor, conversionAddend: addend }),
  };
  const notes = [
    ...(relative ? ["The values are changes from the first one (RELATIVE=T)."] : []),
    ...(isConverted && !line.has("UNITS")
      ? [
          `FDS multiplied the values by ${factor} and added ${addend}, and the input file gives no UNITS for the result.`,
        ]
      : []),
  ];
  return {
    unit: trueUnit(written, relative, factor, addend),
    ...(notes.length > 0 && { notes }),
    ...(Object.keys(details).length > 0 && { details }),
  };
}

/** FDS writes zeros until a device's STATISTICS_START. They become missing values. */
export function blankBeforeStart(
  output: Output,
  file: string,
  { id }: SmvDevice,
  settings: () => Settings | undefined,
  times: Float64Array,
  values: Float64Array,
): void {
  const start = values[0] === 0 ? numberIn(settings(), "STATISTICS_START") : undefined;
  if (start === undefined || times[0] >= start) return;
  for (let row = 0; times[row] < start && values[row] === 0; row++) values[row] = NaN;
  const cause = `FDS writes zeros for "${id}" until its STATISTICS_START at ${secondsText(start)}`;
  output.warn(file, `${file}: ${cause}. They count as missing.`);
}
