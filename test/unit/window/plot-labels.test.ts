import { expect, test } from "vitest";
import { placedRules } from "../../../native-workers/figure/rules.ts";
import { scalesOf } from "../../../native-workers/figure/scales.ts";
import { titleLines } from "../../../renderer/ui/figure/plot/titles.ts";

test("events that are too close for a label each share one, until a zoom parts them", () => {
  const rules = [10.2, 10, 50].map((x) => ({ x, label: `at ${x}` }));
  const content = { x: { name: "Time", unit: "s" }, series: [{ name: "a", x: [0, 100], y: [0, 1] }] };
  const labels = (zoom: [number, number] | null) =>
    placedRules(rules, scalesOf({ ...content, zoom }), { x: 600, y: 300 }).map(({ label }) => label);
  expect(labels(null)).toEqual(["at 10 · at 10.2", undefined, "at 50"]);
  expect(labels([9, 11])).toEqual(["at 10", "at 10.2"]);
});

test.each([
  [200, ["Average Particle Energy (pJ)"]],
  [160, ["Average Particle Energy", "(pJ)"]],
  [110, ["Average Particle", "Energy (pJ)"]],
  [70, ["Average", "Part… (pJ)"]],
])("an axis of %i pixels keeps its unit, and as much of its name as two lines hold", (pixels, lines) => {
  expect(titleLines("Average Particle Energy", "pJ", pixels)).toEqual(lines);
});
