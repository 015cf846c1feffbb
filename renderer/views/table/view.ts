import ChartLine from "@lucide/svelte/icons/chart-line";
import { defineView } from "../../app/view.ts";
import { followSeries, setTable, tableState } from "./state.ts";

export default defineView({
  id: "table",
  name: "Plot",
  icon: ChartLine,
  state: tableState,
  component: () => import("./TableView.svelte"),
  shows: ({ shape }) => shape === "table" && 2,
  adding: {
    accepts: ({ shape }) => shape === "table",
    add(ref, panel) {
      setTable(panel, ref);
      followSeries(panel);
    },
  },
});
