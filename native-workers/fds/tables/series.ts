// Devices, heat release and the other tables over time.
import { once } from "../../field/build.ts";
import type { Column, DatasetInfo, Quantity, Table } from "../../field/model.ts";
import { heading, slug } from "../names.ts";
import type { Output } from "../output.ts";
import type { SmvDevice } from "../smv/model.ts";
import type { TimeShrink } from "../time-shrink.ts";
import { NO_ROWS, readColumns, readRows, readTimedColumns, WALL_TIME } from "./csv.ts";
import { blankBeforeStart, deviceFacts, deviceFinder, type DeviceSettings } from "./devices.ts";
import { presentTables } from "./files.ts";

/** Each column of these files is a dataset. */
const SERIES = [
  { file: "devc", kind: "device", group: "Devices", what: "the data of the devices" },
  { file: "hrr", kind: "hrr", group: "Heat release", what: "the heat release" },
  { file: "ctrl", kind: "control", group: "Controls", what: "the state of the controls" },
  { file: "mass", kind: "mass", group: "Species mass", what: "the mass of the species" },
  { file: "evac", kind: "evacuation", group: "Evacuation", what: "the count of people" },
];

/** Each of these files is one dataset. */
const WHOLE = [
  { file: "steps", title: "Time steps", time: "Simulation Time", hasUnits: true },
  { file: "cpu", title: "CPU time", abscissa: { name: "MPI process", unit: "" }, unit: "s", hasUnits: false },
  { file: "tga", title: "Thermogravimetric analysis", time: "Time", hasUnits: true },
  { file: "hist", title: "Histograms", hasUnits: true },
  { file: "cfl", title: "CFL numbers", hasUnits: false },
  { file: "pressit", title: "Pressure iterations", hasUnits: false },
  { file: "cvode_substeps", title: "Chemistry substeps", hasUnits: true },
];

const HRR_TITLES = new Map(
  Object.entries({
    HRR: "Heat release rate",
    HRR_OX: "Heat release by oxidation",
    Q_RADI: "Radiation",
    Q_CONV: "Convection",
    Q_COND: "Conduction",
    Q_DIFF: "Diffusion",
    Q_PRES: "Pressure work",
    Q_PART: "Particles",
    Q_ENTH: "Change of enthalpy",
    Q_TOTAL: "Sum of the energy budget",
  }),
);

function titleOf(kind: string, name: string): string {
  if (kind === "mass") return heading(name);
  if (kind !== "hrr") return name;
  const meaning =
    HRR_TITLES.get(name) ?? (name.startsWith("MLR_") ? `Mass loss rate of ${name.slice(4).toLowerCase()}` : undefined);
  return meaning ? `${meaning} (${name})` : name;
}

interface Header {
  file: string;
  columns: Quantity[];
  time: number;
}

/** A column that is a dataset. */
interface Series {
  index: number;
  info: DatasetInfo;
  column: Column;
  device: SmvDevice | undefined;
}

/** For each of the files of one kind. */
function describeSeries(
  output: Output,
  settingsOf: DeviceSettings,
  { kind, group }: (typeof SERIES)[number],
  headers: readonly Header[],
): Series[][] {
  const names = headers.flatMap(({ columns, time }) => columns.toSpliced(time, 1).map(({ name }) => name));
  const findDevice = kind === "device" ? deviceFinder(output, settingsOf, names) : undefined;
  return headers.map(({ file, columns, time }) =>
    columns.flatMap(({ name: written, unit: stated }, index): Series[] => {
      if (index === time) return [];
      const device = findDevice?.(written, file);
      const name = device?.id ?? written;
      const { id, title } = output.names.take(`${kind}.${slug(name)}`, titleOf(kind, name));
      const { unit, ...facts } = deviceFacts(device && settingsOf(device), stated);
      const { quantity, position, bounds } = device ?? {};
      const info: DatasetInfo = {
        id,
        title,
        shape: "table",
        kind,
        name,
        unit,
        ...facts,
        group: [group],
        files: [file],
        quantity,
        position,
        bounds,
      };
      return [{ index, info, column: device ? { name, unit, position } : { name, unit }, device }];
    }),
  );
}

/** By the first file's columns, which are the same object for as long as a followed run's table only grows. */
const described = new WeakMap<Quantity[], { headers: readonly Header[]; series: Series[][] }>();

export function seriesTables(output: Output, settingsOf: DeviceSettings): Table[] {
  return SERIES.flatMap((kind) => {
    const headers = presentTables(output, kind.file, kind.what).map((file) => ({
      file,
      ...(output.attempt(file, (opened) => readTimedColumns(opened, output.growing)) ?? { columns: [], time: 0 }),
    }));
    if (headers.length === 0) return [];
    const known = described.get(headers[0].columns);
    const isSame =
      known?.headers.length === headers.length &&
      known.headers.every(({ columns }, i) => columns === headers[i].columns);
    const series = isSame ? known.series : describeSeries(output, settingsOf, kind, headers);
    // A description that may have warned must do so again.
    if (!output.hasWarnings()) described.set(headers[0].columns, { headers, series });
    return headers.flatMap(({ file, columns, time }, i) => {
      const rows = output.cached(() => readRows(output, file, columns, time) ?? NO_ROWS);
      const times = (): Float64Array => rows().abscissa;
      return series[i].map(({ index, info, column, device }): Table => ({
        ...info,
        shape: "table",
        times,
        columns: () => [column],
        read(_column, { raw } = {}) {
          const values = rows().columns[index]?.slice() ?? new Float64Array(0);
          if (device && !raw) blankBeforeStart(output, file, device, () => settingsOf(device), times(), values);
          return values;
        },
      }));
    });
  });
}

function wholeTable(
  output: Output,
  file: string,
  { file: kind, title, time, abscissa, unit = "", hasUnits }: (typeof WHOLE)[number],
  shrink: TimeShrink | null,
): Table {
  // Few ever look at these, so a listing does not read even their headers.
  const header = once(() => {
    const all = output.attempt(file, (opened) => readColumns(opened, hasUnits)) ?? [];
    const key = all.findIndex(({ name }, i) => (abscissa ? i === 0 : name === time));
    return { all, key, shown: [...all.keys()].filter((i) => i !== key && all[i].name !== WALL_TIME) };
  });
  const rows = output.cached(() => {
    const { all, key } = header();
    return (time && key < 0 ? null : readRows(output, file, all, key < 0 ? null : key)) ?? NO_ROWS;
  });
  return {
    ...output.names.take(slug(kind), title),
    ...{ shape: "table", kind: slug(kind), name: title, unit, group: ["Diagnostics"], files: [file] },
    // The step size and the CPU time are both seconds, and lie orders of magnitude apart.
    ...(kind === "steps" && { scale: "log" as const }),
    abscissa: time ? undefined : (abscissa ?? { name: "Row", unit: "" }),
    ...(shrink && {
      notes: [
        `FDS shrank time by ${shrink.factor}. The times here are the results', but the step sizes are as computed.`,
      ],
    }),
    times: shrink ? once(() => rows().abscissa.map(shrink.stretch)) : () => rows().abscissa,
    columns: () => header().shown.map((i) => ({ name: header().all[i].name, unit: header().all[i].unit || unit })),
    read: (column) => rows().columns[header().shown[column]]?.slice() ?? new Float64Array(0),
  };
}

export function diagnosticTables(output: Output, shrink: TimeShrink | null): Table[] {
  return WHOLE.flatMap((kind) =>
    presentTables(output, kind.file, `the table "${kind.title}"`).map((file) =>
      wholeTable(output, file, kind, kind.file === "steps" ? shrink : null),
    ),
  );
}
