// Pictures of points and of surfaces.
import { dataRange, joinRanges } from "../../display/colour-scale.ts";
import { SPACE_AXES } from "../../field/grid/axis.ts";
import { attributeRange, findAttribute, framesForRange } from "../../field/points/attributes.ts";
import { samplePointSet } from "../../field/points/sample.ts";
import { scatterAttributes } from "../../field/points/within.ts";
import { colourKey } from "../../figure/maps.ts";
import type { PlotPanel } from "../../figure/model.ts";
import { spelled, timeLabel } from "../../figure/names.ts";
import { cloudPanel } from "../../figure/plots.ts";
import { InputError } from "../../io/errors.ts";
import { faceValues, normalOf, surfaceSolid } from "../data/solids.ts";
import { type PointsSubject, reporting, type SurfaceSubject } from "../subject.ts";
import { assertFewPanels, type Drawing, drawnQuantity } from "./drawing.ts";

export function scatterDrawing({ dataset: points, whole, frames, options, onProgress }: PointsSubject): Drawing {
  const { raw } = options;
  const attributes = (options.columns ?? scatterAttributes(whole)).map((name) => findAttribute(whole, name));
  if (attributes.length < 2 || attributes.length > 3) {
    throw new InputError("A scatter plot takes two attributes, and a third for its colours. Name each with --column.");
  }
  const ids = attributes.map(({ id }) => id);
  const rangeFrames =
    options.rangeOf === "all" ? [...new Set([...framesForRange(whole, frames[0]), ...frames])] : frames;
  const [x, y, coloured] = attributes.map((attribute) => ({
    ...drawnQuantity(attribute, options),
    range: attributeRange(whole, attribute.id, rangeFrames, { raw, onProgress }),
    isCoordinate: whole.coordinates.includes(attribute.id),
  }));
  const colours = attributes.length > 2 ? colourKey(spelled(coloured), coloured.range, options) : undefined;
  const panelAt = (frame: number): PlotPanel => {
    const [across, up, values] = samplePointSet(points, frame, ids, { raw }).values;
    const total = whole.count(frame);
    const share =
      across.length < total ? `, ${across.length.toLocaleString("en")} of ${total.toLocaleString("en")} points` : "";
    const panel = cloudPanel([x, y], { name: y.name, x: across, y: up, values, style: "points" }, options);
    return { ...panel, colours, title: timeLabel(points.times(), frame) + share };
  };
  return (chosen) => {
    assertFewPanels(chosen);
    return { panels: chosen.map(panelAt) };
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
  const ranged = options.rangeOf === "all" ? [...dataset.times().keys()] : frames;
  for (const frame of reporting(ranged, subject, "Finding the range")) {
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
  const axes = flat.map((axis, i) => ({ ...SPACE_AXES[axis], range: ranges[i], isCoordinate: true }));
  const colours =
    range.min <= range.max
      ? colourKey(drawnQuantity(spelled(quantity), options), range, options, subject.styles)
      : undefined;
  const panelAt = (frame: number): PlotPanel => {
    const surface = surfaceSolid(stored, frame);
    const { vertices, triangles, data } = surface;
    const place = (triangle: number, corner: number, axis: number): number =>
      vertices[3 * triangles[3 * triangle + corner] + axis];
    const nearness = Array.from(
      { length: triangles.length / 3 },
      (_, i) => (place(i, 0, normal) + place(i, 1, normal) + place(i, 2, normal)) * (normal === 1 ? -1 : 1),
    );
    const order = [...nearness.keys()].sort((a, b) => nearness[a] - nearness[b]);
    const [x, y] = flat.map((axis) => order.flatMap((i) => [0, 1, 2].map((corner) => place(i, corner, axis))));
    const own = data.length > 0 ? faceValues(surface, data[0]) : undefined;
    const light =
      data[0]?.key === "values" ? undefined : order.map((i) => 0.5 + 0.5 * Math.abs(normalOf(surface, i)[normal]));
    const series = { name: "", style: "triangles", x, y, light, values: own && order.map((i) => own[i]) } as const;
    return { ...cloudPanel(axes, series, options), colours, title: timeLabel(dataset.times(), frame) };
  };
  return (chosen) => {
    assertFewPanels(chosen);
    return { subtitle: `seen along ${"xyz"[normal]}`, panels: chosen.map(panelAt) };
  };
}
