// Before a limit is called met everywhere, the devices and the unused slices within half a cell get their say.
import type { Run } from "../../field/model.ts";
import { smokeConstants } from "../deck/of-run.ts";
import { metres, seconds } from "../presenting.ts";
import { type Criterion, describeCriterion, type TenabilitySettings } from "./criteria.ts";
import type { Evidence } from "./evidence.ts";
import { Overlay } from "./overlay.ts";
import { distanceFrom, type Sources } from "./sources.ts";

export interface Objection {
  /** The samples at which the limit may not be taken as met. */
  samples: number[];
  /** Who passes the limit, and when. */
  text: string;
}

/** The devices that measure a criterion in its own unit. */
const DEVICES = new Map([
  ["temperature", { quantity: /^TEMPERATURE$/, unit: "C" }],
  ["visibility", { quantity: /VISIBILITY$/, unit: "m" }],
  ["extinction", { quantity: /EXTINCTION COEFFICIENT$/, unit: "1/m" }],
  ["fed", { quantity: /^FED$/, unit: "" }],
]);

export function deviceObjections(
  run: Run,
  criterion: Criterion,
  { visibilityFactor, activity }: TenabilitySettings,
  { height, halfCell }: Sources,
  { floor }: Evidence,
): Objection[] {
  const key = criterion.quantity.toLowerCase();
  const wanted = DEVICES.get(key);
  // FDS's devices reckon with light work.
  if (!wanted || (key === "fed" && activity === "rest")) return [];
  const scale = key === "visibility" && visibilityFactor ? visibilityFactor / smokeConstants(run).visibilityFactor : 1;
  const sign = describeCriterion(criterion).untenable === "above" ? 1 : -1;
  const cap = key === "visibility" ? smokeConstants(run).maximumVisibility * (1 - 1e-4) : Infinity;
  const points = new Set(run.geometry?.().markers.flatMap(({ dataset, bounds }) => (bounds ? [] : [dataset])));
  return run.datasets.flatMap((device) => {
    const { id, name, position, quantity = "", unit } = device;
    if (device.shape !== "table" || !position || !points.has(id)) return [];
    if (!wanted.quantity.test(quantity) || unit !== wanted.unit || Math.abs(position[2] - height) > halfCell) return [];
    const sample = floor.sampleAt([position[0], position[1]]);
    const row = device.read(0).findIndex((value) => value < cap && sign * scale * value > sign * criterion.limit);
    if (row < 0 || !floor.at(device.times()[row]).open[sample]) return [];
    const text = `the device "${name}" at z = ${metres(position[2])} passes it at ${seconds(device.times()[row])}`;
    return [{ samples: [sample], text }];
  });
}

export function sliceObjections(
  { kind, height, halfCell }: Sources,
  { floor, unused, threshold }: Evidence,
): Objection[] {
  // The ingredients of a dose are not doses.
  if (kind === "dose") return [];
  return unused.flatMap(({ field, load }) => {
    if (field.kind === "smoke3d" || distanceFrom(field, height) > halfCell) return [];
    const overlay = new Overlay(floor, field, load);
    const samples = new Set<number>();
    let first: number | undefined;
    for (const time of field.times()) {
      const { open } = floor.at(time);
      overlay.at(time)?.forEach((value, sample) => {
        if (!open[sample] || !(value > threshold)) return;
        samples.add(sample);
        first ??= time;
      });
    }
    return first === undefined
      ? []
      : [{ samples: [...samples], text: `"${field.title}" passes it at ${seconds(first)}` }];
  });
}
