import FileText from "@lucide/svelte/icons/file-text";
import ListChecks from "@lucide/svelte/icons/list-checks";
import { defineView } from "../../app/view.ts";
import { campaignState, reportState } from "./state.ts";

export default [
  defineView({
    id: "campaign",
    name: "Campaign",
    icon: ListChecks,
    state: campaignState,
    wide: true,
    component: () => import("./CampaignView.svelte"),
    // Also without runs: input files that FDS refused are no runs, and only the campaign lists them.
    projectEntries: () => [{ title: "Campaign" }],
  }),
  defineView({
    id: "report",
    name: "Report",
    order: 2,
    icon: FileText,
    state: reportState,
    component: () => import("./ReportView.svelte"),
    runEntries: ({ error }) =>
      error === null
        ? [{ title: "Report", description: "Key figures and pictures on one page that prints well." }]
        : [],
  }),
];
