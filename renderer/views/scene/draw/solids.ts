// Obstructions and unstructured solids.
import { existenceText } from "../../../../preload/contract/field-geometry.ts";
import type { Body, Bounds, Colour } from "../../../../preload/contract/model.ts";
import { AXES, byAxis, grown, holds, intersection } from "../model/boxes.ts";
import { creasesOf } from "../model/creases.ts";
import { nearest, onBox, onTriangles, SEEN_THROUGH } from "../model/pick.ts";
import { sidesOf } from "../model/shell.ts";
import { obstructionBounds, type Solid } from "../model/solids.ts";
import type { SceneState } from "../state.ts";
import { byCorner, Faces, geometryOf, Marks, positionsFrom } from "./buffers.ts";
import { cornerNormals } from "./normals.ts";
import { lines, mesh, type Part, type Setting, type World } from "./world.ts";

const GLASS_OPACITY = 0.18;

export interface SolidStyle {
  walls: SceneState["walls"];
  edge: Colour;
}

/** A plate gets just enough thickness to have two faces and an outline. */
function thickened(box: Bounds, tolerance: number): Bounds {
  const extra = (axis: number): number => (box.max[axis] - box.min[axis] < tolerance ? tolerance : 0);
  return { min: byAxis((axis) => box.min[axis] - extra(axis)), max: byAxis((axis) => box.max[axis] + extra(axis)) };
}

/** Draws `solids`, which are some of `all`. */
export function solidsPart(
  world: World,
  solids: readonly Solid[],
  all: readonly Solid[],
  setting: Setting,
  { walls, edge }: SolidStyle,
): Part {
  const { tolerance, shell } = setting;
  // Cutting the boxes themselves, and not their pixels, closes the cut faces.
  const kept = grown(setting.clip, -tolerance);
  const shown = solids.flatMap((solid) => {
    const box = holds(kept, solid.min) && holds(kept, solid.max) ? solid : intersection(solid, kept);
    return box ? [{ solid, box, side: sidesOf(shell, solid) }] : [];
  });
  const { origin } = world;
  const opaque = new Faces(origin, walls === "cutaway" || walls === "solid" ? 6 * shown.length : 0);
  const glass = new Faces(origin, walls === "glass" ? 6 * shown.length : 0);
  const edges = new Marks(origin);
  for (const { box, solid, side } of walls === "outline" ? [] : shown) {
    const { colours } = solid.look;
    for (const axis of AXES) {
      for (const upper of [0, 1]) {
        const own = colours[2 * axis + upper] ?? colours[0];
        const colour = walls === "glass" ? (own.with(3, Math.min(own[3], GLASS_OPACITY)) as Colour) : own;
        if (colour[3] > 0) (colour[3] < 1 ? glass : opaque).add(box, axis, 2 * upper - 1, colour, side);
      }
    }
  }
  for (const [side, group] of Map.groupBy(shown, (solid) => solid.side)) {
    const boxes = group.map(({ box }) => thickened(box, tolerance));
    edges.add(creasesOf(boxes, tolerance / 4), edge, side);
  }
  return {
    objects: [
      mesh(opaque.geometry(), world.materials.solid),
      mesh(glass.geometry(), world.materials.glass),
      lines(edges.geometry(), world),
    ],
    pick(probe) {
      if (walls === "outline") return null;
      const hit = nearest(
        shown.map(({ solid, box, side }) => {
          const place = side & probe.hiddenSides ? null : onBox(probe, box);
          return place && { ...place, solid };
        }),
      );
      if (!hit) return null;
      const { id, name, look } = hit.solid;
      return {
        position: hit.position,
        distance: hit.distance * (walls === "glass" ? SEEN_THROUGH : 1),
        title: name || `Obstruction ${id}`,
        kind: "Obstruction",
        madeBy: { group: "OBST", id: name },
        bounds: obstructionBounds(hit.solid, all),
        facts: [
          ["Surface", [...new Set(look.surfaces)].join(", ")],
          ["Exists", existenceText(look.exists)],
        ],
      };
    },
  };
}

function bodyPart(world: World, body: Body, { walls }: SolidStyle): Part {
  const position = byCorner(body.vertices, 3, body.triangles);
  const tint = byCorner(
    body.colours,
    4,
    body.triangles.map((_, corner) => corner / 3),
  );
  const isSeeThrough = walls === "glass" || walls === "outline";
  if (isSeeThrough) for (let at = 3; at < tint.length; at += 4) tint[at] = Math.min(tint[at], GLASS_OPACITY);
  const isOpaque = tint.every((channel, at) => at % 4 !== 3 || channel === 1);
  const geometry = geometryOf({ position: positionsFrom(world.origin, position), tint, normal: cornerNormals(body) });
  return {
    objects: [mesh(geometry, isOpaque ? world.materials.body : world.materials.glassBody)],
    pick(probe) {
      const place = isSeeThrough ? null : onTriangles(probe, position);
      return (
        place && {
          ...place,
          title: body.name,
          kind: "Geometry",
          facts: [["Triangles", `${body.triangles.length / 3}`]],
        }
      );
    },
  };
}

export function bodiesPart(world: World, bodies: readonly Body[], style: SolidStyle): Part {
  const parts = bodies.map((body) => bodyPart(world, body, style));
  return {
    objects: parts.flatMap(({ objects }) => objects),
    pick: (probe) => nearest(parts.map((part) => part.pick?.(probe))),
  };
}
