import { decode } from "fast-png";
import { readFileSync } from "node:fs";
import { BufferSource, EncodedPacketSink, Input, MP4 } from "mediabunny";
import { describe, expect, it } from "vitest";
import { colourTable, tableColour } from "../../../native-workers/display/colour-maps.ts";
import type { Figure, MapPanel } from "../../../native-workers/figure/model.ts";
import { colouringOf } from "../../../native-workers/figure/colours.ts";
import { figureToSvg } from "../../../native-workers/export/figure/svg.ts";
import { toYuv } from "../../../native-workers/export/movie/h264.ts";
import { datasetFigure } from "../../../native-workers/export/pictures/dataset-figure.ts";
import type { ExportOptions } from "../../../native-workers/export/options.ts";
import { cellAxis, flatAxis } from "../../../native-workers/field/grid/axis.ts";
import { findDataset } from "../../../native-workers/field/datasets/find-dataset.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { EXAMPLE } from "../../support/files.ts";
import { join } from "node:path";
import { exported, fieldOn, points, slice, surface, volume } from "./support.ts";

const textsOf = (svg: string) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
const areasOf = (svg: string) =>
  [...svg.matchAll(/<svg x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/g)].map((match) =>
    match.slice(1).map(Number),
  );

async function figureOf(name: string, id: string, options: ExportOptions) {
  const run = await readRun(join(EXAMPLE, name));
  return datasetFigure([{ run, dataset: findDataset(run, id) }], options);
}

describe("figures", () => {
  const plot = (x: ArrayLike<number>, y: ArrayLike<number>, label = ""): Figure => ({
    title: label,
    caption: label,
    panels: [
      {
        title: label,
        x: { name: label, unit: label },
        y: { name: label, unit: "", min: 0, max: 10 },
        series: [{ name: label, x, y, colour: label || "#123456" }],
        rules: label ? [{ y: 5, label }] : [],
        legend: true,
      },
    ],
  });

  it("keep users' text as text", () => {
    const svg = figureToSvg(plot([0, 1], [0, 1], '"><img onerror=alert(1)>\0&'));
    expect(new Set(svg.match(/(?<=<)\w+/g))).toEqual(new Set(["svg", "title", "rect", "g", "text", "path"]));
    expect(svg).not.toMatch(/\0|&(?!#\d+;)/);
  });

  it("thin a long line and keep its one peak", () => {
    const x = new Float64Array(200_000).map((_, i) => i);
    const svg = figureToSvg(
      plot(
        x,
        x.map((i) => (i === 123_457 ? 10 : 1 + (i % 2))),
      ),
    );
    const heights = /d="M([^"]*)" fill="none" stroke="#123456"/
      .exec(svg)![1]
      .split("L")
      .map((point) => Number(point.split(" ")[1]));
    expect(heights.length).toBeLessThan(10_000);
    expect(Math.min(...heights)).toBeCloseTo(areasOf(svg)[0][1], 1);
  });

  it("draw no NaN for empty, constant or extreme data", () => {
    for (const y of [[], [NaN], [5, 5], [0, 0], [-1e300, 1e300], [1e-300, 2e-300]]) {
      for (const log of [false, true]) {
        const series = (["line", "points"] as const).map((style) => ({ name: "", style, x: y.map((_, i) => i), y }));
        expect(figureToSvg({ panels: [{ x: { name: "", unit: "" }, y: { log }, series }] })).not.toMatch(
          /NaN|Infinity/,
        );
      }
    }
  });

  it("refuse a size that would not fit in memory", () => {
    expect(() => figureToSvg(plot([0], [0]), { width: 8000, dpi: 2400 })).toThrow(/over the limit/);
  });
});

