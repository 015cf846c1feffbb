// The reports of time steps in the .out file, and the settings of the solver that precede them.
import type { BinaryFile } from "../io/binary-file.ts";

const PIECE_BYTES = 2 ** 22;

/** NaN stands for what this version of FDS does not report. */
export interface StepReport {
  step: number;
  /** As FDS computed it, unless `isScaled`. */
  time: number;
  /** The time is already stretched by TIME_SHRINK_FACTOR. */
  isScaled: boolean;
  /** The local date in milliseconds. Only differences mean anything. */
  clock: number;
  /** Counts up with each restart. */
  pass: number;
  size: number;
  iterations: number;
  velocityError: number;
  pressureError: number;
  cfl: number;
  vonNeumann: number;
  /** Where the largest velocity error and CFL number lie: the mesh, then the cell. */
  velocityErrorAt: number[] | null;
  cflAt: number[] | null;
}

export interface SolverLog {
  /** Without those that a restart superseded. */
  reports: StepReport[];
  velocityTolerance: number | null;
  mostIterations: number | null;
  processes: number | null;
  /** kJ/kg of each reaction, with its fuel where the log names it. */
  heatsOfCombustion: { fuel: string; heat: number }[];
  /** kW/m² of each surface that has it. */
  heatsPerArea: number[];
}

/** The lines of a log of any size. PowerShell redirects as UTF-16, whose zero bytes are dropped. */
export function* logLines(file: BinaryFile): Iterable<string> {
  let rest = "";
  for (let from = 0; from < file.size; from += PIECE_BYTES) {
    const bytes = file.read(from, Math.min(PIECE_BYTES, file.size - from));
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString().replaceAll("\0", "");
    const lines = (rest + text).split(/\r*\n|\r(?!$)/);
    rest = lines.pop()?.slice(0, PIECE_BYTES) ?? "";
    yield* lines;
  }
  if (rest) yield rest;
}

/** Fortran leaves out the E of an exponent of three digits, and writes stars for what does not fit. */
function numberAfter(line: string, label: RegExp): number {
  const match = label.exec(line);
  const word = match && /^[\s:]*(-?\d*[.,]?\d*)(?:E?([-+]\d+))?/i.exec(line.slice(match.index + match[0].length));
  if (!word || !/\d/.test(word[1])) return NaN;
  return Math.min(Number.MAX_VALUE, Number(`${word[1].replace(",", ".")}e${word[2] ?? 0}`));
}

function cellIn(line: string, mesh: number): number[] | null {
  const cell = /at \(([\d\s,]+)\)/.exec(line)?.[1].match(/\d+/g)?.map(Number);
  return cell?.length === 3 ? [Number(/on Mesh\s*(\d+)/.exec(line)?.[1] ?? mesh), ...cell] : null;
}

function readReportLine(report: StepReport, line: string, mesh: number): void {
  if (/Total time/i.test(line)) {
    report.time = numberAfter(line, /Total time/i);
    report.size = numberAfter(line, /Step Size|Time step/);
    report.isScaled = /Scaled Total Time/i.test(line);
  } else if (line.startsWith("Pressure Iterations")) report.iterations = numberAfter(line, /Iterations/);
  else if (line.startsWith("Maximum Velocity Error")) {
    report.velocityError = numberAfter(line, /Error/);
    report.velocityErrorAt = cellIn(line, mesh);
  } else if (line.startsWith("Maximum Pressure Error")) report.pressureError = numberAfter(line, /Error/);
  else if (/^Max(imum)? CFL/.test(line)) {
    const cfl = numberAfter(line, /number/i);
    if (cfl > report.cfl || Number.isNaN(report.cfl)) Object.assign(report, { cfl, cflAt: cellIn(line, mesh) });
  } else if (/^Max(imum)? VN/.test(line)) {
    const number = numberAfter(line, /number/i);
    if (!(number <= report.vonNeumann)) report.vonNeumann = number;
  }
}

function readSetting(log: SolverLog, line: string, previous: string): void {
  const after = (label: RegExp): number | null => {
    const value = numberAfter(line, label);
    return Number.isNaN(value) ? null : value;
  };
  log.velocityTolerance = after(/^Velocity tolerance \(m\/s\)/) ?? log.velocityTolerance;
  log.mostIterations = after(/^Max pressure iterations/) ?? log.mostIterations;
  log.processes = after(/Number of MPI Processes/) ?? log.processes;
  const perArea = after(/^HRR Per Unit Area \(kW\/m2\)/);
  if (perArea !== null) log.heatsPerArea.push(perArea);
  const listed = /^Fuel\s+Heat of Combustion/.test(previous) ? /^(.*?)\s+(\d+\.\d*)$/.exec(line) : null;
  const heat = listed ? Number(listed[2]) : after(/^Heat of Combustion \(kJ\/kg\)/);
  if (heat && log.reports.length === 0) log.heatsOfCombustion.push({ fuel: listed?.[1] ?? "", heat });
}

export function readSolverLog(file: BinaryFile): SolverLog {
  const log: SolverLog = {
    ...{ reports: [], heatsOfCombustion: [], heatsPerArea: [] },
    ...{ velocityTolerance: null, mostIterations: null, processes: null },
  };
  let report: StepReport | null = null;
  let pass = 0;
  let mesh = 1;
  let previous = "";
  for (const written of logLines(file)) {
    const line = written.trim().slice(0, 300);
    if (line === "") continue;
    const start = /^Time Step(:?) *(\d+),?(.*)/.exec(line);
    if (start) {
      const [, isBrief, step, rest] = start;
      mesh = 1;
      report = {
        ...{ step: Number(step), pass, clock: isBrief ? NaN : Date.parse(`${rest.trim()} GMT`) },
        // With SUPPRESS_DIAGNOSTICS, a report is this one line.
        time: numberAfter(rest, /Simulation Time/),
        isScaled: rest.includes("Scaled"),
        size: numberAfter(rest, /Step Size/),
        iterations: numberAfter(rest, /Pressure Iterations/),
        ...{ velocityError: NaN, pressureError: NaN, cfl: NaN, vonNeumann: NaN, velocityErrorAt: null, cflAt: null },
      };
      log.reports.push(report);
    } else if (line.startsWith("Fire Dynamics Simulator")) {
      pass++;
      report = null;
    } else if (!report) readSetting(log, line, previous);
    else if (line.startsWith("Mesh")) mesh = Number(/\d+/.exec(line)?.[0] ?? mesh);
    else readReportLine(report, line, mesh);
    previous = line;
  }
  const kept: StepReport[] = [];
  for (const each of log.reports.filter(({ time }) => Number.isFinite(time))) {
    // Times are rounded, so a later report of the same pass may repeat one.
    while (kept.length > 0 && kept[kept.length - 1].time >= each.time) kept.pop();
    kept.push(each);
  }
  return { ...log, reports: kept };
}
