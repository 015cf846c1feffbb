// How the run ended, and what FDS said on the way.
import { once } from "../../../field/build.ts";
import type { LogCode, LogMessage } from "../../../fds/log-messages.ts";
import { type DeckRecord, recordsOf } from "../../deck/parse.ts";
import { listed, seconds } from "../../presenting.ts";
import { type Check, type Draft, evidenceOf, gravestOf, type Outcome } from "../check.ts";
import { intersection, overlaps, SLACK, snappedBounds } from "../grid.ts";
import { secondsLeft } from "../load.ts";
import type { PlacedVent } from "../placed.ts";
import { recordName, setsAny, textOf, valuesOf } from "../records.ts";
import { tablesOf } from "../series.ts";
import type { Subject } from "../subject.ts";
import { durationText } from "../words.ts";
import { cellPlace } from "./solver.ts";

const MOST_LINES = 20;
const NO_LOG = "Neither the .out file nor a console log is beside the results.";
const KEEP_CONSOLE = "Most of FDS's warnings go only to the console: keep that as CHID.err or CHID.log.";

const messagesOf = (subject: Subject, ...codes: LogCode[]): LogMessage[] =>
  subject.messages().messages.filter(({ code }) => codes.includes(code));

/** A log of an earlier attempt may still lie beside a run that went well since. */
const endingsOf = (subject: Subject, ...codes: LogCode[]): LogMessage[] =>
  subject.hasStarted && subject.progress?.state !== "stopped" && subject.log() ? [] : messagesOf(subject, ...codes);

const logOf = ({ file, line, count }: LogMessage): Draft["log"] => ({ file, line, count });
const quoted = ({ text }: LogMessage): string => text.replace(/\.?$/, ".");

/** The lines of the input that one of FDS's messages speaks of: by their number, or by a group and a name. */
function linesNamedIn({ records }: Subject, { text }: LogMessage): number[] {
  const stated = /(?:line number|Input line) (\d+)/.exec(text)?.[1];
  if (stated) return [records.findLast(({ line }) => line <= Number(stated))?.line ?? Number(stated)];
  const mentions = (words: string): boolean =>
    text.includes(words) && !/\w/.test(text[text.indexOf(words) + words.length] ?? "");
  const isNamed = (record: DeckRecord): boolean => mentions(`${record.group} ${textOf(record, "ID")}`);
  const refers = (record: DeckRecord): boolean =>
    [...record.parameters.keys()].some((key) => {
      const name = /^\w+_ID/.exec(key)?.[0];
      return (
        name &&
        valuesOf(record, key).some((value) => mentions(`${name} ${value}`) || mentions(`${name.slice(0, -3)} ${value}`))
      );
    });
  const numbered = [...text.matchAll(/\b([A-Z]{4}) (?:number )?(\d+)\b/g)].flatMap(
    ([, group, number]) => recordsOf(records, group)[Number(number) - 1] ?? [],
  );
  const found = [records.filter(isNamed), numbered, records.filter(refers)].find(({ length }) => length > 0) ?? [];
  return found.slice(0, MOST_LINES).map(({ line }) => line);
}

const isRefused = (subject: Subject): boolean => !subject.hasStarted || endingsOf(subject, "refusal").length > 0;

const setupError: Check = {
  id: "setup-error",
  area: "numerics",
  title: "FDS accepted the input",
  run(subject) {
    const causes = isRefused(subject) ? endingsOf(subject, "error") : [];
    const errors = causes.length > 0 ? causes : endingsOf(subject, "refusal");
    if (errors.length === 0 && !subject.hasStarted)
      return { skipped: "There is no .smv file, and no log tells whether FDS has read the input." };
    const findings = errors.map((error): Draft => ({
      severity: "error",
      message: `FDS refused the input at set-up: ${quoted(error)}`,
      advice: "Correct the input and run it again. FDS stops at the first error, so there may be more.",
      lines: linesNamedIn(subject, error),
      log: logOf(error),
    }));
    const [other] = findings.length === 0 ? messagesOf(subject, "refusal") : [];
    if (other) {
      const message = `${other.file} ends with a refusal at set-up, so it is of another attempt than these results.`;
      findings.push({
        severity: "note",
        message,
        advice: "If that attempt was the later one, the results are not those of the input file as it is now.",
        log: logOf(other),
      });
    }
    return { findings, seen: "FDS built the model." };
  },
};

