// The figure of any dataset.
import { formatNumber } from "../../display/numbers.ts";
import type { Field, WorkOptions } from "../../field/model.ts";
import type { Figure } from "../../figure/model.ts";
import { InputError } from "../../io/errors.ts";
import { checkOptions, optionsFor } from "../flags.ts";
import { subjectOf } from "../make-subject.ts";
import type { ExportOptions } from "../options.ts";
import type { Source, Subject } from "../subject.ts";
import type { Drawing } from "./drawing.ts";
import { scatterDrawing, surfaceDrawing } from "./clouds.ts";
import { linesDrawing, seriesFigure } from "./lines.ts";
import { mapDrawing, spaceTimeFigure } from "./maps.ts";

interface Drawn {
  draw: Drawing;
  frames: readonly number[];
}

/** For drawing code, which knows nothing of `raw`. */
function asStored(field: Field): Field {
  return {
    ...field,
    times: () => field.times(),
    blocks: (frame) => field.blocks(frame),
    read: (block, frame, options) => field.read(block, frame, { ...options, raw: true }),
    readSeries: (block, offsets) => field.readSeries(block, offsets, { raw: true }),
    solid: () => null,
  };
}

function untitled(subject: Subject, isMovie: boolean): Drawn {
  if (subject.content === "geometry") throw new InputError("Geometry has no picture of its own.");
  if (subject.content === "table") return { draw: () => seriesFigure(subject), frames: [0] };
  if (subject.content === "points") return { draw: scatterDrawing(subject), frames: subject.frames };
  if (subject.content === "surface") return { draw: surfaceDrawing(subject), frames: subject.frames };
  const fields = subject.fields.map((each) =>
    subject.options.raw ? { ...each, dataset: asStored(each.dataset) } : each,
  );
  const chosen = { ...subject, fields };
  if (subject.options.plot === "space-time") {
    if (isMovie) throw new InputError("A space-time map shows all times at once. Save it as .png or .svg.");
    return { draw: () => spaceTimeFigure(chosen), frames: [0] };
  }
  const areLines = fields.some(({ dataset }) => dataset.spans.length === 1);
  return { draw: areLines ? linesDrawing(chosen) : mapDrawing(chosen, isMovie), frames: fields[0].frames };
}

export function drawingOf(subject: Subject, isMovie = false): Drawn {
  const { draw, frames } = untitled(subject, isMovie);
  const { run, title, options } = subject;
  const smoothing = options.smooth ? `moving average over ${formatNumber(options.smooth)} s` : undefined;
  const titled: Drawing = (chosen) => {
    const figure = { ...draw(chosen), units: options.units };
    const subtitle = [subject.runs === 1 && run.name, figure.subtitle, smoothing].filter(Boolean).join(", ");
    if (options.title === "") return { ...figure, title: undefined, subtitle: undefined };
    const caption = [figure.caption, ...subject.caveats, ...subject.notes].filter(Boolean).join(" ");
    return { ...figure, title: options.title ?? (title || figure.title), subtitle, caption };
  };
  return { draw: titled, frames };
}

/** What `export` would draw, to change or to embed. */
export async function datasetFigure(
  sources: readonly Source[],
  { onProgress, ...given }: ExportOptions & WorkOptions = {},
): Promise<Figure> {
  const options = optionsFor("picture", given);
  checkOptions(options);
  const { draw, frames } = drawingOf(await subjectOf(sources, options, "picture", { onProgress }));
  return draw(frames);
}
