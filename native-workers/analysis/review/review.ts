// Checks a model and its run, as a second engineer would.
import type { Run, WorkOptions } from "../../field/model.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import type { Check, Outcome } from "./check.ts";
import { FIRE_CHECKS } from "./checks/fire.ts";
import { ignoredLine } from "./checks/ignored-lines.ts";
import { ENDING_CHECKS, ventOverlap } from "./checks/logs.ts";
import { MESH_CHECKS } from "./checks/meshes.ts";
import { buriedDevices, OUTPUT_CHECKS } from "./checks/outputs.ts";
import { PROPERTY_CHECKS } from "./checks/properties.ts";
import { SETTING_CHECKS } from "./checks/settings.ts";
import { SNAPPING_CHECKS } from "./checks/snapping.ts";
import { SOLVER_CHECKS } from "./checks/solver.ts";
import { meshLoads, secondsLeft } from "./load.ts";
import type { Activation, CheckOutcome, Finding, Review, Severity } from "./model.ts";
import { plotsOf } from "./plots.ts";
import { tablesOf } from "./series.ts";
import { DEFAULT_TOLERANCE, type ReviewSettings } from "./settings.ts";
import { Subject } from "./subject.ts";

const SEVERITIES: Severity[] = ["error", "warning", "note"];
const CHECKS: Check[] = [
  ...ENDING_CHECKS,
  ...SOLVER_CHECKS,
  ...FIRE_CHECKS,
  ...MESH_CHECKS,
  ...SNAPPING_CHECKS,
  ignoredLine,
  ventOverlap,
  ...OUTPUT_CHECKS,
  ...PROPERTY_CHECKS,
  ...SETTING_CHECKS,
];

function outcomeOf(check: Check, subject: Subject): Outcome {
  const { needs = [] } = check;
  if (needs.includes("deck") && subject.deck.problem) return { skipped: subject.deck.problem };
  if ((needs.includes("geometry") && !subject.geometry) || (needs.includes("output") && !subject.hasStarted))
    return { skipped: "There is no .smv file, which describes the model as FDS built it." };
  if (needs.includes("meshes") && subject.grid().meshes.length === 0) return { skipped: "The meshes are not known." };
  try {
    return check.run(subject);
  } catch (error) {
    if (error instanceof InputError) return { skipped: error.message };
    throw error;
  }
}

function summarise({ id, area, title }: Check, outcome: Outcome): CheckOutcome {
  const named = { check: id, area, title };
  if ("skipped" in outcome) return { ...named, state: "skipped", detail: outcome.skipped };
  if ("notApplicable" in outcome) return { ...named, state: "not-applicable", detail: outcome.notApplicable };
  const [first] = outcome.findings;
  return first
    ? { ...named, state: "found", detail: first.message }
    : { ...named, state: "passed", detail: outcome.seen };
}

/** A detector in a solid says "never" for the wrong reason. */
function activationsWithCaveats(subject: Subject): Activation[] {
  const buried = new Set(subject.geometry ? buriedDevices(subject).map(({ position }) => position) : []);
  return subject
    .activations()
    .map((activation) =>
      activation.position && buried.has(activation.position)
        ? { ...activation, note: [activation.note, "It lies inside an obstruction."].filter(Boolean).join(" ") }
        : activation,
    );
}

export function reviewRun(
  run: Run,
  { tolerance = DEFAULT_TOLERANCE }: ReviewSettings = {},
  { onProgress }: WorkOptions = {},
): Review {
  if (run.kind !== "fds")
    throw new InputError(`${run.path} is not an FDS run, and only those can be reviewed.`, { file: run.path });
  const subject = new Subject(run, tolerance);
  const outcomes = CHECKS.map((check, done) => {
    onProgress?.({ done, total: CHECKS.length, label: "Reviewing" });
    return { check, outcome: outcomeOf(check, subject) };
  });
  const findings = outcomes.flatMap(({ check, outcome }) =>
    "findings" in outcome
      ? outcome.findings.map((draft): Finding => ({ check: check.id, lines: [], places: [], ...draft }))
      : [],
  );
  const tables = [...tablesOf(run, "hrr"), ...tablesOf(run, "device")].flatMap(({ files }) => files);
  return {
    name: run.name,
    deck: subject.deck.file,
    progress: subject.progress && { ...subject.progress, secondsLeft: secondsLeft(subject) },
    findings: findings.sort((one, other) => SEVERITIES.indexOf(one.severity) - SEVERITIES.indexOf(other.severity)),
    checks: outcomes.map(({ check, outcome }) => summarise(check, outcome)),
    activations: activationsWithCaveats(subject),
    fires: subject.fires(),
    meshes: meshLoads(subject),
    plots: plotsOf(subject),
    version: VERSION,
    sources: [
      { path: run.path, files: [...new Set([subject.deck.file ?? [], subject.messages().files, tables].flat())] },
    ],
    settings: { tolerance },
    // All that a run without a model warns of is its refusal, which is a finding.
    warnings: subject.geometry || run.datasets.length > 0 ? run.warnings().map(({ message }) => message) : [],
  };
}