const instability: Check = {
  id: "instability",
  area: "numerics",
  title: "The run stayed stable",
  needs: ["output"],
  run(subject) {
    const [ending] = endingsOf(subject, "instability");
    if (!ending)
      return subject.messages().files.length > 0 || subject.progress?.state === "finished"
        ? { findings: [], seen: "FDS reports no instability." }
        : { skipped: NO_LOG };
    const last = subject.log()?.reports.at(-1);
    const time = last?.time ?? ending.time ?? subject.progress?.time ?? undefined;
    const isSealed = subject.geometry?.vents.every(({ open }) => !open);
    const finding: Draft = {
      severity: "error",
      message: [
        `FDS stopped with a numerical instability${time === undefined ? "" : ` at ${seconds(time)} of ${seconds(subject.endTime)}`}: ${quoted(ending)}`,
        ...(last && last.size > 0 ? [`The time step had fallen to ${seconds(last.size)}.`] : []),
        ...(isSealed ? ["The model has no open vent."] : []),
      ].join(" "),
      advice:
        "Look at the Plot3D data that FDS wrote last, around the cell with the largest CFL number. Usual causes are a fan or fire in a sealed space, a sudden change without a ramp, and too few pressure iterations. Do not trust the last results.",
      ...{ plot: "time-step", time, log: logOf(ending), places: cellPlace(subject, last?.cflAt, "Largest CFL number") },
    };
    return { findings: [finding], seen: "" };
  },
};

const unfinished: Check = {
  id: "unfinished",
  area: "numerics",
  title: "The run reached its end",
  needs: ["output"],
  run(subject): Outcome {
    const { progress } = subject;
    if (!progress) return { skipped: "The run does not tell how far it has come." };
    if (progress.state === "finished")
      return { findings: [], seen: `It finished${progress.time === null ? "" : ` at ${seconds(progress.time)}`}.` };
    if (endingsOf(subject, "instability", "refusal").length > 0) return { notApplicable: "FDS stopped with an error." };
    const [setUpOnly] = messagesOf(subject, "set-up-only");
    if (setUpOnly || progress.isSetUpOnly) {
      const message = "FDS only set the model up, and computed nothing.";
      const advice = "To run it, set T_END to a time after T_BEGIN.";
      return { findings: [{ severity: "warning", message, advice, log: setUpOnly && logOf(setUpOnly) }], seen: "" };
    }
    const time = progress.time ?? tablesOf(subject.run, "steps")[0]?.times().at(-1) ?? null;
    const reached =
      time === null
        ? "at a time that no table or log records"
        : `at ${seconds(time)}${progress.endTime === null ? "" : ` of ${seconds(progress.endTime)}`}`;
    if (progress.state === "running") {
      const left = secondsLeft(subject);
      const message = `The run is still going, ${reached}.${left === null ? "" : ` At its present pace it needs about ${durationText(left)} more.`}`;
      return {
        findings: [
          {
            severity: "note",
            message,
            advice: "Review it again when it has finished.",
            ...(left !== null && { values: { secondsLeft: left } }),
          },
        ],
        seen: "",
      };
    }
    const [cause] = ["error", "crash", "user-stop"].flatMap((code) => messagesOf(subject, code as LogCode));
    const finding: Draft = {
      severity: cause?.code === "error" || cause?.code === "crash" ? "error" : "warning",
      message: `The run stopped ${reached}. ${cause ? `The log says: ${quoted(cause)}` : "No log says why: it was killed, or its files were copied before it ended."}`,
      advice:
        "Restart it, or use its results only up to that time. A limit that was not passed by then may be passed later.",
      ...(cause && { log: logOf(cause) }),
    };
    return { findings: [finding], seen: "" };
  },
};

/** Vents that share cell faces on the grid, the earlier first. */
function overlappingVents(subject: Subject): { earlier: PlacedVent; later: PlacedVent }[] {
  const vents = subject.vents().filter(({ record }) => !setsAny(record, "DEVC_ID", "CTRL_ID", "RADIUS", "IOR"));
  const pieces = vents.flatMap((vent) => vent.pieces.map((piece) => ({ vent, piece, bounds: snappedBounds(piece) })));
  const planes = Map.groupBy(
    pieces,
    ({ vent: { normal }, piece }) => `${piece.mesh.number} ${normal} ${piece.first[normal]}`,
  );
  const pairs = [...planes.values()].flatMap((plane) =>
    plane.flatMap((later, i) =>
      plane
        .slice(0, i)
        .filter(
          ({ vent, bounds }) =>
            vent.surface !== later.vent.surface &&
            overlaps(bounds, later.bounds).every((depth, axis) => axis === vent.normal || depth > SLACK),
        )
        .map(({ vent }) => ({ earlier: vent, later: later.vent })),
    ),
  );
  return [...new Map(pairs.map((pair) => [`${pair.earlier.record.line} ${pair.later.record.line}`, pair])).values()];
}

