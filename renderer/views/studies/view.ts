import Camera from "@lucide/svelte/icons/camera";
import ChartScatter from "@lucide/svelte/icons/chart-scatter";
import DoorOpen from "@lucide/svelte/icons/door-open";
import Eye from "@lucide/svelte/icons/eye";
import GitCompare from "@lucide/svelte/icons/git-compare";
import type { RunSummary } from "../../../preload/contract/host.ts";
import { project } from "../../app/project.svelte.ts";
import { defineView } from "../../app/view.ts";
import { experimentState, measuredState, runsState, sightState, tenabilityState } from "./state.ts";

/** A run's entry, where it applies. */
const entry = (title: string, description: string, applies: (run: RunSummary) => boolean) => (run: RunSummary) =>
  run.error === null && applies(run) ? [{ title, description }] : [];

const isFds = ({ kind, datasets }: RunSummary): boolean => kind === "fds" && datasets.length > 0;
const projectHas = (kind: string, beside: RunSummary): boolean =>
  project.runs.some((run) => run.kind === kind && run.path !== beside.path);

export default [
  defineView({
    id: "tenability",
    name: "Tenability",
    icon: DoorOpen,
    state: tenabilityState,
    component: () => import("./tenability/TenabilityView.svelte"),
    runEntries: entry(
      "Tenability",
      "When each limit is first exceeded, on the floor, along a route and for exit signs.",
      isFds,
    ),
    wide: true,
  }),
  defineView({
    id: "sight",
    name: "Line of sight",
    icon: Eye,
    state: sightState,
    component: () => import("./sight/SightView.svelte"),
    runEntries: entry("Line of sight", "The smoke along any line over time, and what blocks it.", isFds),
    wide: true,
  }),
  defineView({
    id: "compare-runs",
    name: "Compare with a run",
    icon: GitCompare,
    state: runsState,
    component: () => import("./runs/RunsView.svelte"),
    runEntries: entry(
      "Compare with a run",
      "Devices, fields and input files side by side, the largest differences first.",
      (run) => projectHas(run.kind, run),
    ),
    wide: true,
  }),
  defineView({
    id: "compare-measurements",
    name: "Compare with measurements",
    icon: ChartScatter,
    state: measuredState,
    component: () => import("./measured/MeasuredView.svelte"),
    runEntries: entry(
      "Compare with measurements",
      "Pair a CSV or Excel table with the devices, for NIST's bias factor and scatter.",
      isFds,
    ),
    wide: true,
  }),
  defineView({
    id: "compare-experiment",
    name: "LEDSA against FDS",
    icon: Camera,
    state: experimentState,
    component: () => import("./experiment/ExperimentView.svelte"),
    runEntries: entry(
      "LEDSA against FDS",
      "Measured and simulated transmission of each LED, and the two extinction maps.",
      (run) => (isFds(run) ? projectHas("ledsa", run) : run.kind === "ledsa" && projectHas("fds", run)),
    ),
    wide: true,
  }),
];
