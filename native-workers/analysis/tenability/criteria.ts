// What can be asked of a tenability study. Free of Node and of zod, so that the page and every opened run can use it.
import type { z } from "zod";
import { formatNumber } from "../../display/numbers.ts";
import type { criterion, route, sign, tenabilitySettings } from "./settings.ts";

export type Criterion = z.infer<typeof criterion>;
export type FloorPoint = [x: number, y: number];
export type EscapeRoute = z.infer<typeof route>;
export type ExitSign = z.infer<typeof sign>;
export type TenabilitySettings = z.infer<typeof tenabilitySettings>;

export function routesOf({ route, routes = [] }: Pick<TenabilitySettings, "route" | "routes">): EscapeRoute[] {
  return route ? [route, ...routes] : routes;
}

/** A single route is stored as `route`, and several as `routes`. */
export function routeSettings(all: EscapeRoute[]): Pick<TenabilitySettings, "route" | "routes"> {
  return all.length > 1 ? { route: undefined, routes: all } : { route: all[0], routes: undefined };
}

export interface KnownQuantity {
  name: string;
  unit: string;
  untenable: "above" | "below";
}

export const QUANTITIES = new Map<string, KnownQuantity>([
  ["visibility", { name: "Visibility", unit: "m", untenable: "below" }],
  ["temperature", { name: "Temperature", unit: "°C", untenable: "above" }],
  ["fed", { name: "FED", unit: "", untenable: "above" }],
  ["extinction", { name: "Extinction coefficient", unit: "1/m", untenable: "above" }],
  ["radiation", { name: "Radiation", unit: "kW/m²", untenable: "above" }],
  ["co", { name: "CO", unit: "ppm", untenable: "above" }],
  ["co2", { name: "CO₂", unit: "%", untenable: "above" }],
  ["o2", { name: "O₂", unit: "%", untenable: "below" }],
  ["hcn", { name: "HCN", unit: "ppm", untenable: "above" }],
  ["speed", { name: "Air speed", unit: "m/s", untenable: "above" }],
  ["fed-co", { name: "FED of CO", unit: "", untenable: "above" }],
  ["convective-dose", { name: "Convective heat dose", unit: "", untenable: "above" }],
  ["radiant-dose", { name: "Radiant heat dose", unit: "", untenable: "above" }],
  ["heat-dose", { name: "Heat dose", unit: "", untenable: "above" }],
  ["layer-height", { name: "Layer height", unit: "m", untenable: "below" }],
]);

export const DEFAULT_CRITERIA: readonly Criterion[] = [
  { quantity: "visibility", limit: 10 },
  { quantity: "temperature", limit: 60 },
  { quantity: "fed", limit: 0.3 },
];

/** Above the floor, where no height is given. */
export const HEAD_HEIGHT = 2;
export const DEFAULT_WALKING_SPEED = 1.2;
export const DEFAULT_SIGN_FACTOR = 3;

export function describeCriterion(
  { quantity, limit, untenable, device, clothing, endPoint, leastFlux }: Criterion,
  ownUnit = "",
): KnownQuantity & { label: string } {
  const name = device === undefined ? quantity : `Device "${device}"`;
  const known = QUANTITIES.get(quantity.toLowerCase()) ?? { name, unit: ownUnit, untenable: "above" };
  const kinds = [clothing, endPoint, leastFlux === undefined ? undefined : `from ${leastFlux} kW/m²`].filter(Boolean);
  const side = untenable ?? known.untenable;
  return {
    ...known,
    untenable: side,
    label:
      `${known.name} ${side} ${formatNumber(limit, 6)} ${known.unit}`.trimEnd() +
      (kinds.length > 0 ? ` (${kinds.join(", ")})` : ""),
  };
}

/** What a map says of a place. */
export const NOT_EXCEEDED = 0;
export const EXCEEDED = 1;
/** Not seen to be exceeded, but data is lacking: it may not be taken as met. */
export const UNDETERMINED = 2;
/** Solid throughout, or outside the region. */
export const NO_FLOOR = 3;

export const MET_COLOUR = "#a8d5b5";

/** Green and blue are kept for places that stay tenable or are not known. */
const CRITERION_COLOURS = ["#ff725c", "#a463f2", "#efb118", "#ff8ab7", "#9c6b4e"];

export const criterionColour = (index: number): string => CRITERION_COLOURS[index % CRITERION_COLOURS.length];
