import { csvText, loadSvg } from "../../preload/contract/figures.ts";
import type { OutputOf } from "../../preload/contract/index.ts";
import { Cancelled, InputError } from "../../preload/contract/model.ts";
import { call } from "../app/connection.svelte.ts";
import { saveFile } from "../app/files.svelte.ts";
import { notify } from "../app/notices.svelte.ts";
import { preferences } from "../app/preferences.svelte.ts";
import type { Exportable } from "./exportable.ts";
import { type Choice, fileNameOf, requestFor, routeFor, styleOf } from "./plan.ts";

/** More would ask too much of a graphics card, for a view that fills the screen. */
const LARGEST_SCALE = 4;

export interface Filming {
  signal?: AbortSignal;
  onProgress?(share: number): void;
}

async function pngOf(canvas: HTMLCanvasElement): Promise<Uint8Array<ArrayBuffer>> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new InputError("The picture is too large for this computer. Choose a lower resolution.");
  return new Uint8Array(await blob.arrayBuffer());
}

/** Each frame goes to the host as it is drawn, so the page holds one at a time. */
async function film(
  source: NonNullable<Exportable["film"]>,
  out: string,
  choice: Choice,
  filming: Filming,
): Promise<void> {
  const [from, to] = choice.times ?? [null, null];
  const within = Array.from(source.times).filter((time) => time >= (from ?? -Infinity) && time <= (to ?? Infinity));
  const times = within.filter((_, i) => i % choice.every === 0);
  if (times.length === 0) throw new InputError("There is no frame in that span of time.");
  const step = (done: number): void => {
    if (filming.signal?.aborted) throw new Cancelled();
    filming.onProgress?.(done / (2 * times.length));
  };
  // A colour scale widens to the frames that it has seen. After this pass it holds still.
  for (const [done, time] of times.entries()) {
    step(done);
    await source.show(time);
  }
  const scale = Math.min(LARGEST_SCALE, choice.movieWidth / (await source.canvas(1)).width);
  const pictures: string[] = [];
  for (const time of times) {
    step(times.length + pictures.length);
    await source.show(time);
    pictures.push(await call("files.upload", { name: "frame.png", bytes: await pngOf(await source.canvas(scale)) }));
  }
  await call("exports.film", { out, pictures, fps: choice.fps }, filming.signal);
}

/** The view is put back as soon as it has been drawn. */
async function drawn<T>(shown: Exportable, { theme }: Choice, draw: () => T | Promise<T>): Promise<T> {
  const restore = shown.prepare?.(theme);
  try {
    return await draw();
  } finally {
    restore?.();
  }
}

/** The panel already shows the warnings about its data, but not those about the file. */
function showFaults({ warnings }: OutputOf<"exports.rasterise">): void {
  for (const { code, message } of warnings) if (code) notify(message, "warning");
}

async function svgOf({ figure }: Exportable, choice: Choice): Promise<string> {
  if (!figure) throw new InputError("This view has nothing to save in that format.");
  return (await loadSvg()).figureToSvg({ units: preferences.units, ...(await figure()) }, styleOf(choice));
}

async function canvasPng(
  shown: Exportable,
  canvas: NonNullable<Exportable["canvas"]>,
  choice: Choice,
): Promise<Uint8Array<ArrayBuffer>> {
  return pngOf(await drawn(shown, choice, () => canvas(Math.min(LARGEST_SCALE, choice.dpi / 96))));
}

async function write(shown: Exportable, choice: Choice, out: string, filming: Filming): Promise<unknown> {
  const request = requestFor(shown, choice);
  if (request) return showFaults(await call("exports.write", { ...request, out }));
  const route = routeFor(shown, choice.format);
  const { film: source, canvas } = shown;
  if (route === "film" && source) return drawn(shown, choice, () => film(source, out, choice, filming));
  if (route === "canvas" && canvas)
    return call("files.write", { out, content: await canvasPng(shown, canvas, choice) });
  if (route === "columns" && shown.columns)
    return call("files.write", { out, content: csvText(await shown.columns()) });
  const svg = await svgOf(shown, choice);
  return choice.format === "svg"
    ? call("files.write", { out, content: svg })
    : showFaults(await call("exports.rasterise", { out, svg, dpi: choice.dpi }));
}

/** False if the user cancels. */
export function save(shown: Exportable, choice: Choice, filming: Filming = {}): Promise<boolean> {
  const name = fileNameOf(shown, choice.format, requestFor(shown, choice)?.options);
  return saveFile(name, (out) => write(shown, choice, out, filming));
}

async function pictureOf(shown: Exportable, choice: Choice): Promise<Uint8Array<ArrayBuffer>> {
  if (shown.canvas) return canvasPng(shown, shown.canvas, choice);
  const request = requestFor(shown, choice);
  const made = await call("exports.png", request ?? { svg: await svgOf(shown, choice), dpi: choice.dpi });
  showFaults(made);
  return new Uint8Array(made.bytes);
}

/** The PNG that saving would give. */
export async function copyPicture(shown: Exportable, choice: Choice): Promise<void> {
  const blob = pictureOf(shown, choice).then((bytes) => new Blob([bytes], { type: "image/png" }));
  // A browser allows the copy only while the click is fresh, so the clipboard gets the picture as a promise.
  const written = navigator.clipboard.write([new ClipboardItem({ "image/png": blob })]);
  await Promise.all([blob, written]);
  notify("Picture copied.", "success");
}
