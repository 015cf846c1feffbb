// Maps of flat fields, and of lines over time.
import { type DataRange, joinRanges } from "../../display/colour-scale.ts";
import { planeText } from "../../field/datasets/describe.ts";
import { findShaped } from "../../field/datasets/find-dataset.ts";
import { timeAverage } from "../../field/derive/time-average.ts";
import { nearestIndex } from "../../field/grid/axis.ts";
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
import { mapNames, quantityOf, timeLabel } from "../../figure/names.ts";
import { chosenOverlays } from "../../figure/overlays/index.ts";
import { lowerBoundsOf } from "../../figure/overlays/lower-bounds.ts";
import { styleName } from "../../figure/styles.ts";
import { InputError } from "../../io/errors.ts";
import type { ChosenField, FieldSubject } from "../subject.ts";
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

/** One colour bar stands for them all. */
function assertOneQuantity([first, ...others]: readonly ChosenField[]): void {
  const nameOf = ({ source }: ChosenField): string => styleName(quantityOf(source));
  const stranger = others.find((other) => nameOf(other) !== nameOf(first));
  if (!stranger) return;
  throw new InputError(
    `Maps in one picture share a colour scale, and "${first.label}" and "${stranger.label}" differ in quantity. Export them one by one.`,
  );
}

/** A panel for each frame and field, all on one colour scale. The others follow the first field's times. */
export function mapDrawing(subject: FieldSubject, isMovie: boolean): Drawing {
  const { fields, options, onProgress } = subject;
  const [{ dataset: first, source, frames }] = fields;
  for (const { dataset } of fields) assertFlat(dataset);
  assertOneQuantity(fields);
  if (!isMovie) assertFewPanels(fields.flatMap(() => frames));
  const isDensity = options.plot === "density";
  const layers = fields.map(({ dataset: field, run, fittings }, index) => {
    const frameFor = (step: number): number =>
      index === 0 || options.average ? step : nearestIndex(field.times(), first.times()[step]);
    const ranged = options.rangeOf === "all" ? field : framesOf(field, [...new Set(frames.map(frameFor))]);
    return {
      field,
      frameFor,
      range: valueRange(ranged, { onProgress }),
      section: isDensity ? undefined : sectionOf(run.geometry?.(), field, fittings),
      components: chosenOverlays(options).includes("vectors") ? componentsOf({ ...subject, run }, field) : undefined,
    };
  });
  const colours = coloursOf(subject, joinRanges(layers.map(({ range }) => range)));
  const component = layers[0].components?.[0];
  const vector = component && {
    name: component.name,
    unit: component.unit,
    speed: Math.max(...layers.map(({ components = [] }) => fullSpeed(components, subject))),
  };
  const names = mapNames(fields.map(({ dataset, runLabel }) => ({ run: runLabel, dataset })));
  const panelsAt = (step: number): MapPanel[] =>
    layers.map(({ field, frameFor, section, components }, index) => {
      const values = pictureOf(field, frameFor(step));
      const picture = { ...values, vectors: components && vectorPictures(components, values.time) };
      const when = !options.average && timeLabel(field.times(), frameFor(step));
      return {
        ...(isDensity
          ? densityPanel(picture, colours, options)
          : mapPanel({ picture, section, vector }, colours, options)),
        title: [names[index], when].filter(Boolean).join(", ") || undefined,
      };
    });
  const subtitle = hasPatches(first) && options.plane && first.plane ? planeText(first, first.plane) : undefined;
  const title = fields.every(({ dataset }) => dataset.title === first.title) ? first.title : quantityOf(source).name;
  return (chosen) => {
    const panels = chosen.flatMap(panelsAt);
    const columns = fields.length > 1 && chosen.length > 1 ? fields.length : undefined;
    return { title, subtitle, caption: thinningNote(panels[0].picture), columns, panels };
  };
}
