// What a field of an FDS run holds, told from its label and unit. Only a species of the user's own needs the input file.
import { followsTerrain } from "../../field/datasets/dataset-info.ts";
import type { Field, Run } from "../../field/model.ts";
import { declaredSpecies } from "../deck/species.ts";
import { GAS_NAMES, GASES } from "./dose.ts";

export const DERIVED = { kind: "derived", group: ["Derived"] };

/** From the most direct to the least. `soot-density` is the density of any smoke. */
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

/** Old versions cut labels off at 30 characters. */
const SMOKE_LABEL = /(?:^| )(?:VISIBILITY|EXTINCTION(?: C[A-Z]*)?|(?:OPTICAL )?DENSITY)$/;

/** The upper-case ID of the species whose smoke a field tells. */
export function smokeSpeciesOf({ name, quantity }: Field): string {
  const label = (quantity ?? name).toUpperCase();
  return /^SOOT(?: |$)/.test(label) && !SMOKE_LABEL.test(label) ? "SOOT" : label.replace(SMOKE_LABEL, "") || "SOOT";
}

/** Without the run, the density of a smoke other than soot is known as such only in 3D smoke. */
export function smokeMeasureOf(field: Field, run?: Run): SmokeMeasure | null {
  const { name: label, quantity, unit, kind, details } = field;
  // 3D smoke stores opacities, which mean something only if they were made from a density.
  if (kind === "smoke3d") return details?.massExtinction ? "soot-density" : null;
  const name = quantity ?? label;
  if (unit === "1/m")
    return /OPTICAL DENSITY/i.test(name) ? "optical-density" : /EXTINCTION|SOOT/i.test(name) ? "extinction" : null;
  if (/. DENSITY$/i.test(name) && /^[km]g\/m3$/.test(unit)) {
    const species = smokeSpeciesOf(field);
    return species === "SOOT" || (run && ownMassExtinction(run, species)) ? "soot-density" : null;
  }
  return /VISIBILITY$/i.test(name) && unit === "m" ? "visibility" : null;
}

/** Of a species other than soot, in m²/kg: as its 3D smoke records it, or else as the input file sets it. */
export function ownMassExtinction(run: Run, species: string): number | undefined {
  const recorded = gasFields(run).find(
    (field) => field.details?.massExtinction && !field.details.assumed && smokeSpeciesOf(field) === species,
  );
  return Number(recorded?.details?.massExtinction) || declaredSpecies(run).get(species)?.massExtinction;
}

/** Dry air with some moisture, g/mol. Smoke in which people can live differs little from it. */
const MOLAR_MASS_OF_AIR = 28.8;

export interface GasReading {
  /** A key of `GASES`, or the ID of an irritant that the input file defines. */
  gas: string;
  /** Turns the stored values into volume fractions. */
  factor: number;
  byMass: boolean;
}

export function gasOf({ name, unit, kind }: Field, run?: Run): GasReading | null {
  const [, species, measure] = /^(.+?)(?: (VOLUME|MASS) F[A-Z]*)?$/.exec(name.toUpperCase()) ?? [];
  const isFraction = ["kg/kg", "mol/mol", "ppm"].includes(unit) || measure === "VOLUME";
  if (!isFraction || kind === "smoke3d") return null;
  const known = GAS_NAMES.find((each) => GASES[each].species === species);
  const own = known || !run ? undefined : declaredSpecies(run).get(species);
  const gas = known ?? (own?.lethalDose && own.components.length === 0 ? own.id : undefined);
  if (!gas) return null;
  if (unit !== "kg/kg") return { gas, factor: unit === "ppm" ? 1e-6 : 1, byMass: false };
  const molarMass = known ? GASES[known].molarMass : own?.molarMass;
  return molarMass ? { gas, factor: MOLAR_MASS_OF_AIR / molarMass, byMass: true } : null;
}

/** Equal for fields that cover the same place. */
export function placeKey({ kind, plane, bounds }: Field): string {
  const corners = [...(bounds?.min ?? []), ...(bounds?.max ?? [])];
  return [kind, plane?.axis, ...corners.map((value) => Math.round(value * 1e4))].join();
}

export const placeName = ({ place, title }: Field): string => place ?? title;
