// A review as people read it. Free of Node, so the page can use it too.
import { prettyUnit } from "../../display/units.ts";
import type { RunProgress } from "../../field/model.ts";
import type { PlotPanel } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import { captionOf, columnsOf, counted, listed, seconds } from "../presenting.ts";
import type { Presentation, StudyTable } from "../study.ts";
import type { Activation, Finding, Review, ReviewPlot } from "./model.ts";
import { ACTIVATION_KINDS, activationTimeText, CHECK_STATES, SEVERITY_NAMES } from "./words.ts";

export function reviewVerdict({ findings, checks }: Review): string {
  const counts = Object.keys(SEVERITY_NAMES).flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });
  const having = (...states: string[]): number => checks.filter(({ state }) => states.includes(state)).length;
  const skipped = having("skipped") > 0 ? `; ${having("skipped")} more could not run` : "";
  return `${counts.length > 0 ? listed(counts) : "No findings"} from ${counted(having("passed", "found"), "check")}${skipped}.`;
}

/** What "never" means for this run. */
export function neverText({ progress }: { progress: RunProgress | null }): string {
  if (progress?.time === null || progress?.time === undefined) return `"Never" means that the run records no switch.`;
  const end = progress.state === "finished" ? "the end of the run" : "as far as the run has come";
  return `"Never" means not by ${seconds(progress.time)}, ${end}.`;
}

export const isHeatPlot = ({ name }: ReviewPlot): boolean => name === "heat-release" || name === "energy";

export function reviewPanel({ name: plot, title, quantity, unit, log, curves, limit }: ReviewPlot): PlotPanel {
  const isPositive = curves.every(({ values }) => values.every((value) => value >= 0));
  return {
    title,
    x: TIME,
    y: { name: quantity, unit, log, min: !log && isPositive ? 0 : null },
    series: curves.map(({ name, times, values, isTarget }, i) => ({
      name,
      x: times,
      y: values,
      // The two plots of heat share a legend in files, and their first curve.
      colour: plot === "energy" && i > 0 ? 3 + i : i,
      style: isTarget ? "dashed" : "line",
      ...(limit && { reach: [1.1 * limit.value] }),
    })),
    rules: limit && [{ y: limit.value, label: limit.name }],
  };
}

export function activationsTable(
  activations: readonly Activation[],
  run: { progress: RunProgress | null },
): StudyTable {
  const hasNever = activations.some(({ time }) => time === null);
  const columns = columnsOf(activations, [
    ["ID", ({ id }) => id],
    ["Kind", ({ kind }) => ACTIVATION_KINDS[kind]],
    ["Set point", ({ setPoint }) => setPoint],
    ["Peak", ({ peak }) => peak],
    ["Unit", ({ unit }) => prettyUnit(unit)],
    ["Time", (each) => each.time ?? activationTimeText(each), "s"],
    ["Heat release then", ({ heatRelease }) => heatRelease, "kW"],
    ["Note", ({ note }) => note ?? ""],
  ]);
  return {
    name: "activations",
    title: hasNever ? `Activations. ${neverText(run)}` : "Activations",
    columns: activations.some(({ note }) => note) ? columns : columns.slice(0, -1),
    brief: true,
  };
}

const logText = ({ log }: Finding): string => (log ? `${log.file}, line ${log.line}` : "");

export function reviewTables(
  review: Review,
): Record<"findings" | "activations" | "fires" | "meshes" | "checks", StudyTable> {
  const findings = columnsOf(review.findings, [
    ["Severity", ({ severity }) => severity],
    ["Check", ({ check }) => check],
    ["Finding", ({ message }) => message],
    ["What to do", ({ advice }) => advice],
    ["Lines of the input", ({ lines }) => lines.join(" ")],
    ["Log", logText],
  ]);
  const fires = columnsOf(review.fires, [
    ["Fire", ({ name }) => name],
    ["Peak", ({ heatRelease }) => heatRelease, "kW"],
    ["D*", ({ dStar }) => dStar, "m"],
    ["Cell size", ({ cellSize }) => cellSize, "m"],
    ["D*/dx", ({ dStarOverDx }) => dStarOverDx],
  ]);
  const meshes = columnsOf(review.meshes, [
    ["Mesh", ({ number }) => number],
    ["Name", ({ name }) => name],
    ["Cells", ({ cells }) => cells],
    ["Smallest cell", ({ cellSize }) => cellSize, "m"],
    ["Aspect", ({ aspect }) => aspect],
    ["Process", ({ process }) => process],
    ["Work of the process", ({ busySeconds }) => busySeconds, "s"],
    ["Limits the step", ({ limitsStep }) => (limitsStep === null ? null : Math.round(100 * limitsStep)), "%"],
  ]);
  const checks = columnsOf(review.checks, [
    ["Check", ({ title }) => title],
    ["Outcome", ({ state }) => CHECK_STATES[state]],
    ["Detail", ({ detail }) => detail],
  ]);
  return {
    findings: { name: "findings", title: "Findings", columns: findings },
    activations: activationsTable(review.activations, review),
    fires: { name: "fires", title: "Resolution of the fires", columns: fires, brief: true },
    meshes: {
      name: "meshes",
      title: "Load on each mesh",
      columns: meshes,
      brief: review.meshes.length > 1 && review.meshes.length <= 24,
    },
    checks: { name: "checks", title: "Checks", columns: checks },
  };
}

function findingText(finding: Finding): string {
  const { severity, check, message, advice } = finding;
  const source = finding.log ? ` See ${logText(finding)}.` : "";
  return `${SEVERITY_NAMES[severity]} (${check}): ${message.replace(/([^.])$/, "$1.")}${source} What to do: ${advice}`;
}

export function presentReview(review: Review): Presentation {
  const { name, findings, checks, plots, deck } = review;
  const skipped = Map.groupBy(
    checks.filter(({ state }) => state === "skipped"),
    ({ detail }) => detail,
  );
  const passed = checks.filter(({ state }) => state === "passed").map(({ check }) => check);
  const groups = [
    { name: "heat-release", title: "Heat release", own: plots.filter(isHeatPlot) },
    { name: "numerical-health", title: "Numerical health", own: plots.filter((plot) => !isHeatPlot(plot)) },
  ];
  return {
    title: `Review of ${name}`,
    summary: [
      reviewVerdict(review),
      ...findings.map(findingText),
      ...[...skipped].map(([reason, own]) => `Not checked (${own.map(({ check }) => check).join(", ")}): ${reason}`),
      ...(passed.length > 0 ? [`Passed: ${passed.join(", ")}.`] : []),
      ...(deck && findings.some(({ lines }) => lines.length > 0) ? [`Line numbers refer to ${deck}.`] : []),
    ],
    warnings: review.warnings,
    findings: findings.flatMap(({ severity, message }) => (severity === "note" ? [] : [{ severity, message }])),
    tables: Object.values(reviewTables(review)).filter(({ columns }) => columns[0].values.length > 0),
    figures: groups
      .filter(({ own }) => own.length > 0)
      .map(({ name: stem, title, own }) => ({
        name: stem,
        figure: {
          title,
          subtitle: name,
          caption: captionOf(review, own.flatMap(({ note }) => note ?? []).join(" ")),
          panels: own.map(reviewPanel),
        },
      })),
  };
}
