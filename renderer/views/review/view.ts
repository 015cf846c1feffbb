import ClipboardCheck from "@lucide/svelte/icons/clipboard-check";
import FileCode from "@lucide/svelte/icons/file-code";
import type { RunSummary } from "../../../preload/contract/host.ts";
import { defineView } from "../../app/view.ts";
import { deckState, reviewState } from "./state.ts";

const isFds = ({ kind, error }: RunSummary): boolean => kind === "fds" && error === null;

export default [
  defineView({
    id: "review",
    name: "Review",
    icon: ClipboardCheck,
    state: reviewState,
    component: () => import("./ReviewView.svelte"),
    runEntries: (run) =>
      isFds(run)
        ? [{ title: "Review", description: "Faults of the model and the run, and when the detectors activated." }]
        : [],
    wide: true,
  }),
  defineView({
    id: "deck",
    name: "Input file",
    icon: FileCode,
    state: deckState,
    component: () => import("./DeckView.svelte"),
    runEntries: (run) =>
      isFds(run) && run.details.inputFile
        ? [{ title: "Input file", description: "Read and search it, linked with the review and the scene." }]
        : [],
  }),
];
