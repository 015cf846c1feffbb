import { expect, test } from "vitest";
import type { Finding } from "../../../native-workers/ledsa/checks/finding.ts";
import { reportOf } from "../../../native-workers/ledsa/checks/report.ts";

const blocked = (changes: Partial<Finding>): Finding => ({
  ...{ check: "blocked", severity: "error", message: "Blocked.", remedy: "Look.", array: 0 },
  ...changes,
});

test("a fault is reported once, however its remedy is worded in each channel", () => {
  const { findings } = reportOf([0, 1].map((k) => blocked({ channels: [k], remedy: `Leave out image ${k}.` })));
  expect(findings.map(({ channels }) => channels)).toEqual([[0, 1]]);
});

test("two faults with the same remedy stay two, also when a report is reported again", () => {
  expect(reportOf(reportOf([blocked({}), blocked({ cause: "veil" })]).findings).findings).toHaveLength(2);
});
