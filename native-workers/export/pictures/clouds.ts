// Pictures of points and of surfaces.
import { dataRange, type DataRange, joinRanges } from "../../display/colour-scale.ts";
import { niceRange } from "../../display/ticks.ts";
import { convert } from "../../display/units.ts";
import { SPACE_AXES } from "../../field/grid/axis.ts";
import { attributeRange, findAttribute } from "../../field/points/attributes.ts";
import { samplePointSet } from "../../field/points/sample.ts";
import { InputError } from "../../io/errors.ts";
import { faceValues, normalOf, surfaceSolid } from "../data/solids.ts";
import type { FigureAxis, Panel } from "../figure/figure.ts";
import type { ExportOptions } from "../options.ts";
import { converted, type Shown } from "../shown.ts";
import { type PointsSubject, reporting, type SurfaceSubject } from "../subject.ts";
import {
  areLengths,
  assertFewPanels,
  coloursFor,
  type Drawing,
  figureAxis,
  prefixed,
  prefixedValues,
  timeLabel,
} from "./axes.ts";

/** Axes that hold still: the chosen part, or else round ends around these ranges. */
function heldAxes(
  shown: Shown[],
  ranges: DataRange[],
  { xRange, yRange, logAxes }: ExportOptions,
): Record<"x" | "y", FigureAxis> {
  const [x, y] = [xRange, yRange].map((span, i) => {
    const axis = figureAxis(shown[i], span, logAxes?.includes(i === 0 ? "x" : "y"));
    const [low, high] = [axis.log ? (ranges[i].minPositive ?? NaN) : ranges[i].min, ranges[i].max].map((end) =>
      convert(end, shown[i]),
    );
    const [min, max] = niceRange(low, high, { count: 10, log: axis.log });
    return { ...axis, min: axis.min ?? min, max: axis.max ?? max };
  });
  return { x, y };
}

export function scatterDrawing(subject: PointsSubject): Drawing {
  const { dataset: points, frames, options, onProgress } = subject;
  const { coordinates, primary } = points;
  const upward = coordinates.at(points.onFloors ? 1 : -1);
  const usual = coordinates.length === 1 ? [coordinates[0], primary] : [coordinates[0], upward, primary];
  const attributes = (options.columns ?? usual).flatMap((name) =>
    name === undefined ? [] : [findAttribute(points, name)],
  );
  if (attributes.length < 2 || attributes.length > 3) {
    throw new InputError("A scatter plot takes two attributes, and a third for its colours. Name each with --column.");
  }
  const ids = attributes.map(({ id }) => id);
  const ranges = ids.map((id) => attributeRange(points, id, frames, { raw: options.raw, onProgress }));
  const trueAspect =
    ids.slice(0, 2).every((id) => coordinates.includes(id)) &&
    areLengths(...attributes.slice(0, 2)) &&
    !options.logAxes;
  const both = joinRanges(ranges.slice(0, 2));
  const shown = [0, 1].map((i) => prefixedValues(attributes[i], trueAspect ? both : ranges[i], options));
  const colours = attributes.length > 2 ? coloursFor(attributes[2], ranges[2], options) : undefined;
  return (chosen) => {
    assertFewPanels(chosen);
    const panels = chosen.map((frame): Panel => {
      const {
        values: [x, y, values],
        total,
      } = samplePointSet(points, frame, ids, { raw: options.raw });
      const share =
        x.length < total ? `, ${x.length.toLocaleString("en")} of ${total.toLocaleString("en")} points` : "";
      const layer = {
        x: converted(x, shown[0]),
        y: converted(y, shown[1]),
        values: colours && converted(values, colours.shown),
      };
      return {
        title: timeLabel(points.times(), frame) + share,
        ...heldAxes(shown, ranges, options),
        trueAspect,
        layers: [{ type: "scatter", ...layer }],
      };
    });
    return { colours: colours?.key, panels };
  };
}

/** Seen along the axis of `plane`, or along y, as the maps are: x and y from above, y and z from +x, x and z from -y. */
export function surfaceDrawing(subject: SurfaceSubject): Drawing {
  const { dataset, frames, options } = subject;
  const normal = options.plane?.axis ?? 1;
  const flat = [0, 1, 2].filter((axis) => axis !== normal);
  const stored = { dataset, options: { raw: options.raw } };
  const bounds = subject.run.geometry?.().bounds;
  let ranges = flat.map((axis) => dataRange(bounds ? [bounds.min[axis], bounds.max[axis]] : []));
  let [range, quantity] = [dataRange(), { name: dataset.name, unit: dataset.unit }];
  for (const frame of reporting(frames, subject, "Finding the range")) {
    const { vertices, data } = surfaceSolid(stored, frame);
    ranges = ranges.map(({ min, max }, i) =>
      dataRange(
        [min, max],
        vertices.filter((_, at) => at % 3 === flat[i]),
      ),
    );
    range = joinRanges([range, dataRange(data[0]?.values ?? [])]);
    quantity = data[0] ?? quantity;
  }
  const shown = flat.map((axis) => prefixed(SPACE_AXES[axis], joinRanges(ranges), options));
  const colours = range.min <= range.max ? coloursFor(quantity, range, options) : undefined;
  const panelAt = (frame: number): Panel => {
    const surface = surfaceSolid(stored, frame);
    const { vertices, triangles, data } = surface;
    const place = (triangle: number, corner: number, axis: number): number =>
      vertices[3 * triangles[3 * triangle + corner] + axis];
    const nearness = Array.from(
      { length: triangles.length / 3 },
      (_, i) => (place(i, 0, normal) + place(i, 1, normal) + place(i, 2, normal)) * (normal === 1 ? -1 : 1),
    );
    const order = [...nearness.keys()].sort((a, b) => nearness[a] - nearness[b]);
    const corners = order.flatMap((i) =>
      [0, 1, 2].flatMap((corner) => flat.map((axis, k) => convert(place(i, corner, axis), shown[k]))),
    );
    const own = colours && data.length > 0 ? converted(faceValues(surface, data[0]), colours.shown) : undefined;
    const light =
      data[0]?.key === "values" ? undefined : order.map((i) => 0.5 + 0.5 * Math.abs(normalOf(surface, i)[normal]));
    const layer = { type: "triangles", corners, light, values: own && order.map((i) => own[i]) } as const;
    return {
      title: timeLabel(dataset.times(), frame),
      ...heldAxes(shown, ranges, options),
      trueAspect: true,
      layers: [layer],
    };
  };
  return (chosen) => {
    assertFewPanels(chosen);
    return { subtitle: `seen along ${"xyz"[normal]}`, colours: colours?.key, panels: chosen.map(panelAt) };
  };
}
