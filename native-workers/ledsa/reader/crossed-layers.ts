// LEDSA does not record which layers its rays cross, but the positions of the cameras and the LEDs tell.
import { unlessBadInput } from "../bad-input.ts";
import type { Experiment } from "../experiment.ts";
import { pathLengths } from "../solvers/paths.ts";

/** 1 for each layer that a ray crosses. Null where the positions are not known. */
export function crossedLayers(experiment: Experiment, jointArray: number, borders: Float64Array): Uint8Array | null {
  const count = borders.length - 1;
  const crossed = new Uint8Array(count);
  const isKnown = unlessBadInput(() => {
    for (const { camera, array } of experiment.members(jointArray)) {
      // Published folders often do not say which LEDs form an array. A layer that no LED's ray crosses is still known.
      const leds = camera.arrays().size > 0 ? camera.leds(array) : camera.coordinates();
      const { lengths } = pathLengths(
        camera.viewpoint.need("camera_position"),
        leds.map(({ position }) => position),
        { count, bottom: borders[0], top: borders[count] },
        { paneDistance: camera.viewpoint.values.pane_distance },
      );
      for (const [at, length] of lengths.entries()) if (length > 0) crossed[at % count] = 1;
    }
    return true;
  });
  return isKnown ? crossed : null;
}
