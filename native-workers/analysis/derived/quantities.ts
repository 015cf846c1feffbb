// What a field of an FDS run holds, told from its label and unit alone.
import { followsTerrain } from "../../field/datasets/dataset-info.ts";
import type { Field, Run } from "../../field/model.ts";
import { GAS_NAMES, GASES, type GasName } from "./dose.ts";

export const DERIVED = { kind: "derived", group: ["Derived"] };

/** From the most direct to the least. */
export const SMOKE_MEASURES = ["extinction", "optical-density", "soot-density", "visibility"] as const;
export type SmokeMeasure = (typeof SMOKE_MEASURES)[number];

const GAS_PHASE_KINDS = new Set(["slice", "plot3d", "smoke3d"]);

/** The stored fields that lie in the gas, without those that follow the terrain: their z is no coordinate. */
export function gasFields(run: Run): Field[] {
  return run.datasets.filter(
    (dataset): dataset is Field =>
      dataset.shape === "field" && GAS_PHASE_KINDS.has(dataset.kind) && !followsTerrain(dataset),
  );
}

export function smokeMeasureOf({ name: label, quantity, unit }: Field): SmokeMeasure | null {
  // Old versions label their 3D smoke as a mass fraction.
  const name = quantity ?? label;
  if (unit === "1/m")
    return /OPTICAL DENSITY/i.test(name) ? "optical-density" : /EXTINCTION|SOOT/i.test(name) ? "extinction" : null;
  if (/^SOOT DENSITY$/i.test(name) && /^[km]g\/m3$/.test(unit)) return "soot-density";
  return /VISIBILITY$/i.test(name) && unit === "m" ? "visibility" : null;
}

/** Dry air with some moisture, g/mol. Smoke in which people can live differs little from it. */
const MOLAR_MASS_OF_AIR = 28.8;

export interface GasReading {
  gas: GasName;
  /** Turns the stored values into volume fractions. */
  factor: number;
  byMass: boolean;
}

export function gasOf({ name, unit }: Field): GasReading | null {
  const [, species, measure] = /^(.+?)(?: (VOLUME|MASS) FRACTION)?$/.exec(name.toUpperCase()) ?? [];
  const gas = GAS_NAMES.find((each) => GASES[each].species === species);
  if (!gas) return null;
  if (unit === "kg/kg") return { gas, factor: MOLAR_MASS_OF_AIR / GASES[gas].molarMass, byMass: true };
  if (unit === "ppm") return { gas, factor: 1e-6, byMass: false };
  return unit === "mol/mol" || measure === "VOLUME" ? { gas, factor: 1, byMass: false } : null;
}

/** Equal for fields that cover the same place. */
export function placeKey({ kind, plane, bounds }: Field): string {
  const corners = [...(bounds?.min ?? []), ...(bounds?.max ?? [])];
  return [kind, plane?.axis, ...corners.map((value) => Math.round(value * 1e4))].join();
}

/** "z = 2.0 m, cell-centred": a title without its quantity. */
export function placeName({ title }: Field): string {
  return title.replace(/^.*?, /, "");
}
