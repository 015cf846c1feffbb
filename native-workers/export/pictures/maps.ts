// Maps of flat fields, and of lines over time.
import { dataRange, joinRanges } from "../../display/colour-scale.ts";
import { planeText } from "../../field/datasets/describe.ts";
import { mergeFrame } from "../../field/sampling/merge.ts";
import type { Field } from "../../field/model.ts";
import { hasPatches } from "../../field/parts/patches.ts";
import { type Picture, pictureAxes, pictureOf } from "../../field/sampling/picture.ts";
import { spaceTimeOf } from "../../field/sampling/space-time.ts";
import { framesOf } from "../../field/parts/subset.ts";
import { valueRange } from "../../field/statistics/value-range.ts";
import { InputError } from "../../io/errors.ts";
import type { Figure, Layer, MapBlock, Panel } from "../figure/figure.ts";
import type { ExportOptions } from "../options.ts";
import { converted, type Shown } from "../shown.ts";
import type { FieldSubject } from "../subject.ts";
import {
  areLengths,
  assertFewPanels,
  coloursFor,
  convertedAxis,
  type Drawing,
  figureAxis,
  prefixed,
  timeLabel,
} from "./axes.ts";
import { type MapFrame, overlaysOf } from "./overlays.ts";

function frameOf({ x, y, blocks }: Picture, options: ExportOptions): MapFrame {
  const [across, up] = [
    dataRange(...blocks.map((block) => block.x.edges)),
    dataRange(...blocks.map((block) => block.y.edges)),
  ];
  // Two lengths share a prefix, or their true aspect would be lost.
  const both = areLengths(x, y) ? joinRanges([across, up]) : null;
  const { xRange, yRange } = options;
  return {
    x: prefixed(x, both ?? across, options),
    y: prefixed(y, both ?? up, options),
    view: [xRange?.[0] ?? across.min, yRange?.[0] ?? up.min, xRange?.[1] ?? across.max, yRange?.[1] ?? up.max],
  };
}

function mapBlocks(
  blocks: Pick<Picture["blocks"][0], "x" | "y" | "values">[],
  map: MapFrame,
  shown: Shown,
): MapBlock[] {
  return blocks
    .map(({ x, y, values }) => ({
      x: convertedAxis(x, map.x),
      y: convertedAxis(y, map.y),
      values: converted(values, shown),
    }))
    .reverse();
}

function panelOf(
  picture: Picture,
  map: MapFrame,
  layers: Layer[],
  { xRange, yRange, logAxes, plot }: ExportOptions,
): Panel {
  return {
    x: figureAxis(map.x, xRange, logAxes?.includes("x")),
    y: figureAxis(map.y, yRange, logAxes?.includes("y")),
    trueAspect: areLengths(picture.x, picture.y) && !logAxes && plot !== "density",
    layers,
  };
}

const thinningNote = ({ thinning }: Picture): string | undefined =>
  thinning > 1 ? `One value in ${thinning} is drawn along each axis.` : undefined;

export function spaceTimeFigure(subject: FieldSubject): Figure {
  const { fields, options } = subject;
  if (fields.length > 1 || fields[0].dataset.spans.length !== 1) {
    throw new InputError(
      "A space-time map shows one field along one axis. Of a slice, take a line with --from and --to.",
    );
  }
  const picture = spaceTimeOf(framesOf(fields[0].dataset, fields[0].frames), subject);
  const map = frameOf(picture, options);
  const { key, shown } = coloursFor(fields[0].dataset, picture.range, options);
  const blocks = mapBlocks(picture.blocks, map, shown);
  const layers: Layer[] = [{ type: "map", blocks }];
  if (options.overlays?.includes("contours")) layers.push({ type: "contours", blocks });
  return { colours: key, caption: thinningNote(picture), panels: [panelOf(picture, map, layers, options)] };
}

function assertFlat(field: Field): void {
  if (field.spans.length === 2) return;
  const way = hasPatches(field)
    ? "Choose faces with --facing, and one plane of them with --plane."
    : "Cut it with --plane, as in z=2.";
  throw new InputError(
    field.spans.length === 0
      ? `"${field.title}" is a single point. Plot it with --at.`
      : `"${field.title}" is not flat. ${way}`,
  );
}

export function mapDrawing(subject: FieldSubject, isMovie: boolean): Drawing {
  const {
    fields: [chosen],
    options,
  } = subject;
  const { dataset: field } = chosen;
  assertFlat(field);
  if (!isMovie) assertFewPanels(chosen.frames);
  const { key, shown } = coloursFor(
    { ...field, name: field.quantity ?? field.name },
    valueRange(framesOf(field, chosen.frames), { onProgress: subject.onProgress }),
    options,
  );
  const first = pictureOf(field, chosen.frames[chosen.frames.length - 1]);
  const map = frameOf(first, options);
  const overlays =
    options.plot === "density" ? () => [] : overlaysOf(subject, field, map, isMovie ? 1 : chosen.frames.length);
  const [across, up] = pictureAxes(field);
  const panelAt = (frame: number): Panel => {
    const picture = pictureOf(field, frame);
    // An empty bin has no logarithm, and should not look like one with a few points.
    if (options.plot === "density")
      for (const block of picture.blocks) block.values = block.values.map((count) => count || NaN);
    const layers: Layer[] = [{ type: "map", blocks: mapBlocks(picture.blocks, map, shown) }];
    if (options.overlays?.includes("contours")) {
      // On one grid, the lines run on across the borders of meshes.
      const { grid, values } = mergeFrame(field, frame);
      layers.push({
        type: "contours",
        blocks: mapBlocks([{ x: grid.axes[across], y: grid.axes[up], values }], map, shown),
      });
    }
    const title = options.average ? undefined : timeLabel(field.times(), frame);
    return { title, ...panelOf(picture, map, [...layers, ...overlays(picture)], options) };
  };
  const subtitle = hasPatches(field) && options.plane && field.plane ? planeText(field, field.plane) : undefined;
  return (frames) => ({ subtitle, colours: key, caption: thinningNote(first), panels: frames.map(panelAt) });
}
