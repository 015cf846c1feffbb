// Real exhaustion: the built server runs with a small heap, and a run needs more than that.
import { appendFileSync, cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { isOutOfMemory } from "../../../main/jobs/lost-worker.ts";
import type { RunSummary } from "../../../preload/contract/host.ts";
import { EXAMPLE, scratchFolder } from "../../support/files.ts";
import { connectTo, serve } from "../../support/serve.ts";

/** The large run comes first in a scan. */
function projectWithLargeRun() {
  const project = scratchFolder();
  const [large, small] = ["a", "b"].map((name) => {
    cpSync(join(EXAMPLE, "smoky_room"), join(project, name), { recursive: true });
    return join(project, name, "smoky_room.smv");
  });
  const device = (_: unknown, at: number) => `DEVICE\n D${at} % TEMPERATURE\n 3.1 3.1 2.1 0 0 -1 0 0 % null\n\n`;
  appendFileSync(large, Array.from({ length: 400_000 }, device).join(""));
  return { project, large, small };
}

const heatRelease = (run: string) => ({ tables: [{ run, dataset: "hrr.hrr" }], smooth: null, time: 90 });
const lastRow = readFileSync(join(EXAMPLE, "smoky_room", "smoky_room_hrr.csv"), "utf8")
  .trim()
  .split("\n")
  .at(-1)!;
const lastHeatRelease = [{ value: Number(lastRow.split(",")[1]) }];

test.each(["processes", "threads"])("a run that exhausts the memory of %s costs one request", async (kind) => {
  const { project, large, small } = projectWithLargeRun();
  const server = await serve([project], { env: { PLUMESCOPE_WORKERS: kind, NODE_OPTIONS: "--max-old-space-size=48" } });
  onTestFinished(() => server.stop());
  const client = await connectTo(server.url);
  const listed: RunSummary[] = [];
  client.onEvent((event) => event.type === "runs-changed" && listed.push(...event.changed));

  await client.call("project.open", { path: project });
  await client.call("project.rescan", {});
  await client.call("project.rescan", {});
  expect(listed.map(({ path, error }) => [path, error])).toEqual([
    [large, expect.stringContaining("not enough memory")],
    [small, null],
  ]);

  const doomed = client.call("tables.readings", heatRelease(large)).catch((error) => error);
  expect(await client.call("tables.readings", heatRelease(small))).toMatchObject(lastHeatRelease);
  expect((await doomed).message).toMatch(/memory.*Nothing else was lost/);
  expect(await client.call("tables.readings", heatRelease(small))).toMatchObject(lastHeatRelease);

  // The failure is not remembered, since the next start may have more memory.
  const { runs } = await client.call("project.open", { path: project });
  expect(runs.map(({ path }) => path)).toEqual([small]);
});

test("an array that cannot be had counts as a lack of memory, and one of a wrong size does not", async () => {
  const errorOf = (size: number) => (async () => new Float32Array(size))().catch((error) => error);
  expect((await Promise.all([2 ** 50, -1].map(errorOf))).map(isOutOfMemory)).toEqual([true, false]);
});
