import { Command } from "commander";
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { addExportOptions, exportOptionsOf } from "../../../main/cli/export-options.ts";
import { commandArguments, commandLine, unescapeText } from "../../../native-workers/export/command-line.ts";
import { OPTION_NAMES } from "../../../native-workers/export/flags.ts";
import type { ExportOptions } from "../../../native-workers/export/options.ts";
import { Cancelled, exportDataset, openRun } from "../../../native-workers/index.ts";
import { digestsBelow } from "../../support/campaign.ts";
import { plumescope } from "../../support/cli.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../../support/files.ts";
import { exported, linesOf, points, slice, volume } from "./support.ts";

const ROOM = join(EXAMPLE, "smoky_room");

const EVERYTHING: Required<ExportOptions> = {
  ...{ frame: 3, time: [-1.5, 2e-14], times: [-1, null], every: 2, average: true, plane: { axis: 1, position: -0.3 } },
  ...{
    side: "upper",
    facing: -3,
    obstruction: null,
    at: [
      [-1, 0, 2],
      [1, 1, 1],
    ],
    from: [-1, 2, 3],
    to: [4, 5, 6],
  },
  ...{ columns: ["a, b", "-c"], plot: "density", bins: 7, unweighted: true, smooth: 2.5, raw: true },
  ...{
    units: { temperature: "F", power: "MW" },
    colours: ["#ffffff", "#0a0b0c"],
    reverseColours: true,
    bands: [-1, 0, 2.5],
    limit: -3,
    labels: ['-1,2,3:Stair, "B": 50%'],
    colourMap: "blue-red",
    scale: "log",
    range: [null, 1e21],
    xRange: [-2, -1],
  },
  ...{
    yRange: [0, 1],
    logAxes: ["x", "y"],
    overlays: [],
    title: "",
    width: 300,
    height: 200,
    dpi: 72,
    theme: "dark",
    fps: 0.5,
  },
  ...{
    rangeOf: "all",
    stripes: true,
    xZoom: [null, -3],
    yZoom: [1, 2],
    aspect: "free",
    levels: [-5, 1e-3],
    lineAt: -2,
  },
  ...{
    allDevices: true,
    marks: [[-1, 0, 2]],
    markFrom: [-1, 0, 0],
    markTo: [1, 0, 0],
    events: "own",
    seriesColours: [3],
  },
};

const named = (text: string) => ({ datasets: [{ run: "run", dataset: `a${text}` }], options: {} });
const signs = fc.string({ unit: fc.constantFrom(..."a1 '\"`$%!^&|<>(){}[]*?~#;=,\\\n\x1b“ü") });

