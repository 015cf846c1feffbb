// LEDSA places LEDs between a strip's ends as they lie in the photo. A tilted camera crowds the far end, which puts
// the middle of a strip off by centimetres. The LEDs' equal steps show by how much.
import type { Vec3 } from "../../field/model.ts";
import { principalAxis } from "../files/leds.ts";
import type { Led } from "../model.ts";
import { stripPositions } from "../photos/positions.ts";
import type { Camera } from "./camera.ts";

/** In metres. Positions further from the photo's than the first were surveyed, and a shift below the second is left. */
const SAME_PLACE = 0.001;
const LEAST_SHIFT = 0.003;
const FEWEST_LEDS = 10;
/** The LEDs must be nearer to equal steps with the correction than without, by this factor. */
const LEAST_IMPROVEMENT = 2;

/** The positions without perspective, by ID, of the LEDs on those strips that were placed as in the photo and show it. */
export function withoutPerspective(camera: Camera): Map<number, Vec3> {
  const byId = new Map(camera.coordinates().map((led) => [led.id, led]));
  const strips = [...camera.strips().values()].map((ids) => ids.flatMap((id) => byId.get(id) ?? []));
  return new Map(strips.filter(({ length }) => length >= FEWEST_LEDS).flatMap(straightened));
}

function straightened(strip: readonly Led[]): [number, Vec3][] {
  const [down, across] = principalAxis(strip.map(({ row, column }) => [row, column]));
  const leds = strip.toSorted((a, b) => (a.row - b.row) * down + (a.column - b.column) * across);
  const [first, last] = [leds[0], leds[leds.length - 1]];
  const [asSeen, even, corrected] = ["pixels", "even", "perspective"].map((spacing) =>
    stripPositions(leds, [first, last], [...first.position, ...last.position], spacing),
  );
  if (!asSeen || !even || !corrected) return [];
  const gaps = (some: readonly Vec3[], others: readonly Vec3[]): number[] =>
    some.map((position, k) => Math.hypot(...position.map((value, axis) => value - others[k][axis])));
  const placed = leds.map(({ position }) => position);
  const isDistorted =
    Math.max(...gaps(placed, asSeen)) < SAME_PLACE &&
    Math.max(...gaps(placed, corrected)) > LEAST_SHIFT &&
    LEAST_IMPROVEMENT * Math.hypot(...gaps(corrected, even)) < Math.hypot(...gaps(placed, even));
  return isDistorted ? leds.map(({ id }, k) => [id, corrected[k]]) : [];
}

/** What the robust solver takes in place of LEDSA's positions, unless `led_spacing` asks for those. */
export function robustPositions(camera: Camera, solver: string): Map<number, Vec3> {
  return solver === "robust" && !camera.config.has("led_spacing") ? withoutPerspective(camera) : new Map();
}
