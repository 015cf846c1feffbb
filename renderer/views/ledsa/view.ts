import Calculator from "@lucide/svelte/icons/calculator";
import Cctv from "@lucide/svelte/icons/cctv";
import CloudFog from "@lucide/svelte/icons/cloud-fog";
import Crosshair from "@lucide/svelte/icons/crosshair";
import ImagePlus from "@lucide/svelte/icons/image-plus";
import Lightbulb from "@lucide/svelte/icons/lightbulb";
import Ruler from "@lucide/svelte/icons/ruler";
import { z } from "zod";
import { defineView } from "../../app/view.ts";
import { isCamera } from "./stack/cameras.ts";
import { instrumentState, intensityState, resultState, setupState, solveState } from "./state.ts";

/** Ahead of the general views of fields and tables. */
const FIRST = 10;

export default [
  defineView({
    id: "ledsa-solve",
    name: "Check and solve",
    icon: Calculator,
    state: solveState,
    component: () => import("./solve/SolveView.svelte"),
    runEntries: ({ kind }) =>
      kind === "ledsa"
        ? [{ title: "Check and solve", description: "Check the measurements and compute extinction coefficients." }]
        : [],
    wide: true,
  }),
  defineView({
    id: "ledsa-setup",
    name: "Set up",
    icon: Crosshair,
    state: setupState,
    component: () => import("./setup/SetupView.svelte"),
    runEntries: ({ kind, details }) =>
      kind === "ledsa" && !details.stacked
        ? [{ title: "Set up", description: "The photos, LEDs, arrays, times, camera and layers, step by step." }]
        : [],
    wide: true,
  }),
  defineView({
    id: "ledsa-instrument",
    name: "Compare with an instrument",
    icon: Ruler,
    state: instrumentState,
    component: () => import("./instrument/InstrumentView.svelte"),
    runEntries: ({ kind, datasets }) =>
      kind === "ledsa" && datasets.some((dataset) => dataset.kind === "extinction")
        ? [
            {
              title: "Compare with an instrument",
              description: "A layer against a laser meter: peak and plateau ratios.",
            },
          ]
        : [],
    wide: true,
  }),
  defineView({
    id: "ledsa-new",
    name: "New experiment from photos",
    icon: ImagePlus,
    state: z.object({}),
    component: () => import("./setup/NewExperiment.svelte"),
    projectEntries: () => [{ title: "New experiment from photos" }],
    wide: true,
  }),
  defineView({
    id: "ledsa-new-stack",
    name: "New stack of cameras",
    icon: Cctv,
    state: z.object({}),
    component: () => import("./stack/NewStack.svelte"),
    projectEntries: (runs) => (runs.filter(isCamera).length > 1 ? [{ title: "New stack of cameras" }] : []),
    wide: true,
  }),
  defineView({
    id: "ledsa-result",
    name: "Extinction",
    icon: CloudFog,
    state: resultState,
    component: () => import("./results/ResultView.svelte"),
    shows: ({ kind }, run) => run.kind === "ledsa" && kind === "extinction" && FIRST,
  }),
  defineView({
    id: "ledsa-intensities",
    name: "LED intensities",
    icon: Lightbulb,
    state: intensityState,
    component: () => import("./results/IntensityView.svelte"),
    shows: ({ kind }) => kind === "led-intensity" && FIRST,
  }),
];