describe("the copied command", () => {
  it("carries every option through the command's own parser", () => {
    expect(Object.keys(EVERYTHING).sort()).toEqual(OPTION_NAMES.toSorted());
    const command = addExportOptions(new Command().argument("<words...>").option("--out <file>").exitOverride());
    command.parse(commandArguments({ datasets: [{ run: "r", dataset: "-d" }], options: EVERYTHING }, "o.png"), {
      from: "user",
    });
    expect(exportOptionsOf(command.opts())).toEqual(EVERYTHING);
    expect(command.args).toEqual(["export", "r", "-d"]);
  });

  it.skipIf(process.platform === "win32")("gives a POSIX shell any name as it is", () => {
    const names = fc.sample(signs, 200);
    const lines = names.map((name) => commandLine(named(name), "o.csv", "posix"));
    const script = ["plumescope() { printf '%s\\0' \"$@\"; echo; }", ...lines].join("\n");
    const calls = spawnSync("sh", { input: script, encoding: "utf8", cwd: scratchFolder() }).stdout.split("\n");
    names.forEach((name, i) => {
      const words = calls[i].split("\0");
      expect(words[1] === "--escaped" ? unescapeText(words[3]) : words[2]).toBe(`a${name}`);
    });
  });

  it("leaves nothing that cmd or PowerShell would act on", () => {
    const request = { datasets: [{ run: "C:\\My Runs\\a.smv", dataset: 'O2 % & "x"' }], options: { time: [1, 2] } };
    expect(commandLine(request, "o.csv")).toBe(
      'plumescope export --escaped "C:\\My Runs\\a.smv" "O2 {25} {26} {22}x{22}" --time "1,2" --out o.csv',
    );
    fc.assert(
      fc.property(signs, (name) => {
        const [, escaped, quoted, bare] =
          /^plumescope export (--escaped )?run (?:"([^"%$`!^&|<>“\p{Cc}]*)(?<!\\)"|([\w\\]+)) --out o$/u.exec(
            commandLine(named(name), "o", "windows"),
          )!;
        expect((escaped ? unescapeText : String)(quoted ?? bare)).toBe(`a${name}`);
      }),
    );
  });
});

describe("export", () => {
  it("overlays runs, and reads escaped text", () => {
    const out = join(scratchFolder(), "both.csv");
    const { stdout } = plumescope([
      "export",
      ROOM,
      "{48}RR",
      "--escaped",
      "--and",
      join(EXAMPLE, "two_mesh_room"),
      "HRR",
      "--units",
      "mw",
      "--out",
      out,
      "--json",
    ]);
    expect(JSON.parse(stdout)).toEqual({ path: out, warnings: [], bytes: readFileSync(out).length });
    expect(linesOf(out)[0]).toBe("Time (s),smoky_room: HRR (MW),two_mesh_room: HRR (MW)");
  });

  it("tells wrong usage from bad input", () => {
    const run = (...args: string[]) => plumescope(["export", ROOM, "HRR", ...args], { cwd: scratchFolder() });
    expect(run("--out", "a.vtk")).toMatchObject({ status: 2, stderr: expect.stringContaining(".pvd") });
    expect(run("--out", "a.stl")).toMatchObject({
      status: 1,
      stderr: "error: A .stl file cannot hold series. These can: .png, .svg, .csv, .npy, .npz.\n",
    });
  });

  it.each([
    [volume, "a.png", {}, /not flat. Cut it with --plane/],
    [volume, "a.csv", { smooth: 3 }, /take some with --at/],
    [volume, "a.csv", { frame: 1, times: [0, 1] }, /--frame and --times do not go together/],
    [volume, "a.csv", { from: [0, 0, 0] }, /both --from and --to/],
    [volume, "a.csv", { times: [7, 8] }, /runs from 0 s to 2 s/],
    [volume, "a.csv", { every: 0 }, /--every must be/],
    [slice, "a.png", { overlays: ["vectors"] }, /has no vectors/],
    [slice, "a.png", { plot: "space-time" }, /--from and --to/],
    [points, "a.csv", { plane: { axis: 0, position: 1 } }, /--plane is for a field/],
    [[slice, { ...slice, axes: slice.axes.with(1, { name: "Px", unit: "" }) }], "a.csv", {}, /different axes/],
    [points, "a.npy", {}, /one frame of points/],
  ] as unknown as [typeof volume, string, ExportOptions, RegExp][])(
    "says what to do instead: %#",
    async (dataset, name, options, message) => {
      const folder = scratchFolder();
      await expect(exported(dataset, name, options, folder)).rejects.toMatchObject({
        name: "InputError",
        message: expect.stringMatching(message),
      });
      expect(readdirSync(folder)).toEqual([]);
    },
  );

  it.each(["a.csv", "a.npz", "a.pvd"])("leaves an older %s as it was when cancelled", async (name) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, name), "old");
    const onProgress = ({ done }: { done: number }) => {
      if (done === 2) throw new Cancelled();
    };
    await expect(exported(volume, name, { onProgress }, folder)).rejects.toThrow(Cancelled);
    expect(
      readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((each) => each.isFile())
        .map((each) => each.name),
    ).toEqual([name]);
    expect(readFileSync(join(folder, name), "utf8")).toBe("old");
  });

  it("leaves the frames of an older VTK series as they were when cancelled", async () => {
    const folder = scratchFolder();
    await exported(volume, "a.pvd", { times: [0, 5] }, folder);
    const before = digestsBelow(folder);
    const onProgress = ({ done }: { done: number }) => {
      if (done === 2) throw new Cancelled();
    };
    await expect(exported(volume, "a.pvd", { units: { temperature: "K" }, onProgress }, folder)).rejects.toThrow(
      Cancelled,
    );
    expect(digestsBelow(folder)).toEqual(before);
  });

  it("replaces its own files in a run's folder, and none of any run's", async () => {
    const project = scratchCopy(EXAMPLE);
    const save = (...path: string[]) =>
      exportDataset(join(project, "smoky_room"), "HRR", join(project, ...path), { dpi: 24 });
    for (const name of ["smoky_room_2.csv", "smoky_room_2.png"])
      expect(await save("smoky_room", name)).toEqual(await save("smoky_room", name));
    const table = readdirSync(join(project, "synthetic_ledsa", "analysis")).find((name) => name.endsWith(".csv"))!;
    for (const path of [
      ["smoky_room", "smoky_room_devc.csv"],
      ["two_mesh_room", "two_mesh_room_hrr.csv"],
      ["synthetic_ledsa", "images", "IMG_0001.png"],
      ["synthetic_ledsa", "analysis", table],
    ]) {
      await expect(save(...path)).rejects.toThrow(/does not replace it/);
      expect(readFileSync(join(project, ...path))).toEqual(readFileSync(join(EXAMPLE, ...path)));
    }
  });

  it("takes the library's own cut of a dataset, not the whole", async () => {
    const run = await openRun(ROOM);
    const cut = run.slices.get("slice.soot-density.3d").select({ z: 1 });
    const { path } = await exportDataset(run, cut, join(scratchFolder(), "cut.csv"), { frame: 3 });
    expect(
      new Set(
        linesOf(path)
          .slice(1)
          .map((row) => row.split(",")[3]),
      ),
    ).toEqual(new Set(["1"]));
  });
});
