// What a map shows besides its values.
import { dataRange } from "../../display/colour-scale.ts";
import { linearTicks } from "../../display/ticks.ts";
import { convert } from "../../display/units.ts";
import { nearestIndex } from "../../field/grid/axis.ts";
import { findShaped } from "../../field/datasets/find-dataset.ts";
import { existsAt } from "../../field/geometry.ts";
import type { Field, Vec3 } from "../../field/model.ts";
import { type Picture, pictureAxes } from "../../field/sampling/picture.ts";
import { samplePoints } from "../../field/sampling/sample.ts";
import { type Box, sectionOf } from "../../field/parts/section.ts";
import { selectField } from "../../field/parts/select.ts";
import { timeAverage } from "../../field/derive/time-average.ts";
import { InputError } from "../../io/errors.ts";
import type { Layer } from "../figure/figure.ts";
import { converted, type Shown, shownValues } from "../shown.ts";
import { type FieldSubject, reporting } from "../subject.ts";

/** About so many arrows cover a map. */
const ARROWS = 450;

export interface MapFrame {
  x: Shown;
  y: Shown;
  /** The part that is shown, in stored units. */
  view: Box;
}

type Overlaid = (picture: Picture) => Layer[];

function shownBox([left, bottom, right, top]: Box, { x, y }: MapFrame): Box {
  return [convert(left, x), convert(bottom, y), convert(right, x), convert(top, y)];
}

/** The fields that hold a vector's parts along the picture's two axes, chosen as the map's own field is. */
function componentsOf(subject: FieldSubject, field: Field): Field[] {
  const { run, options, onProgress } = subject;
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

function arrowsOf(subject: FieldSubject, field: Field, map: MapFrame, panels: number): Overlaid {
  const parts = componentsOf(subject, field);
  const [across, up] = pictureAxes(field);
  const [left, bottom, right, top] = map.view;
  const count = ARROWS / panels ** 0.75;
  const step = Math.sqrt(((right - left) * (top - bottom)) / count);
  const places = (from: number, to: number): number[] => {
    const number = Math.max(1, Math.round((to - from) / step));
    return Array.from({ length: number }, (_, i) => from + ((i + 0.5) * (to - from)) / number);
  };
  const points = places(bottom, top).flatMap((y) =>
    places(left, right).map((x) => [0, 0, 0].with(across, x).with(up, y) as Vec3),
  );
  const shown = shownValues(parts[0], subject.options);
  const sampled = (time: number): Float64Array[] =>
    parts.map((part) => converted(samplePoints(part, nearestIndex(part.times(), time), points), shown));
  let longest = 0;
  for (const frame of reporting(subject.fields[0].frames, subject, "Scaling the arrows")) {
    const [u, v] = sampled(field.times()[frame]);
    longest = Math.max(longest, dataRange(u.map((each, i) => Math.hypot(each, v[i]))).max);
  }
  const size = linearTicks(0, longest || 1, 3).values.at(-1) ?? 1;
  const reference = { size, unit: shown.unit, length: (1.6 * step * map.x.factor * size) / (longest || size) };
  const [x, y] = [
    points.map((point) => convert(point[across], map.x)),
    points.map((point) => convert(point[up], map.y)),
  ];
  return ({ time }) => {
    const [u, v] = sampled(time);
    return [{ type: "arrows", x, y, u, v, reference }];
  };
}

/** The layers above a map, in the order in which they are drawn. Contours are the map's own business. */
export function overlaysOf(subject: FieldSubject, field: Field, map: MapFrame, panels: number): Overlaid {
  const wanted = subject.options.overlays ?? ["obstructions"];
  const { solids, markers, bodyEdges } = sectionOf(subject.run.geometry?.(), field);
  const arrows = wanted.includes("vectors") ? arrowsOf(subject, field, map, panels) : null;
  // Each piece is followed by a break in the line.
  const edge = (axis: number, shown: Shown): number[] =>
    Array.from({ length: (3 * bodyEdges.length) / 4 }, (_, i) =>
      i % 3 === 2 ? NaN : convert(bodyEdges[4 * Math.floor(i / 3) + 2 * (i % 3) + axis], shown),
    );
  const bodies: Layer = { type: "line", x: edge(0, map.x), y: edge(1, map.y), colour: "#8a909a", width: 1.2 };
  const near = markers
    .filter(({ isNear }) => isNear)
    .map(({ name, x, y }) => ({ label: name, x: convert(x, map.x), y: convert(y, map.y) }));
  return (picture) => {
    const boxes = (isCut: boolean): Box[] =>
      solids
        .filter((solid) => solid.isCut === isCut && existsAt(solid.exists, picture.time))
        .map(({ box }) => shownBox(box, map));
    const meshes = picture.blocks.map(({ x, y }) =>
      shownBox([x.edges[0], y.edges[0], x.edges.at(-1) ?? 0, y.edges.at(-1) ?? 0], map),
    );
    const layers = arrows?.(picture) ?? [];
    if (wanted.includes("meshes")) layers.push({ type: "boxes", boxes: meshes, outline: true });
    if (wanted.includes("obstructions"))
      layers.push({ type: "boxes", boxes: boxes(false), outline: true }, { type: "boxes", boxes: boxes(true) }, bodies);
    if (wanted.includes("devices")) layers.push({ type: "markers", markers: near });
    return layers;
  };
}
