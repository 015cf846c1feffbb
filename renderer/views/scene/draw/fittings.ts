// The outer walls of the meshes, vents, outlines and devices.
import { Points } from "three";
import { linearTicks, spelledName } from "../../../../preload/contract/display.ts";
import { existenceText } from "../../../../preload/contract/field-geometry.ts";
import type { AxisIndex, Bounds, Colour, Geometry, Marker, Vent } from "../../../../preload/contract/model.ts";
import { across, sizeOf, thinnestAxis } from "../model/boxes.ts";
import { type Hit, nearest, onBox, onPoints, type Probe, SEEN_THROUGH } from "../model/pick.ts";
import { sidesOf } from "../model/shell.ts";
import { isOpening, outerParts, realVents } from "../model/vents.ts";
import { Faces, Marks } from "./buffers.ts";
import { lines, mesh, type Part, type Setting, type World } from "./world.ts";

const CIRCLE_STEPS = 48;
const MANY_MARKERS = 60;
const MARKER_KINDS = { device: "Device", camera: "Camera", led: "LED" };

export interface Palette {
  wall: Colour;
  edge: Colour;
  faint: Colour;
  open: Colour;
  marker: Colour;
  lamp: Colour;
}

const signsOf = ({ facing }: Vent): number[] => (facing === undefined ? [-1, 1] : [Math.sign(facing)]);

/** They look inwards only, so the near ones never hide the room. Openings and borders between meshes are cut out. */
export function wallsPart(
  world: World,
  vents: readonly Vent[],
  { meshes }: Geometry,
  { tolerance }: Setting,
  palette: Palette,
): Part {
  const faces = new Faces(world.origin);
  const openings = vents.filter(isOpening).map(({ bounds }) => bounds);
  for (const vent of vents) {
    if (!vent.wall || isOpening(vent) || vent.facing === undefined) continue;
    for (const part of outerParts(vent, meshes, tolerance, openings))
      faces.add(part, thinnestAxis(vent.bounds), Math.sign(vent.facing), palette.wall);
  }
  return { objects: [mesh(faces.geometry(), world.materials.wall)] };
}

/** The rim of a round vent, kept within its rectangle. */
function rimOf(
  { bounds: { min, max } }: Vent,
  { centre, radius }: NonNullable<Vent["circle"]>,
  axis: AxisIndex,
): number[][] {
  return Array.from({ length: CIRCLE_STEPS + 1 }, (_, step) => {
    const point = [...min];
    across(axis).forEach((along, i) => {
      const position = centre[along] + radius * Math.cos(2 * Math.PI * (step / CIRCLE_STEPS - i / 4));
      point[along] = Math.min(max[along], Math.max(min[along], position));
    });
    return point;
  });
}

function addVent(faces: Faces, vent: Vent, colour: Colour, side: number): void {
  const axis = thinnestAxis(vent.bounds);
  const rim = vent.circle && rimOf(vent, vent.circle, axis);
  for (const sign of signsOf(vent)) {
    if (!rim) faces.add(vent.bounds, axis, sign, colour, side);
    for (let step = 1; rim && step < CIRCLE_STEPS; step++) {
      const corners = sign > 0 ? [0, step, step + 1] : [0, step + 1, step];
      faces.addTriangle(
        corners.map((corner) => rim[corner]),
        axis,
        sign,
        colour,
        side,
      );
    }
  }
}

function ventHit(probe: Probe, vent: Vent, side: number, tolerance: number): Hit | null {
  const approach = probe.ray.direction.getComponent(thinnestAxis(vent.bounds));
  const isSeen = !(side & probe.hiddenSides) && signsOf(vent).some((sign) => sign * approach < 0);
  const place = isSeen ? onBox(probe, vent.bounds) : null;
  return (
    place && {
      position: place.position,
      distance: isOpening(vent) ? place.distance * SEEN_THROUGH : place.distance - tolerance,
      title: vent.surface,
      kind: "Vent",
      madeBy: vent.wall ? undefined : { group: "VENT" },
      bounds: vent.bounds,
      facts: [["Exists", existenceText(vent.exists)]],
    }
  );
}

export function ventsPart(
  world: World,
  all: readonly Vent[],
  { meshes }: Geometry,
  { shell, tolerance }: Setting,
  palette: Palette,
): Part {
  const vents = realVents(all, meshes, tolerance).map((vent) => ({ vent, side: sidesOf(shell, vent.bounds) }));
  const [faces, outlines] = [new Faces(world.origin), new Marks(world.origin)];
  for (const { vent, side } of vents) {
    if (!isOpening(vent)) addVent(faces, vent, vent.colour, side);
    if (!vent.circle) outlines.addOutline(vent.bounds, vent.open ? palette.open : palette.edge);
  }
  return {
    objects: [mesh(faces.geometry(), world.materials.vent), lines(outlines.geometry(), world)],
    pick: (probe) => nearest(vents.map(({ vent, side }) => ventHit(probe, vent, side, tolerance))),
  };
}

export function outlinesPart(world: World, boxes: readonly Bounds[], palette: Palette): Part {
  const marks = new Marks(world.origin);
  for (const box of boxes) marks.addOutline(box, palette.faint);
  return { objects: [lines(marks.geometry(), world)] };
}

/** Lines at round positions on the ground, which give the eye a scale. */
export function groundPart(world: World, { bounds, tolerance }: Setting, palette: Palette): Part {
  const { min, max } = bounds;
  const size = sizeOf(bounds);
  const marks = new Marks(world.origin);
  const colour = palette.faint.with(3, palette.faint[3] / 2.5) as Colour;
  const {
    values: [first, second = Infinity],
  } = linearTicks(0, Math.max(size[0], size[1]), 10);
  const step = second - first;
  for (const axis of size[2] > tolerance ? [0, 1] : []) {
    for (let i = Math.ceil(min[axis] / step); i * step < max[axis]; i++) {
      marks.add([...min.with(axis, i * step), ...max.with(axis, i * step).with(2, min[2])], colour);
    }
  }
  return { objects: [lines(marks.geometry(), world)] };
}

export function markersPart(world: World, markers: readonly Marker[], palette: Palette): Part {
  const [points, lamps, extents] = [new Marks(world.origin), new Marks(world.origin), new Marks(world.origin)];
  const cameras = markers.filter(({ kind }) => kind === "camera");
  for (const { kind, position, bounds } of markers) {
    if (kind === "led") lamps.add(position, palette.lamp);
    else points.add(position, palette.marker);
    if (bounds && sizeOf(bounds).filter((length) => length > 0).length === 1)
      extents.add([...bounds.min, ...bounds.max], palette.marker);
    if (kind === "led" && cameras.length === 1)
      extents.add([...cameras[0].position, ...position], palette.lamp.with(3, 0.12) as Colour);
  }
  const positions = markers.flatMap(({ position }) => position);
  const { marker, lamp } = world.materials;
  marker.uniforms.pointSize.value = markers.filter(({ kind }) => kind !== "led").length > MANY_MARKERS ? 5 : 9;
  return {
    objects: [
      new Points(points.geometry(), marker),
      new Points(lamps.geometry(), lamp),
      lines(extents.geometry(), world),
    ],
    pick(probe) {
      const place = onPoints(probe, positions);
      if (!place) return null;
      const { name, kind, quantity, bounds, dataset } = markers[place.index];
      return {
        ...place,
        title: name,
        kind: MARKER_KINDS[kind],
        madeBy: kind === "device" ? { group: "DEVC", id: name } : undefined,
        bounds,
        dataset,
        facts: [["Measures", quantity && spelledName({ name: quantity })]],
      };
    },
  };
}
