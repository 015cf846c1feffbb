import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ask, plumescope } from "../../support/cli.ts";
import { scratchCopy, scratchFolder } from "../../support/files.ts";
import { writeLedsaPhotos } from "../../support/ledsa-case.ts";
import { newCase, RESULT, rowsOf, snapshot, solvedCopy, textOf } from "./support.ts";

test("LEDSA's flags, one after another or together, write what a run writes", async () => {
  const { folder: cwd } = await newCase();
  const flags = (...words: string[]) =>
    expect(plumescope(["ledsa", ...words], { cwd })).toMatchObject({
      status: 0,
      stderr: words.includes("-a") ? expect.stringMatching(/^note: tone-curve\n.*\n.*\n$/) : "",
    });
  flags("-s1");
  expect(textOf(cwd, "analysis/led_search_areas.csv")).toMatch(/^# LED id,/);
  flags("-s2", "-s3_fast", "-g");
  expect(rowsOf(cwd, "analysis/channel1/6_led_positions.csv")[0]).toHaveLength(5);
  expect(existsSync(join(cwd, "analysis/channel0"))).toBe(false);
  writeFileSync(join(cwd, "mean_all_cc_matrix_integral.csv"), "1,0,0\n0,1,0\n0,0,1\n");
  flags("-s2", "-s3_fast", "-rgb", "-coord", "--cc", "--cc_channels", "0", "1", "-a");
  expect(rowsOf(cwd, RESULT.replace("_led_", "_cc_led_"))).toEqual(rowsOf(await solvedCopy(), RESULT));
});

test("the fit runs on several threads to the same bytes as on one", async () => {
  const { folder } = await newCase({ times: [0, 10, 20], format: "png8" }, { fit_leds: true, num_skip_leds: 9 });
  const copy = scratchCopy(folder);
  expect(ask("ledsa", "run", folder, "--threads", "1").photosRead).toBe(3);
  ask("ledsa", "run", copy, "--threads", "2");
  expect(rowsOf(copy, "analysis/channel0/1_led_positions.csv")[0]).toHaveLength(18);
  expect(snapshot(copy)).toEqual(snapshot(folder));
});

test("check extracts what it needs, names a fault and solves nothing", async () => {
  const { folder } = await newCase({ times: [-20, -10, 0, 10, 20, 300] });
  expect(ask("ledsa", "check", folder).findings).toContainEqual(
    expect.objectContaining({ check: "time-gaps", severity: "warning" }),
  );
  expect(existsSync(join(folder, RESULT))).toBe(false);
});

test("templates replace a file only with a copy", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "config.ini"), "# mine");
  expect(
    plumescope(["ledsa", "-conf", "photos/", "7", "-conf_a", "-conf_s", "--n_simulations", "3"], { cwd }).status,
  ).toBe(0);
  expect(textOf(cwd, "config.ini")).toMatch(/img_directory = photos\/[^]*ref_img_id = 7/);
  expect(textOf(cwd, "config_stacked.ini")).toMatch(/\[simulation_2\][^]*0 = 0:0 1:0 2:0/);
  expect(textOf(cwd, "analysis/backup/config.ini")).toBe("# mine");
});

test("init and status guide the way, and faults have their exit codes", () => {
  const folder = scratchFolder();
  writeLedsaPhotos(folder, { times: [0, 1] });
  expect(plumescope(["ledsa", "run", folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("ledsa init"),
  });
  expect(ask("ledsa", "init", folder, "--set", "camera_position=0 0 1").missing).not.toContain("camera_position");
  expect(ask("ledsa", "status", folder).steps.map(({ state }: { state: string }) => state)).toEqual(
    Array(6).fill("missing"),
  );
  expect(plumescope(["ledsa", "-s4"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("unknown option '-s4'"),
  });
  expect(plumescope(["ledsa", "--n_simulations", "3"]).stderr).toContain("goes with -conf_s");
  expect(plumescope(["ledsa", "--cc_channels", "0", "0", "-a"]).stderr).toContain("names a channel twice");
});
