import { expect, test } from "vitest";
import type { Curve } from "../../../preload/contract/tables.ts";
import { choiceOf, limitsOf, type TablePanel, tableState } from "../../../renderer/views/table/state.ts";

const panelWith = (state: object) => ({ state: tableState.parse(state) }) as TablePanel;

test("a limit of 120 °C does not become one of 120 kW", () => {
  const panel = panelWith({ max: 120, limitUnit: "C" });
  expect([limitsOf(panel, "C"), limitsOf(panel, "kW")]).toEqual([
    [null, 120],
    [null, null],
  ]);
});

test("a limit from a layout that names no unit still holds", () => {
  expect(limitsOf(panelWith({ max: 120 }), "kW")).toEqual([null, 120]);
});

test("an export takes each column from its own table, and no table whose curves are all hidden", () => {
  const tables = ["a", "hidden", "b"].map((run) => ({ run, dataset: "tree" }));
  const curves = [
    { ...tables[0], name: "low", columns: 2 },
    { ...tables[2], name: "high", columns: 2 },
  ] as Curve[];
  expect(choiceOf(tables, curves)).toEqual({ datasets: [tables[0], tables[2]], columns: ["1:low", "2:high"] });
});