describe("pictures of datasets", () => {
  it("colour each cell by its value, the right way up, at the stated resolution", async () => {
    const options = { frame: 0, range: [0, 17] as [number, number], dpi: 192 };
    const svg = readFileSync(await exported(slice, "m.svg", options), "utf8");
    const png = decode(readFileSync(await exported(slice, "m.png", options)));
    const [[left, top, width, height]] = areasOf(svg);
    const [dx, dy] = [...svg.split("<svg x")[0].matchAll(/translate\((.*?) (.*?)\)/g)]
      .slice(-2)
      .reduce(([x, y], match) => [x + +match[1], y + +match[2]], [0, 0]);
    const colourAt = (x: number, y: number) => {
      const at =
        png.channels *
        (Math.round(2 * (dx + left + (x / 4) * width)) + png.width * Math.round(2 * (dy + top + (1 - y / 2) * height)));
      return `#${Buffer.from(png.data.slice(at, at + 3) as Uint8Array).toString("hex")}`;
    };
    expect(width / height).toBeCloseTo(2, 3);
    expect([png.width, png.resolution?.x]).toEqual([1360, 7559]);
    const colours = [6.5 / 17, 15.5 / 17, 1].map((share) => tableColour(colourTable("viridis"), share));
    expect([colourAt(1.5, 0.5), colourAt(0.5, 1.5), colourAt(3.5, 1.5), colourAt(0.5, 0.5)]).toEqual([
      ...colours,
      "#f1f2f5",
    ]);
  });

  it("show several times on one scale in the chosen unit", async () => {
    const svg = readFileSync(
      await exported(volume, "g.svg", {
        plane: { axis: 1, position: 1 },
        time: [2, 0],
        units: { temperature: "K" },
        dpi: 30,
      }),
      "utf8",
    );
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["t = 0 s", "t = 2 s", "T (K)", "2000"]));
    expect(textsOf(svg).filter((text) => text === "T (K)")).toHaveLength(1);
  });

  it("draw points and surfaces", async () => {
    expect(readFileSync(await exported(points, "p.svg"), "utf8").match(/<circle/g)).toHaveLength(3);
    const svg = readFileSync(await exported(surface, "s.svg", { plane: { axis: 2, position: 0 } }), "utf8");
    // From above, the upper triangle comes last.
    expect([...svg.matchAll(/fill="(#\w+)" stroke="\1"/g)].map(([, colour]) => colour)).toEqual(["#440154", "#fde725"]);
  });

  it("show the obstructions of their time, and devices and vectors", async () => {
    const { panels } = await figureOf("two_mesh_room", "slice.temperature.y0", {
      time: [0, 24],
      overlays: ["obstructions", "devices", "vectors"],
    });
    const [early, late] = (panels as MapPanel[]).map(({ overlays }) => overlays!);
    const solids = [early, late].map((overlays) =>
      overlays.find((each) => each.type === "obstructions")!.solids.filter(({ isCut }) => isCut),
    );
    expect(solids[0].length).toBe(solids[1].length + 1);
    expect(late.find((each) => each.type === "devices")!.markers.map(({ name }) => name)).toContain("TC ceiling");
    expect(late.find((each) => each.type === "vectors")).toMatchObject({ unit: "m/s" });
    const upward = (panels[1] as MapPanel).picture.vectors![1].blocks.flatMap(({ x, values }) =>
      Array.from(values, (speed, i) => ({ speed: speed || 0, x: x.coordinates[i % x.coordinates.length] })),
    );
    expect(upward.reduce((a, b) => (b.speed > a.speed ? b : a)).x).toBeLessThan(1.1);
  });

  it("give tiny and huge quantities prefixes, and a field a scale about zero", async () => {
    const figure = await figureOf("synthetic_sdf", "ey", {});
    const words = (of: Figure) => textsOf(figureToSvg(of, { dpi: 24 }));
    expect(words(figure)).toEqual(expect.arrayContaining(["x (µm)", "t = 80 fs", "Ey (TV/m)"]));
    const { scale } = colouringOf(figure.panels[0].colours!);
    expect(scale.min).toBe(-scale.max);
    const density = await figureOf("synthetic_sdf", "px/electron", { plot: "density", columns: ["x", "px"] });
    expect(words(density)).toContain("Px (10⁻²² kg·m/s)");
  });
});

describe("movies", () => {
  const long = fieldOn([{ axes: [cellAxis([0, 1, 2]), cellAxis([0, 1]), flatAxis()] }], {
    times: [...Array(33).keys()],
  });
  const small = { width: 241, height: 160 };

  it("use BT.709's values for red", () => {
    const data = Uint8Array.from({ length: 16 }, (_, i) => (i % 4 === 0 ? 255 : 0));
    expect([...toYuv({ data, width: 2, height: 2 })]).toEqual([63, 63, 63, 63, 102, 240]);
  });

  it("index every frame of an MP4 across its segments, and leave the process's handlers alone", async () => {
    const handlers = process.listenerCount("uncaughtException");
    const mp4 = readFileSync(await exported(long, "m.mp4", small));
    const track = await new Input({ source: new BufferSource(mp4), formats: [MP4] }).getPrimaryVideoTrack();
    const frames = await Array.fromAsync(new EncodedPacketSink(track!).packets());
    // The kind of each frame as the index gives it, and as its own first unit does.
    expect(frames.map(({ type, data }) => [type, data[4] & 31])).toEqual(
      Array.from({ length: 33 }, (_, i) => (i % 30 === 0 ? ["key", 5] : ["delta", 1])),
    );
    expect(process.listenerCount("uncaughtException")).toBe(handlers);
  });

  it("put every nth frame into a GIF", async () => {
    const gif = readFileSync(await exported(long, "m.gif", { ...small, every: 16, fps: 4 }));
    expect([gif.toString("latin1", 0, 6), gif.readUInt16LE(6), gif.at(-1)]).toEqual(["GIF89a", 242, 0x3b]);
    expect(gif.toString("hex").match(/21f904..1900/g)).toHaveLength(3);
  });
});
