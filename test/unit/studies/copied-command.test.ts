import { join } from "node:path";
import { expect, test } from "vitest";
import { toJson } from "../../../main/cli/output.ts";
import { plainCommandLine } from "../../../native-workers/export/command-line.ts";
import { ask } from "../../support/cli.ts";
import { EXAMPLE } from "../../support/files.ts";
import { openInHost } from "../../support/host.ts";

const smoky = join(EXAMPLE, "smoky_room", "smoky_room.smv");
const twoMesh = join(EXAMPLE, "two_mesh_room", "two_mesh_room.smv");

const STUDIES = {
  tenability: {
    method: "studies.tenability",
    run: smoky,
    settings: {
      height: 2,
      criteria: [
        { quantity: "visibility", limit: 5 },
        { quantity: "co", limit: 20, height: 1.6 },
      ],
      region: [0, 4, 0, 3.5],
      route: {
        points: [
          [0.4, 2],
          [2.6, 2.6],
        ],
        start: 30,
      },
      routes: [
        {
          points: [
            [1, 3],
            [3, 3],
          ],
          speed: 0.5,
        },
      ],
      signs: [{ at: [3.9, 3], facing: 180 }],
    },
  },
  sight: {
    method: "studies.sight",
    run: smoky,
    settings: { dataset: "slice.soot-density.3d", from: [0.1, 2.5, 2.1], to: [3.9, 2.5, 2.1], massExtinction: 7000 },
  },
  table: {
    method: "studies.compareTable",
    run: twoMesh,
    table: join(EXAMPLE, "synthetic_measurements.csv"),
    settings: {
      pairs: [{ column: "Flux floor", device: "Bob's gauge" }],
      columnUnits: [{ column: "Tmax", unit: "K" }],
      average: 2,
      weighted: true,
      metric: "peak",
    },
  },
  experiment: {
    method: "studies.compareExperiment",
    run: smoky,
    experiment: join(EXAMPLE, "synthetic_ledsa"),
    settings: {
      offset: [0, -0.1, 0],
      timeShift: -2,
      massExtinction: [7000, 8000, 9000],
      arrays: [1],
      channels: [0],
      solver: "linear",
    },
  },
};

test.each(Object.entries(STUDIES))(
  "%s: the copied command has the view's settings",
  async (kind, { method, ...input }) => {
    const { client } = await openInHost(EXAMPLE);
    const inApp = JSON.parse(toJson(await client.call(method as never, input as never)));
    const printed = ask(...(await client.call("studies.arguments", { study: { [kind]: input } } as never)));
    expect(printed.settings).toMatchObject(inApp.settings);
    expect(printed.sources).toEqual(inApp.sources);
  },
);

test("a command is offered only where its shell can be given the words safely", () => {
  expect(plainCommandLine(["sight", "/fires/Bob's $(run).smv"])).toBe("plumescope sight '/fires/Bob'\\''s $(run).smv'");
  expect(plainCommandLine(["sight", "C:\\fires\\a b.smv"])).toBe('plumescope sight "C:\\fires\\a b.smv"');
  expect(plainCommandLine(["sight", "C:\\fires\\%PATH%.smv"])).toBeNull();
});
