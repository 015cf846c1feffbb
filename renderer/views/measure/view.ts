import Ruler from "@lucide/svelte/icons/ruler";
import { defineView } from "../../app/view.ts";
import { measureState } from "./state.ts";

export default defineView({
  id: "measure",
  name: "Measure",
  icon: Ruler,
  order: 1,
  state: measureState,
  component: () => import("./MeasureView.svelte"),
  runEntries: ({ kind, error, datasets }) =>
    kind === "fds" && error === null && datasets.length > 0
      ? [{ title: "Measure", description: "Smoke layers, flows through doors, a member's exposure, and formulas." }]
      : [],
  wide: true,
});
