import type { Camera } from "../analysis/camera.ts";
import { withoutPerspective } from "../analysis/perspective.ts";
import { curve, type Finding, LED_HEIGHT } from "./finding.ts";

/** In metres. */
const NOTABLE = 0.01;
const LARGE = 0.03;

/** Whether the camera's tilt has put the LEDs at wrong heights. */
export function checkPositions(camera: Camera): Finding[] {
  const corrected = withoutPerspective(camera);
  const leds = camera.coordinates().filter(({ id }) => corrected.has(id));
  const errors = leds.map(({ id, position }) => position[2] - (corrected.get(id)?.[2] ?? NaN));
  const largest = errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
  if (largest < NOTABLE) return [];
  const heeded = camera.config.has("led_spacing") ? "" : " The robust solver corrects them, and the others do not.";
  return [
    {
      check: "positions",
      severity: largest > LARGE ? "warning" : "note",
      message: `The LEDs were placed as they lie in the photo, and the camera's tilt puts their heights off by up to ${largest.toFixed(3)} m.${heeded}`,
      remedy: "Set led_spacing to perspective.",
      evidence: {
        x: LED_HEIGHT,
        y: { name: "Error in height", unit: "m" },
        style: "points",
        series: [
          curve(
            "LEDs",
            leds.map(({ position }) => position[2]),
            errors,
          ),
        ],
        limits: [],
      },
    },
  ];
}
