// The eye. It works in a space in which the run is centred and has a diagonal of 1, be it a hall or a micrometre.
import { MathUtils, Matrix4, OrthographicCamera, PerspectiveCamera, Ray, Vector3 } from "three";
import type { Bounds, Vec3 } from "../../../../preload/contract/model.ts";
import { byAxis, centreOf, cornersOf, diagonalOf, grown, holds, sizeOf } from "../model/boxes.ts";
import type { Probe } from "../model/pick.ts";
import type { Pose } from "../state.ts";

const FIELD_OF_VIEW = 28;
const SLOPE = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
/** Pixels left round the run for the axes' labels. */
const MARGINS = { across: 64, up: 38 };
/** Straight down, "up" would be undefined. */
const STEEPEST = 89.99;
/** Half the side of the box in which smoke is finest, in metres. */
const DETAIL_REACH = { least: 4, inside: 8 };

export type Direction = Pick<Pose, "azimuth" | "elevation">;

export const STANDARD_VIEWS: Record<string, Direction> = {
  Front: { azimuth: 0, elevation: 0 },
  Back: { azimuth: 180, elevation: 0 },
  Left: { azimuth: -90, elevation: 0 },
  Right: { azimuth: 90, elevation: 0 },
  Top: { azimuth: 0, elevation: STEEPEST },
  Bottom: { azimuth: 0, elevation: -STEEPEST },
};

export function homeDirection(bounds: Bounds): Direction {
  return sizeOf(bounds)[2] === 0 ? { azimuth: -15, elevation: 55 } : { azimuth: -32, elevation: 24 };
}

function towardsEye({ azimuth, elevation }: Direction): Vector3 {
  const [round, up] = [azimuth, MathUtils.clamp(elevation, -STEEPEST, STEEPEST)].map(MathUtils.degToRad);
  return new Vector3(Math.sin(round) * Math.cos(up), -Math.cos(round) * Math.cos(up), Math.sin(up));
}

/**
 * Where smoke should be finest: before the eye if that is inside, or else round what it looks at. Nothing, while most of
 * the run is in sight. Its size and place change in steps, so that moving a little asks for no new values.
 */
export function detailBox(pose: Pose, orthographic: boolean, within: Bounds): Bounds | undefined {
  const back = towardsEye(pose).toArray();
  const along = (distance: number): Vec3 => byAxis((axis) => pose.target[axis] + distance * back[axis]);
  const isInside = !orthographic && holds(within, along(pose.distance));
  const inSight = 2 ** Math.ceil(Math.log2(SLOPE * pose.distance));
  const reach = Math.max(DETAIL_REACH.least, isInside ? Math.min(inSight, DETAIL_REACH.inside) : inSight);
  if (4 * reach > Math.max(...sizeOf(within))) return undefined;
  const middle = along(isInside ? pose.distance - reach / 2 : 0);
  const snapped = byAxis((axis) => (reach / 2) * Math.round(middle[axis] / (reach / 2)));
  return grown({ min: snapped, max: snapped }, reach);
}

export class Camera {
  /** What the orbit controls move. The parallel projection is derived from it. */
  readonly rig = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly target = new Vector3();
  /** From the run's coordinates into the camera's space. */
  readonly toSpace = new Matrix4();
  orthographic = false;
  /** In CSS pixels. `footer` is kept free at the bottom. */
  view = { width: 1, height: 1, footer: 0 };
  readonly #parallel = new OrthographicCamera();
  readonly #toScreen = new Matrix4();
  #bounds: Bounds = { min: [0, 0, 0], max: [1, 1, 1] };
  #size = 1;

  constructor() {
    this.rig.up.set(0, 0, 1);
  }

