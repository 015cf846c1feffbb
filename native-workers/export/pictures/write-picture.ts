import type { Figure } from "../../figure/model.ts";
import type { AtomicFile } from "../../io/write.ts";
import { figureToSvg } from "../figure/svg.ts";
import { encodeMovie, type Movie } from "../movie/movie.ts";
import { MOVIE_DEFAULTS } from "../options.ts";
import type { Subject } from "../subject.ts";
import { drawingOf } from "./dataset-figure.ts";

/** A movie is laid out at least this large and then magnified, so its text reads from the back of a room. */
const LAYOUT = { width: 800, height: 450 };

function figureOf(subject: Subject): Figure {
  const { draw, frames } = drawingOf(subject);
  return draw(frames);
}

export function writeSvg(file: AtomicFile, subject: Subject): void {
  file.write(`<?xml version="1.0" encoding="UTF-8"?>\n${figureToSvg(figureOf(subject), subject.options)}\n`);
}

export async function writePng(file: AtomicFile, subject: Subject): Promise<void> {
  const { figureToPng } = await import("../figure/png.ts");
  file.write(await figureToPng(figureOf(subject), subject.options, subject.warn));
}

export async function writeMovie(file: AtomicFile, subject: Subject): Promise<void> {
  const { figureToPixels } = await import("../figure/png.ts");
  const { width = MOVIE_DEFAULTS.width, height = (9 * width) / 16, fps = MOVIE_DEFAULTS.fps, theme } = subject.options;
  const size = { width: 2 * Math.round(width / 2), height: 2 * Math.round(height / 2) };
  const zoom = Math.max(1, Math.min(size.width / LAYOUT.width, size.height / LAYOUT.height));
  const { draw, frames } = drawingOf(subject, true);
  const movie: Movie = {
    ...size,
    fps,
    count: frames.length,
    frameAt(done) {
      subject.onProgress?.({ done, total: frames.length, label: "Drawing frames" });
      return figureToPixels(draw([frames[done]]), size, zoom, theme, subject.warn);
    },
  };
  await encodeMovie(file, movie);
}
