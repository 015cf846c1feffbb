// Maps of flat fields, and of lines over time.
import type { DataRange } from "../../display/colour-scale.ts";
import { planeText } from "../../field/datasets/describe.ts";
import { findShaped } from "../../field/datasets/find-dataset.ts";
import { timeAverage } from "../../field/derive/time-average.ts";
import type { Field } from "../../field/model.ts";
import { hasPatches } from "../../field/parts/patches.ts";
import { sectionOf } from "../../field/parts/section.ts";
import { selectField } from "../../field/parts/select.ts";
import { framesOf } from "../../field/parts/subset.ts";
import { type Picture, pictureAxes, pictureOf } from "../../field/sampling/picture.ts";
import { spaceTimeOf } from "../../field/sampling/space-time.ts";
import { fullSpeed, vectorPictures } from "../../field/sampling/vectors.ts";
import { valueRange } from "../../field/statistics/value-range.ts";
import { chooseFrame } from "../../field/time/frames.ts";
import { colourKey, densityPanel, mapPanel } from "../../figure/maps.ts";
import type { ColourKey, Figure, MapPanel } from "../../figure/model.ts";
import { quantityOf, timeLabel } from "../../figure/names.ts";
import { chosenOverlays } from "../../figure/overlays/index.ts";
import { lowerBoundsOf } from "../../figure/overlays/lower-bounds.ts";
import { InputError } from "../../io/errors.ts";
import type { FieldSubject } from "../subject.ts";
import { assertFewPanels, type Drawing, drawnQuantity } from "./drawing.ts";
import { linesDrawing } from "./lines.ts";

function coloursOf({ fields: [{ source, dataset }], options, styles }: FieldSubject, range: DataRange): ColourKey {
  const { scale, details } = dataset;
  return colourKey({ ...drawnQuantity(quantityOf(source), options), scale, details }, range, options, styles);
}

const thinningNote = ({ thinning }: Picture): string | undefined =>
  thinning > 1 ? `One value in ${thinning} is drawn along each axis.` : undefined;

export function spaceTimeFigure(subject: FieldSubject): Figure {
  const { fields, options } = subject;
  const [{ dataset, frames }] = fields;
  if (fields.length > 1 || dataset.spans.length !== 1) {
    throw new InputError(
      "A space-time map shows one field along one axis. Of a slice, take a line with --from and --to.",
    );
  }
  const picture = spaceTimeOf(framesOf(dataset, frames), subject);
  const range = options.rangeOf === "all" ? valueRange(dataset, { onProgress: subject.onProgress }) : picture.range;
  const map = mapPanel({ picture }, coloursOf(subject, range), options);
  const bounds = dataset.marks?.atLeast;
  if (bounds) map.overlays = [...(map.overlays ?? []), ...lowerBoundsOf(spaceTimeOf(framesOf(bounds, frames)).blocks)];
  if (options.lineAt === undefined) return { caption: thinningNote(picture), panels: [map] };
  // The line shares the map's axis of position, but not its axis of time.
  const isUpright = dataset.spans[0] === 2;
  const lineOptions = { ...options, [isUpright ? "xRange" : "yRange"]: undefined, logAxes: undefined };
  const { panels } = linesDrawing({ ...subject, options: lineOptions })([
    chooseFrame(dataset, { time: options.lineAt }),
  ]);
  return { caption: thinningNote(picture), columns: isUpright ? 2 : 1, panels: [map, ...panels] };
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

/** The fields that hold a vector's parts along the picture's two axes, chosen as the map's own field is. */
function componentsOf({ run, options, onProgress }: FieldSubject, field: Field): Field[] {
  const ids = pictureAxes(field)
    .slice(0, 2)
    .map((axis) => field.vector?.[axis]);
  if (!ids.every((id) => typeof id === "string"))
    throw new InputError(`"${field.title}" has no vectors in its plane to draw.`);
  const parts = ids.map((id) =>
    selectField(run, findShaped(run, id, "field"), { plane: options.plane, side: options.side }),
  );
  return options.average ? parts.map((part) => timeAverage(part, options.times, { onProgress })) : parts;
}

export function mapDrawing(subject: FieldSubject, isMovie: boolean): Drawing {
  const { run, options, onProgress } = subject;
  const [{ dataset: field, frames }] = subject.fields;
  assertFlat(field);
  if (!isMovie) assertFewPanels(frames);
  const colours = coloursOf(
    subject,
    valueRange(options.rangeOf === "all" ? field : framesOf(field, frames), { onProgress }),
  );
  const isDensity = options.plot === "density";
  const section = isDensity ? undefined : sectionOf(run.geometry?.(), field);
  const components = chosenOverlays(options).includes("vectors") ? componentsOf(subject, field) : undefined;
  const vector = components && {
    name: components[0].name,
    unit: components[0].unit,
    speed: fullSpeed(components, subject),
  };
  const panelAt = (frame: number): MapPanel => {
    const values = pictureOf(field, frame);
    const picture = { ...values, vectors: components && vectorPictures(components, values.time) };
    return {
      ...(isDensity
        ? densityPanel(picture, colours, options)
        : mapPanel({ picture, section, vector }, colours, options)),
      title: options.average ? undefined : timeLabel(field.times(), frame),
    };
  };
  const subtitle = hasPatches(field) && options.plane && field.plane ? planeText(field, field.plane) : undefined;
  return (chosen) => {
    const panels = chosen.map(panelAt);
    return { subtitle, caption: thinningNote(panels[0].picture), panels };
  };
}
