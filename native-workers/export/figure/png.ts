// SVG to pixels, in WebAssembly and with our own font, so a picture in its letters is the same on every machine.
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { crc32, deflateSync } from "node:zlib";
import type { Figure } from "../../figure/model.ts";
import { readDependencyFile } from "../../io/dependency-file.ts";
import { SOFTWARE_MARK } from "../formats.ts";
import type { ExportWarning } from "../options.ts";
import { fontsFor, missingLettersMessage } from "./fonts.ts";
import { element } from "./markup.ts";
import { DEFAULT_DPI, type FigureStyle } from "./style.ts";
import { assertDrawable, figureToSvg } from "./svg.ts";

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const END_OF_HEADER = 33;

export interface Pixels {
  /** Red, green, blue and opacity of each pixel, top row first. */
  data: Uint8Array;
  width: number;
  height: number;
}

type Rendered = ReturnType<InstanceType<typeof Resvg>["render"]>;

/** Hears of the letters that came out as boxes. */
type Warn = (warning: ExportWarning) => void;

let started: Promise<void> | undefined;

async function render<T>(svg: string, dpi: number, take: (image: Rendered) => T, warn?: Warn): Promise<T> {
  await (started ??= initWasm(readDependencyFile("@resvg/resvg-wasm/index_bg.wasm")));
  const { fonts, missing } = fontsFor(svg);
  if (missing.length > 0) warn?.({ code: "missing-letters", message: missingLettersMessage(missing) });
  const font = { fontBuffers: fonts, defaultFontFamily: "Inter" };
  const renderer = new Resvg(svg, { font, fitTo: { mode: "zoom", value: dpi / 96 } });
  try {
    assertDrawable((renderer.width * dpi) / 96, (renderer.height * dpi) / 96);
    const image = renderer.render();
    try {
      return take(image);
    } finally {
      image.free();
    }
  } finally {
    renderer.free();
  }
}

function chunk(type: string, content: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), content, Buffer.alloc(4)]);
  bytes.writeUInt32BE(content.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** For maps that are decoded again at once: several times quicker than the encoder that the page can use too. */
function quickAddress(data: Uint8Array, width: number, height: number): string {
  const rows = Buffer.alloc((4 * width + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(data.subarray(4 * width * row, 4 * width * (row + 1)), (4 * width + 1) * row + 1);
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const chunks = [
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(rows, { level: 1 })),
    chunk("IEND", Buffer.alloc(0)),
  ];
  return `data:image/png;base64,${Buffer.concat([SIGNATURE, ...chunks]).toString("base64")}`;
}

/** Adds our name, and the resolution from which Word and LaTeX take a picture's printed size. */
function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const perMetre = Buffer.alloc(9, 1);
  for (const at of [0, 4]) perMetre.writeUInt32BE(Math.round(dpi / 0.0254), at);
  const added = [chunk("pHYs", perMetre), chunk("tEXt", Buffer.from(SOFTWARE_MARK))];
  return Buffer.concat([png.subarray(0, END_OF_HEADER), ...added, png.subarray(END_OF_HEADER)]);
}

export function svgToPng(svg: string, dpi = DEFAULT_DPI, warn?: Warn): Promise<Uint8Array> {
  return render(svg, dpi, (image) => withResolution(image.asPng(), dpi), warn);
}

/** With opacity multiplied into the colours. */
export function svgToPixels(svg: string): Promise<Pixels> {
  return render(svg, 96, ({ pixels, width, height }) => ({ data: pixels, width, height }));
}

export function figureToPng(figure: Figure, style: FigureStyle = {}, warn?: Warn): Promise<Uint8Array> {
  return svgToPng(figureToSvg(figure, style, quickAddress), style.dpi, warn);
}

/** Exactly so many pixels, with the figure laid out `zoom` times smaller. */
export function figureToPixels(
  figure: Figure,
  size: Omit<Pixels, "data">,
  zoom: number,
  theme?: FigureStyle["theme"],
  warn?: Warn,
): Promise<Pixels> {
  const [width, height] = [size.width / zoom, size.height / zoom];
  const inner = figureToSvg(figure, { width, height, dpi: 96 * zoom, theme }, quickAddress);
  const frame = { xmlns: "http://www.w3.org/2000/svg", ...size, viewBox: `0 0 ${width} ${height}` };
  return render(element("svg", frame, inner), 96, ({ pixels }) => ({ data: pixels, ...size }), warn);
}
