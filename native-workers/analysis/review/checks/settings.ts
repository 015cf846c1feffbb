// Settings that FDS accepts, but that are hardly meant.
import { type DeckRecord, lastValue, recordsOf } from "../../deck/parse.ts";
import { counted, seconds, withUnit } from "../../presenting.ts";
import { type Check, type Draft, evidenceOf, namesOf, someOf } from "../check.ts";
import { flagOf, numberOf, recordName, setsAny, textOf } from "../records.ts";
import { largest } from "../series.ts";
import type { Subject } from "../subject.ts";

/** In kW/m². A pool fire has a few thousand. */
const MOST_HEAT_PER_AREA = 100_000;
/** Groups of which FDS reads every line into one set of values. */
const SINGLE_GROUPS = ["TIME", "MISC", "DUMP", "RADI", "PRES"];
/** Room temperatures and the usual ratings of detectors, in kelvin. */
const KELVINS: [group: string, name: string, least: number, most: number][] = [
  ["MISC", "TMPA", 250, 320],
  ["PROP", "ACTIVATION_TEMPERATURE", 325, 420],
];

const warning = (message: string, advice: string, ...records: DeckRecord[]): Draft => ({
  severity: "warning",
  message,
  advice,
  lines: records.map(({ line }) => line),
});

function overriddenValues({ records }: Subject): Draft[] {
  return SINGLE_GROUPS.flatMap((group) => {
    const lines = recordsOf(records, group);
    return [...new Set(lines.flatMap(({ parameters }) => [...parameters.keys()]))].flatMap((name) => {
      const own = lines.filter(({ parameters }) => parameters.has(name));
      const values = own.map(({ parameters }) => String(parameters.get(name)));
      if (new Set(values).size === 1) return [];
      const given = someOf(own.map(({ line }, i) => `${values[i]} on line ${line}`));
      return warning(`${name} is ${given}. FDS takes the last.`, `Keep one &${group} line.`, ...own);
    });
  });
}

function strongFires({ records }: Subject): Draft[] {
  const ramps = Map.groupBy(recordsOf(records, "RAMP"), (record) => textOf(record, "ID"));
  return recordsOf(records, "SURF").flatMap((record) => {
    const ramp = setsAny(record, "RAMP_Q") ? ramps.get(textOf(record, "RAMP_Q")) : undefined;
    const factor = ramp ? largest(ramp.map((point) => numberOf(point, "F") ?? 0)) : 1;
    const peak = (numberOf(record, "HRRPUA") ?? 0) * factor;
    if (peak < MOST_HEAT_PER_AREA) return [];
    return warning(
      `The surface ${recordName(record)} releases up to ${withUnit(peak, "kW/m2")}${factor > 1 ? `, since its ramp rises to ${factor}` : ""}.`,
      "HRRPUA is in kW/m², and a ramp's F multiplies it.",
      record,
    );
  });
}

function kelvins({ records }: Subject): Draft[] {
  return KELVINS.flatMap(([group, name, least, most]) =>
    recordsOf(records, group).flatMap((record) => {
      const value = numberOf(record, name) ?? NaN;
      return value >= least && value <= most
        ? warning(`${name} is ${value} °C on line ${record.line}, which looks like kelvin.`, "FDS takes °C.", record)
        : [];
    }),
  );
}

function upwardGravity({ records }: Subject): Draft[] {
  const record = recordsOf(records, "MISC").findLast((each) => numberOf(each, "GVEC", 2) !== undefined);
  return record && (numberOf(record, "GVEC", 2) ?? 0) > 0 && lastValue(records, "MISC", "RAMP_GZ") === undefined
    ? [warning(`GVEC on line ${record.line} points up, so smoke sinks.`, "Make its third value negative.", record)]
    : [];
}

const inputValues: Check = {
  id: "input-values",
  area: "deck",
  title: "Settings are plausible and given once",
  needs: ["deck"],
  run: (subject) => ({
    findings: [overriddenValues, strongFires, kelvins, upwardGravity].flatMap((find) => find(subject)),
    seen: "Repeated settings, HRRPUA, temperatures and gravity looked at.",
  }),
};

const setPoint: Check = {
  id: "set-point",
  area: "deck",
  title: "Set points can be passed during the run",
  needs: ["deck"],
  run(subject) {
    const { records, startTime, endTime } = subject;
    const devices = recordsOf(records, "DEVC")
      .filter((record) => setsAny(record, "SETPOINT"))
      .map((record) => ({ record, quantity: textOf(record, "QUANTITY"), value: numberOf(record, "SETPOINT") ?? NaN }));
    if (devices.length === 0) return { notApplicable: "No device has a SETPOINT." };
    const atStart = new Set(
      subject.activations().flatMap(({ line, time }) => (time !== null && time <= startTime ? [line] : [])),
    );
    const early = devices.filter(
      ({ record, quantity }) =>
        quantity !== "TIME" &&
        flagOf(record, "LATCH") !== false &&
        (atStart.has(record.line) ||
          (!subject.geometry && quantity === "VISIBILITY" && (numberOf(record, "TRIP_DIRECTION") ?? 1) > 0)),
    );
    const late = devices.filter(({ quantity, value }) => quantity === "TIME" && value > endTime && endTime > startTime);
    const findings: Draft[] = [];
    if (early.length > 0) {
      findings.push({
        severity: "warning",
        message: `Devices are past their set point from the start, and so switch at once: ${namesOf(early)}.`,
        advice:
          "Check the set point and its unit. A value that falls, such as visibility or oxygen, needs TRIP_DIRECTION=-1.",
        ...evidenceOf(early),
      });
    }
    if (late.length > 0) {
      findings.push({
        severity: "note",
        message: `Timers are set to after the end at ${seconds(endTime)}: ${namesOf(late)}.`,
        advice: "What they switch keeps its first state. See that this is meant.",
        ...evidenceOf(late),
      });
    }
    return { findings, seen: `${counted(devices.length, "set point")} looked at.` };
  },
};

export const SETTING_CHECKS = [inputValues, setPoint];
