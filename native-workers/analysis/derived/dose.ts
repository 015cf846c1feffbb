// The fractional effective dose as FDS computes it: the function FED in Source/func.f90, after Purser.
import { listed } from "../presenting.ts";

export interface Gas {
  /** FDS's SPEC_ID. */
  species: string;
  /** g/mol. */
  molarMass: number;
  /** Of an irritant, in ppm × min. */
  lethalDose?: number;
}

export const GASES = {
  CO: { species: "CARBON MONOXIDE", molarMass: 28.01 },
  CO2: { species: "CARBON DIOXIDE", molarMass: 44.01 },
  O2: { species: "OXYGEN", molarMass: 32.0 },
  HCN: { species: "HYDROGEN CYANIDE", molarMass: 27.03 },
  NO: { species: "NITRIC OXIDE", molarMass: 30.01 },
  NO2: { species: "NITROGEN DIOXIDE", molarMass: 46.01, lethalDose: 1900 },
  HCl: { species: "HYDROGEN CHLORIDE", molarMass: 36.46, lethalDose: 114000 },
  HBr: { species: "HYDROGEN BROMIDE", molarMass: 80.91, lethalDose: 114000 },
  HF: { species: "HYDROGEN FLUORIDE", molarMass: 20.01, lethalDose: 87000 },
  SO2: { species: "SULFUR DIOXIDE", molarMass: 64.06, lethalDose: 12000 },
  C3H4O: { species: "ACROLEIN", molarMass: 56.06, lethalDose: 4500 },
  CH2O: { species: "FORMALDEHYDE", molarMass: 30.03, lethalDose: 22500 },
} satisfies Record<string, Gas>;

export type GasName = keyof typeof GASES;
export const GAS_NAMES = Object.keys(GASES) as GasName[];

/** Every fire has these, so a dose without one of them is too low. */
export const MAIN_GASES: GasName[] = ["CO", "CO2", "O2"];

export type Activity = "rest" | "light" | "heavy";

const CO_FACTOR: Record<Activity, number> = { rest: 0.7048625e-5, light: 2.7641667e-5, heavy: 8.2925e-5 };
const PPM = 1e6;

/** A gas is a key of `GASES`, or the ID of an irritant that the input file defines. */
export const speciesOfGas = (gas: string): string => (Object.hasOwn(GASES, gas) ? GASES[gas as GasName].species : gas);

export const isToxic = (gas: string): boolean => gas !== "CO2" && gas !== "O2";

/** By gas: FDS's own, and those that `FLD_LETHAL_DOSE` sets. FDS does not count that of a lumped species. */
export function lethalDoses(
  declared: ReadonlyMap<string, { id: string; components: string[]; lethalDose?: number }> = new Map(),
): Record<string, number> {
  const usual = GAS_NAMES.map((gas) => [gas, (GASES[gas] as Gas).lethalDose] as const);
  const own = [...declared].map(([key, { id, lethalDose, components }]) => {
    const gas = GAS_NAMES.find((each) => GASES[each].species === key) ?? id;
    return [gas, components.length > 0 ? undefined : lethalDose] as const;
  });
  return Object.fromEntries([...usual, ...own].flatMap(([gas, dose]) => (dose ? [[gas, dose]] : [])));
}

export const doseNote = (gases: string[], activity: Activity): string =>
  `From ${listed(gases)}, ${activity === "rest" ? "at rest" : `at ${activity} work`}. Any other gas counts as absent.`;

/** The dose per second at each sample, from the volume fractions (mol/mol) of the gases that are known. */
export function doseRates(
  fractions: Partial<Record<string, ArrayLike<number>>>,
  count: number,
  activity: Activity,
  lethal: Record<string, number> = lethalDoses(),
): Float64Array {
  const { CO, CO2, O2, HCN, NO, NO2 } = fractions;
  const irritants = Object.entries(lethal).flatMap(([gas, lethalDose]) => {
    const values = fractions[gas];
    return values ? [{ values, lethalDose }] : [];
  });
  const rates = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    // Math.max keeps a NaN, so a sample that lacks one gas has no dose.
    let rate = CO ? CO_FACTOR[activity] * Math.max(CO[i] * PPM, 0) ** 1.036 : 0;
    const oxides = Math.max((NO ? NO[i] : 0) + (NO2 ? NO2[i] : 0), 0) * PPM;
    rate += oxides / 1500;
    const cyanide = HCN ? HCN[i] * PPM - oxides : 0;
    if (!(cyanide <= 0)) rate += Math.exp(cyanide / 43) / 220 - 0.00454545;
    for (const { values, lethalDose } of irritants) rate += (values[i] * PPM) / lethalDose;
    if (CO2 && !(CO2[i] <= 0)) rate *= Math.exp(19.03 * CO2[i] + 2.0004) / 7.1;
    if (O2 && !(O2[i] >= 0.2)) rate += Math.exp(0.54 * (20.9 - 100 * O2[i]) - 8.13);
    rates[i] = rate / 60;
  }
  return rates;
}