  set bounds(bounds: Bounds) {
    this.#bounds = bounds;
    this.#size = diagonalOf(bounds) || 1;
    const shift = new Vector3(...centreOf(bounds)).divideScalar(-this.#size);
    this.toSpace.makeScale(1 / this.#size, 1 / this.#size, 1 / this.#size).setPosition(shift);
  }

  get pose(): Pose {
    const way = this.rig.position.clone().sub(this.target);
    return {
      azimuth: MathUtils.radToDeg(Math.atan2(way.x, -way.y)),
      elevation: MathUtils.radToDeg(Math.atan2(way.z, Math.hypot(way.x, way.y))),
      distance: way.length() * this.#size,
      target: this.#inRun(this.target).toArray(),
    };
  }

  set pose(pose: Pose) {
    this.target.fromArray(pose.target).applyMatrix4(this.toSpace);
    this.rig.position.copy(this.target).addScaledVector(towardsEye(pose), pose.distance / this.#size);
    this.rig.lookAt(this.target);
  }

  /** The pose from which the whole run just fits. */
  fitted(direction: Direction): Pose {
    const { width, height, footer } = this.view;
    const back = towardsEye(direction);
    const right = new Vector3(0, 0, 1).cross(back).normalize();
    const up = back.clone().cross(right);
    const target = centreOf(this.#bounds);
    const room = (pixels: number, margin: number): number =>
      (SLOPE * Math.max(pixels - 2 * margin, pixels / 2)) / height;
    const distances = cornersOf(this.#bounds).map((corner) => {
      const way = new Vector3(...corner).sub(new Vector3(...target));
      const needed = Math.max(
        Math.abs(way.dot(right)) / room(width, MARGINS.across),
        Math.abs(way.dot(up)) / room(Math.max(height / 2, height - footer), MARGINS.up),
      );
      return needed + (this.orthographic ? 0 : way.dot(back));
    });
    return { ...direction, target, distance: Math.max(...distances) || this.#size };
  }

  /** The camera to draw with, brought up to date. */
  lens(): PerspectiveCamera | OrthographicCamera {
    const { rig } = this;
    const { width, height, footer } = this.view;
    const depth = -rig.position.dot(rig.getWorldDirection(new Vector3()));
    const lens = this.orthographic ? this.#parallel : rig;
    rig.aspect = width / height;
    if (lens instanceof OrthographicCamera) {
      const half = SLOPE * rig.position.distanceTo(this.target);
      Object.assign(lens, { left: -half * rig.aspect, right: half * rig.aspect, top: half, bottom: -half });
      lens.position.copy(rig.position);
      lens.quaternion.copy(rig.quaternion);
    }
    // A share of the whole run would be many metres in a tunnel, so it shrinks as the eye comes close.
    const nearest = Math.min(0.005, 0.05 * rig.position.distanceTo(this.target));
    lens.near = this.orthographic ? depth - 1 : Math.max(depth - 1, nearest);
    lens.far = Math.max(depth + 1, lens.near + 1);
    lens.setViewOffset(width, height, 0, footer / 2, width, height);
    lens.updateMatrixWorld();
    this.#toScreen.copy(lens.projectionMatrix).multiply(lens.matrixWorldInverse).multiply(this.toSpace);
    return lens;
  }

  /** From the screen's cube of -1 to 1 into the run's coordinates. */
  get toRun(): Matrix4 {
    return this.#toScreen.clone().invert();
  }

  /** In the run's coordinates; for a parallel projection, far away. */
  get eye(): Vec3 {
    const way = this.rig.position.clone().sub(this.target);
    return this.#inRun(this.target.clone().add(this.orthographic ? way.setLength(100) : way)).toArray();
  }

  /** In CSS pixels, or null behind the eye. */
  project(point: Vec3): [x: number, y: number] | null {
    const { x, y, z } = new Vector3(...point).applyMatrix4(this.#toScreen);
    return Math.abs(z) > 1 ? null : [((x + 1) / 2) * this.view.width, ((1 - y) / 2) * this.view.height];
  }

  rayThrough(x: number, y: number): Pick<Probe, "ray" | "pixelAt"> {
    const { toRun, view } = this;
    const at = (across: number, depth: number): Vector3 =>
      new Vector3((2 * across) / view.width - 1, 1 - (2 * y) / view.height, depth).applyMatrix4(toRun);
    const [near, far] = [at(x, -1), at(x, 1)];
    const [nearPixel, farPixel, length] = [
      near.distanceTo(at(x + 1, -1)),
      far.distanceTo(at(x + 1, 1)),
      near.distanceTo(far),
    ];
    return {
      ray: new Ray(near, far.sub(near).normalize()),
      pixelAt: (distance) => MathUtils.lerp(nearPixel, farPixel, distance / length),
    };
  }

  #inRun(point: Vector3): Vector3 {
    return point.clone().applyMatrix4(this.toSpace.clone().invert());
  }
}
