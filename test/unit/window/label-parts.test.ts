import { expect, test } from "vitest";
import type { AxisIndex } from "../../../native-workers/field/model.ts";
import { labelParts } from "../../../renderer/shell/tree/label-parts.ts";

test.each<[where: string, rest: string, spans: AxisIndex[]]>([
  ["z = 2.0 m", ", cell-centred", [0, 1]],
  ["x = 2.0 m, y = 1.0 m", " (door, east)", [2]],
  ["x = 2.0 m, y = 1.0 m, z = 0.5 m", "", []],
  ["3D", ", cell-centred", [0, 1, 2]],
])("the tree keeps all of %s in sight", (where, rest, spans) => {
  const place = where + rest;
  expect(labelParts(`Temperature, ${place}`, { place, spans })).toEqual(["Temperature,", ` ${where}`, rest]);
});
