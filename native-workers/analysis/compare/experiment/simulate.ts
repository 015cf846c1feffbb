// What a LEDSA camera would see in a simulation, and the smoke in the layers that it solves for.
import type { Run, Vec3, WorkOptions } from "../../../field/model.ts";
import type { Measurement } from "../../../ledsa/model.ts";
import type { TimeSeries } from "../../series.ts";
import { integrate, type Smoke, tracePaths } from "../../sight/integrate.ts";
import { blockersAt, distance, pointAlong } from "../../sight/obstacles.ts";
import type { Placement } from "./model.ts";

export interface SimulatedRay extends TimeSeries {
  /** The optical depths are NaN while it is blocked or not wholly within the data. This says which. */
  problem: { blockedBy: string } | "outside" | null;
}

export interface SimulatedView {
  rays: SimulatedRay[];
  /** The mean extinction coefficient of each layer, between the cameras and the array. */
  layers: TimeSeries[];
}

/** Level lines that stand for a layer, at even shares of its thickness. */
const LINES_IN_A_LAYER = 4;
/** A ray may lack this share of its length, as an LED on a wall does when its measured place is a little off. */
const MOST_UNCOVERED = 0.01;

export function placed([x, y, z]: Vec3, { offset, rotation }: Placement): Vec3 {
  const [cos, sin] = [Math.cos((rotation * Math.PI) / 180), Math.sin((rotation * Math.PI) / 180)];
  return [x * cos - y * sin + offset[0], x * sin + y * cos + offset[1], z + offset[2]];
}

/** The part of a line from the camera that lies beyond the pane. */
function beyondPane(from: Vec3, to: Vec3, paneDistance: number): [Vec3, Vec3] {
  return [pointAlong(from, to, Math.min(paneDistance / distance(from, to), 1)), to];
}

function levelLines(measurements: Measurement[], bottom: number, top: number): [Vec3, Vec3][] {
  return measurements.flatMap(({ camera, leds, paneDistance }) =>
    Array.from({ length: leds.length > 0 ? LINES_IN_A_LAYER : 0 }, (_, i) => {
      const z = bottom + ((i + 0.5) * (top - bottom)) / LINES_IN_A_LAYER;
      const { position } = leds.reduce((a, b) => (Math.abs(b.position[2] - z) < Math.abs(a.position[2] - z) ? b : a));
      return beyondPane([camera[0], camera[1], z], [position[0], position[1], z], paneDistance);
    }),
  );
}

export function simulateView(
  run: Run,
  smoke: Smoke,
  measurements: Measurement[],
  borders: Float64Array,
  placement: Placement,
  work: WorkOptions,
): SimulatedView {
  const rays = measurements.flatMap(({ camera, leds, paneDistance }) =>
    leds.map(({ position }) => beyondPane(camera, position, paneDistance)),
  );
  const levels = Array.from(borders.subarray(1), (top, layer) => levelLines(measurements, borders[layer], top));
  const lines = [...rays, ...levels.flat()].map(([from, to]): [Vec3, Vec3] => [
    placed(from, placement),
    placed(to, placement),
  ]);
  const paths = tracePaths(run, smoke.field, lines);
  const integrals = integrate(smoke, paths, work);
  const times = smoke.field.times();
  return {
    rays: rays.map((_, ray) => {
      const [{ depths, covered, blocked }, { length, rays: around }] = [integrals[ray], paths[ray]];
      const values = depths.map((depth, frame) =>
        blocked[frame] || covered[frame] < (1 - MOST_UNCOVERED) * length ? NaN : depth,
      );
      const [hit] = blocked.includes(1) ? blockersAt(around, times[blocked.indexOf(1)]) : [];
      return {
        times,
        values,
        problem: hit ? { blockedBy: hit.obstacle.name } : values.some(Number.isNaN) ? "outside" : null,
      };
    }),
    layers: levels.map(({ length }, layer) => {
      const own = integrals
        .slice(rays.length + layer * length)
        .slice(0, length)
        .filter(({ covered }) => covered.some((part) => part > 0));
      const total = (frame: number, part: "depths" | "covered"): number =>
        own.reduce((sum, each) => sum + each[part][frame], 0);
      return { times, values: times.map((_, frame) => total(frame, "depths") / total(frame, "covered")) };
    }),
  };
}
