// What the scene holds. It outlives a WebGL context: a new stage draws the same world.
import { type BufferGeometry, FrontSide, Group, LineSegments, Mesh, type Object3D, type ShaderMaterial } from "three";
import type { Bounds, Vec3 } from "../../../../preload/contract/model.ts";
import { type Hit, nearest, type Probe } from "../model/pick.ts";
import type { Slab } from "../model/shell.ts";
import { RANK, sceneMaterial, sharedUniforms } from "./materials.ts";
import { Smoke } from "./smoke.ts";

export type Drawn = Object3D & { geometry: BufferGeometry };

export interface Part {
  objects: Drawn[];
  /** Its maker frees the geometry, which then stays on the graphics card from frame to frame. */
  keepsGeometry?: boolean;
  pick?(probe: Probe): Hit | null;
}

/** The size of the run and the choices that decide what of it is drawn. */
export interface Setting {
  bounds: Bounds;
  clip: Bounds;
  /** Positions closer than this are the same. */
  tolerance: number;
  shell: readonly Slab[];
}

export class World {
  /** Its children are in the run's coordinates, measured from `origin`; the stage scales it to a size near 1. */
  readonly root = new Group();
  readonly uniforms = sharedUniforms();
  readonly smoke = new Smoke(this.uniforms);
  /** Called whenever the picture must be drawn again. */
  readonly changed: () => void;
  /** Counts the parts that came and went. */
  partsVersion = 0;
  readonly #origin: () => Vec3;
  readonly #parts = new Set<Part>();
  // Kept, because a shader is compiled again once its last material is gone.
  readonly materials = {
    wall: sceneMaterial(this.uniforms, ["LIT", "PALE"], { rank: RANK.wall, side: FrontSide }),
    solid: sceneMaterial(this.uniforms, ["LIT", "SIDES"], { rank: RANK.solid, side: FrontSide }),
    glass: sceneMaterial(this.uniforms, ["LIT", "SIDES"], {
      rank: RANK.solid,
      side: FrontSide,
      transparent: true,
      depthWrite: false,
    }),
    vent: sceneMaterial(this.uniforms, ["LIT", "SIDES"], {
      rank: RANK.vent,
      side: FrontSide,
      transparent: true,
      depthWrite: false,
    }),
    body: sceneMaterial(this.uniforms, ["LIT"], { rank: RANK.solid }),
    glassBody: sceneMaterial(this.uniforms, ["LIT"], { rank: RANK.solid, transparent: true, depthWrite: false }),
    line: sceneMaterial(this.uniforms, ["SIDES", "FADES"], { lift: 0.001, transparent: true, depthWrite: false }),
    marker: sceneMaterial(this.uniforms, ["BALLS", "RINGED"], { lift: 0.006 }),
    lamp: sceneMaterial(this.uniforms, ["BALLS"], { pointSize: 6 }),
  };

  constructor(changed: () => void, origin: () => Vec3) {
    this.changed = changed;
    this.#origin = origin;
  }

  /** The graphics card works in single precision, which at UTM coordinates would be decimetres. */
  get origin(): Vec3 {
    return this.#origin();
  }

  /** Returns the function that takes the part out again and frees its geometry. */
  add(part: Part): () => void {
    this.#parts.add(part);
    for (const object of part.objects) {
      object.frustumCulled = false;
      if (object.geometry.getAttribute("position").count > 0) this.root.add(object);
    }
    this.partsVersion++;
    this.changed();
    return () => {
      this.#parts.delete(part);
      for (const object of part.objects) {
        object.removeFromParent();
        if (!part.keepsGeometry) object.geometry.dispose();
      }
      this.partsVersion++;
      this.changed();
    };
  }

  pick(probe: Probe): Hit | null {
    return nearest(Array.from(this.#parts, (part) => part.pick?.(probe)));
  }

  dispose(): void {
    for (const material of Object.values(this.materials)) material.dispose();
    this.smoke.dispose();
  }
}

export const mesh = (geometry: BufferGeometry, material: ShaderMaterial): Drawn => new Mesh(geometry, material);

/** Lines are drawn after all else that is see-through. */
export function lines(geometry: BufferGeometry, world: World): Drawn {
  return Object.assign(new LineSegments(geometry, world.materials.line), { renderOrder: 1 });
}
