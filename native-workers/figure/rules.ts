import { inSight, type Scales } from "./scales.ts";
import type { PlotRule } from "./model.ts";

const LABEL_PIXELS = 13;

export interface PlacedRule {
  isAlongX: boolean;
  place: number;
  label?: string;
}

/** Of rules too close for a label each, the first gets the words of all. `pixels` are the lengths of the axes. */
export function placedRules(
  rules: readonly PlotRule[],
  scales: Scales,
  pixels: { x: number; y: number },
): PlacedRule[] {
  const placed = rules
    .map(({ x, y = NaN, label }) => ({
      isAlongX: x !== undefined,
      place: x === undefined ? scales.y[0].place(y) : scales.x.place(x),
      label,
    }))
    .filter(({ place }) => inSight(place))
    .sort((a, b) => a.place - b.place);
  placed.forEach((rule, index) => {
    const reach = LABEL_PIXELS / pixels[rule.isAlongX ? "x" : "y"];
    const first = placed
      .slice(0, index)
      .find(({ isAlongX, place, label }) => label && isAlongX === rule.isAlongX && rule.place - place < reach);
    if (first && rule.label) [first.label, rule.label] = [`${first.label} · ${rule.label}`, undefined];
  });
  return placed;
}
