// Cameras, LEDs and some of their rays, by height and by horizontal distance from each camera.
import type { SideView } from "../../../preload/contract/ledsa.ts";
import type { Vec3 } from "../../../preload/contract/model.ts";
import type { PlotSeries } from "../../../preload/contract/figures.ts";

/** For each array; more would merge into a wedge. */
const MOST_RAYS = 12;

interface Points {
  x: number[];
  y: number[];
}

const seenFrom = ([east, north]: Vec3, leds: Vec3[]): Points => ({
  x: leds.map((led) => Math.hypot(led[0] - east, led[1] - north)),
  y: leds.map((led) => led[2]),
});

/** Each from the pane to an LED. */
function raysOf({ x, y }: Points, height: number, pane: number): Points[] {
  const upwards = [...y.keys()].sort((a, b) => y[a] - y[b]);
  const every = Math.ceil(y.length / MOST_RAYS);
  return upwards
    .filter((_, i) => i % every === 0 || i === y.length - 1)
    .map((led) => {
      const clear = Math.min(1, pane / Math.hypot(x[led], y[led] - height));
      return { x: [clear * x[led], x[led]], y: [height + clear * (y[led] - height), y[led]] };
    });
}

/** A single camera has a colour for each array, and a stack one for each camera. */
export function sideSeries(cameras: SideView["cameras"]): PlotSeries[] {
  const isStack = cameras.length > 1;
  return cameras.flatMap(({ name: camera, position, pane, arrays }, index): PlotSeries[] => {
    if (!position) return [];
    const strips = arrays.map(({ array, leds }) => ({
      name: `Array ${array}`,
      colour: isStack ? index : array + 1,
      ...seenFrom(position, leds),
    }));
    const rays = strips.flatMap((strip) =>
      raysOf(strip, position[2], pane).map((ray) => ({ ...strip, ...ray, faint: true })),
    );
    const parts = [{ name: "Camera", colour: index, x: [0], y: [position[2]] }, ...strips];
    if (!isStack) return [...rays, ...parts.map((part): PlotSeries => ({ ...part, style: "points" }))];
    const [x, y] = [parts.flatMap((part) => part.x), parts.flatMap((part) => part.y)];
    const labels = parts.flatMap((part) => part.x.map(() => part.name));
    return [...rays, { name: camera, colour: index, x, y, labels, style: "points" }];
  });
}
