import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createStack, editStack, stackOf } from "../../../native-workers/ledsa/setup/stack.ts";
import { checkLedsa, runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { readLedsaSettings, saveLedsaSettings } from "../../../native-workers/ledsa/setup/settings.ts";
import { scratchFolder } from "../../support/files.ts";
import { SMALL_CASE, writeLedsaCase } from "../../support/ledsa-case.ts";

/** The high camera numbers the two strips the other way round. */
async function twoCameras() {
  const project = scratchFolder();
  const [stack, low, high] = ["stack", "low", "high cam"].map((name) => join(project, name));
  await writeLedsaCase(low);
  const strips = SMALL_CASE.strips.toReversed();
  await writeLedsaCase(high, { camera: [0, 0, 2], strips }, { domain_bounds: [0.4, 2.8], num_ref_images: 2 });
  await createStack(stack, [low, high]);
  const file = join(stack, "config_stacked.ini");
  return { stack, low, high, file, text: () => readFileSync(file, "utf8") };
}

test("a new stack joins the strips that stand in one place, and can be solved", async () => {
  const { stack, text } = await twoCameras();
  expect(text()).toMatch(/\[led_arrays\]\n +0 = 0:0 1:1\n +1 = 0:1 1:0\n[^]*path = \.\.\/high cam\n/);
  expect(readLedsaSettings(stack).values).toMatchObject({ domain_bounds: [0.4, 2.8], num_layers: 5 });
  expect((await stackOf(stack)).cameras).toMatchObject([
    { name: "low", values: { camera_position: [0, 0, 1.2], num_ref_images: 3 }, problems: [] },
    { name: "high cam", values: { camera_position: [0, 0, 2], num_ref_images: 2 }, problems: [] },
  ]);
  const { results } = await runLedsa(stack, { threads: 1 });
  expect(results.map(({ array }) => array)).toEqual([0, 1]);
});

test("of two strips near one place, the nearer is joined", async () => {
  const { stack, low, high, text } = await twoCameras();
  const rowsAt = (...xs: number[]) => xs.map((x) => [x, 3, 2.4, x, 3, 0.4]);
  await editStack(stack, { kind: "remove-camera", camera: 1 });
  await saveLedsaSettings(low, { led_array_edge_coordinates: rowsAt(0, 2) });
  await saveLedsaSettings(high, { led_array_edge_coordinates: rowsAt(0.05, 0.01) });
  await editStack(stack, { kind: "add-camera", folder: high });
  expect(text()).toMatch(/0 = 0:0 1:1\n +1 = 0:1\n +2 = 1:0\n/);
});

test("a camera that has moved is found again, and one that is taken out leaves the rest as it was", async () => {
  const { stack, high, file, text } = await twoCameras();
  writeFileSync(file, text().replace("[simulation_1]", "[Simulation_01]").replace("[led_arrays]", "$&\n# by tape"));
  renameSync(high, `${high} 2`);
  expect((await stackOf(stack)).cameras[1]).toMatchObject({
    folder: null,
    problems: ["There is no folder ../high cam."],
  });
  await editStack(stack, { kind: "move-camera", camera: 1, folder: `${high} 2` });
  await editStack(stack, { kind: "set-camera", camera: 1, changes: { pane_distance: 0.2 } });
  const { cameras } = await stackOf(stack);
  expect(cameras.map(({ values }) => values.pane_distance)).toEqual([null, 0.2]);
  expect(cameras[1].strips).toEqual([
    { array: 0, place: [0.3, 3.1] },
    { array: 1, place: [-0.3, 3] },
  ]);

  await editStack(stack, { kind: "set-array", array: 1, members: [{ camera: 1, array: 0 }] });
  await editStack(stack, { kind: "remove-camera", camera: 1 });
  expect(text()).toMatch(/\[led_arrays\]\n# by tape\n +0 = 0:0\s*$/);
  expect(text()).not.toMatch(/simulation_0?1|pane_distance = 0.2/i);
});

test("a bad edit is refused and writes nothing", async () => {
  const { stack, low, high, text } = await twoCameras();
  const before = text();
  for (const [edit, cause] of [
    [{ kind: "add-camera", folder: low }, "in the stack already"],
    [{ kind: "move-camera", camera: 0, folder: join(low, "images") }, "has no config.ini"],
    [{ kind: "set-camera", camera: 0, changes: { camera_position: [1, 2] } }, "give 3 numbers"],
    [{ kind: "set-camera", camera: 7, changes: {} }, "no camera 7"],
    [{ kind: "set-array", array: 0, members: [{ camera: 7, array: 0 }] }, "no [simulation_7]"],
  ] as [Parameters<typeof editStack>[1], string][])
    await expect(editStack(stack, edit)).rejects.toThrow(cause);
  for (const taken of [stack, low])
    await expect(createStack(taken, [low, high])).rejects.toThrow("holds an experiment");
  expect(text()).toBe(before);
});

test("cameras that count from different moments, or join different strips, do not pass the checks", async () => {
  const { stack, high } = await twoCameras();
  const findings = async () => (await checkLedsa(stack)).findings.filter(({ check }) => check === "cameras");
  expect(await findings()).toEqual([]);
  await saveLedsaSettings(high, { start_time: "10:30:10" });
  expect((await findings())[0]).toMatchObject({ severity: "error", message: expect.stringContaining("10 s apart") });
  await saveLedsaSettings(high, { start_time: "10:30:00" });
  await editStack(stack, { kind: "set-array", array: 0, members: [0, 1].map((camera) => ({ camera, array: 0 })) });
  expect(await findings()).toMatchObject([{ severity: "warning", message: expect.stringContaining("0.61 m apart") }]);
});