const ventOverlap: Check = {
  id: "vent-overlap",
  area: "deck",
  title: "Vents do not overlap",
  run(subject) {
    const logged = messagesOf(subject, "vent-overlap");
    const hasDeck = !subject.deck.problem;
    if (!hasDeck && !subject.messages().hasConsole && logged.length === 0)
      return { skipped: "It needs the input file or a console log." };
    const advice =
      "Where vents overlap, FDS keeps the one that comes first in the input. Move them apart, or list the one that should count first.";
    const pairs = hasDeck ? overlappingVents(subject) : [];
    // A patch that is listed before the wall or open side around it is the usual way to set it into that.
    const isInset = ({ earlier, later }: (typeof pairs)[number]): boolean =>
      overlaps(earlier.box, later.box).every(
        (depth, axis) => depth >= earlier.box.max[axis] - earlier.box.min[axis] - SLACK,
      ) &&
      !subject.burners().surfaces.has(later.surface ?? "") &&
      !subject.records.some(
        (record) => textOf(record, "ID") === later.surface && setsAny(record, "VOLUME_FLOW", "MASS_FLUX_TOTAL"),
      );
    const linesLogged = once(() => logged.map((message) => linesNamedIn(subject, message)));
    const findings = pairs.map((pair): Draft => {
      const { earlier, later } = pair;
      const said =
        logged.find((_, at) => linesLogged()[at].includes(later.record.line)) ??
        (pairs.length === 1 ? logged[0] : undefined);
      return {
        severity: isInset(pair) ? "note" : "warning",
        message: `Vents overlap, and FDS rejects ${recordName(later.record)} where it lies on ${recordName(earlier.record)}.${said ? ` ${said.file} says so for ${said.count === 1 ? "one cell" : `${said.count} cells`}.` : ""}`,
        advice,
        lines: evidenceOf([earlier, later]).lines,
        places: [{ name: "Overlap", bounds: intersection(earlier.box, later.box) }],
        ...(said && { log: logOf(said) }),
      };
    });
    if (findings.length === 0) {
      const twins =
        subject.vents().length > 0 &&
        logged.length > 0 &&
        subject.vents().every(({ record }) => !setsAny(record, "DEVC_ID", "CTRL_ID", "RADIUS", "IOR"));
      const isHarmless =
        twins &&
        subject.burners().all.every(({ losses }) => !losses.includes("taken")) &&
        !subject.records.some((record) => record.group === "SURF" && setsAny(record, "VOLUME_FLOW", "MASS_FLUX_TOTAL"));
      findings.push(
        ...logged.map((message): Draft => ({
          severity: isHarmless ? "note" : "warning",
          message: `FDS warns ${message.count === 1 ? "once" : `${message.count} times`}: ${quoted(message)}${isHarmless ? " The vents have the same surface." : ""}`,
          ...{ advice, lines: linesNamedIn(subject, message), log: logOf(message) },
        })),
      );
    }
    return {
      findings: gravestOf(findings, MOST_LINES, "overlaps of vents were found"),
      seen: "No two vents with different surfaces share a cell face.",
    };
  },
};

const ADVICE: Partial<Record<LogCode, string>> = {
  "density-clipped":
    "Clipping loses mass, and often comes before an instability. Look for a sealed space, or a flow that is too strong for its cells.",
  remark: "This is usually harmless.",
};

const fdsWarning: Check = {
  id: "fds-warning",
  area: "numerics",
  title: "FDS gave no other warnings",
  run(subject) {
    const { files, hasConsole } = subject.messages();
    const codes: LogCode[] = [
      "warning",
      "density-clipped",
      "remark",
      ...(subject.deck.problem ? ["device-outside" as const] : []),
    ];
    const findings = messagesOf(subject, ...codes).map((message): Draft => ({
      severity: message.code === "remark" ? "note" : "warning",
      message: `FDS warns${message.count > 1 ? ` ${message.count} times` : ""}${message.time === null ? "" : `, first after ${seconds(message.time)}`}: ${quoted(message)}`,
      advice: ADVICE[message.code] ?? "See what the FDS User's Guide says of it, and whether it bears on your results.",
      lines: message.code === "density-clipped" ? [] : linesNamedIn(subject, message),
      log: logOf(message),
    }));
    if (findings.length === 0 && !hasConsole)
      return { skipped: `${files.length > 0 ? `${listed(files)} has none.` : NO_LOG} ${KEEP_CONSOLE}` };
    return { findings, seen: `There are none in ${listed(files)}.` };
  },
};

export const ENDING_CHECKS = [setupError, instability, unfinished, fdsWarning];
export { ventOverlap };
