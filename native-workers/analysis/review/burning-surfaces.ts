// The heat that a &SURF line releases over time, as FDS computes it in wall.f90.
import { type DeckRecord, lastValue, recordsOf } from "../deck/parse.ts";
import type { Fuel } from "./fuel.ts";
import { flagOf, numberOf, recordsById, setsAny, textOf, valuesOf } from "./records.ts";
import { interpolate, seriesOf } from "./series.ts";
import type { Subject } from "./subject.ts";

export interface BurningSurface {
  record: DeckRecord;
  /** In kW/m², where the ramp is 1. Zero where the input does not tell. */
  heatPerArea: number;
  /** The ramp at a time, for a face that ignited at another. */
  ramp: (time: number, ignition: number) => number;
  /** Why the input alone does not tell what it releases: "ignites by temperature". */
  doubt: string | null;
}

type Ramp = Pick<BurningSurface, "ramp" | "doubt">;

function userRamp(subject: Subject, id: string): Ramp {
  const lines = recordsOf(subject.records, "RAMP").filter((record) => textOf(record, "ID") === id);
  const inputs = lines.map((record) => numberOf(record, "T") ?? 0);
  const factors = lines.map((record) => numberOf(record, "F") ?? 0);
  const deviceId = lines.map((record) => textOf(record, "DEVC_ID")).find((each) => each !== undefined);
  const readings =
    deviceId === undefined ? null : seriesOf(subject.devices().find(({ name }) => name === deviceId)?.table);
  const isDriven = lines.some((record) => setsAny(record, "CTRL_ID", "CTRL_ID_DEP", "DEVC_ID_DEP", "EXTERNAL_FILE"));
  if (lines.length < 2 || isDriven || (deviceId !== undefined && !readings))
    return { ramp: () => 1, doubt: "has a ramp that a device or control drives" };
  // The ramp of a face that burns from the start runs on the clock, and any other from its ignition.
  const input = (time: number, ignition: number): number =>
    readings
      ? interpolate(readings.times, readings.values, time)
      : time - (ignition === subject.startTime ? 0 : ignition);
  return { ramp: (time, ignition) => interpolate(inputs, factors, input(time, ignition)), doubt: null };
}

function rampOf(subject: Subject, record: DeckRecord, suffix: string, index: number): Ramp {
  const id = textOf(record, `RAMP_${suffix}`, index);
  if (id !== undefined) return userRamp(subject, id);
  const tau =
    numberOf(record, `TAU_${suffix}`, index) ?? Number(lastValue(subject.records, "MISC", "TAU_DEFAULT") ?? 1);
  const rise = (since: number): number =>
    tau < 0 ? Math.min(1, (since / tau) ** 2) : tau > 0 ? Math.tanh(since / tau) : 1;
  return { ramp: (time, ignition) => rise(time - ignition), doubt: null };
}

function doubtOf(record: DeckRecord): string | null {
  if (setsAny(record, "IGNITION_TEMPERATURE")) return "ignites by temperature";
  if (setsAny(record, "E_COEFFICIENT")) return "is put out by water";
  if (
    flagOf(record, "BURN_AWAY") ||
    setsAny(record, "BURN_DURATION") ||
    (setsAny(record, "MATL_ID") && setsAny(record, "HEAT_OF_VAPORIZATION"))
  )
    return "burns out";
  return flagOf(record, "DEFAULT") ? "is the default surface" : null;
}

function burningSurface(
  subject: Subject,
  record: DeckRecord,
  fuels: Fuel[],
  reacting: Set<string>,
): BurningSurface | null {
  const unknown = (doubt: string): BurningSurface => ({ record, heatPerArea: 0, ramp: () => 1, doubt });
  const species = valuesOf(record, "SPEC_ID").map((name) => String(name).toUpperCase());
  const fuelIndices = species.flatMap((name, i) => (fuels.some((fuel) => fuel.name === name) ? [i] : []));
  const [index = 0] = fuelIndices;
  const { heat } = fuels.find(({ name }) => name === species[index]) ?? fuels[0];
  const heatPerArea = numberOf(record, "HRRPUA") ?? 0;
  const massPerArea = numberOf(record, "MLRPUA") ?? 0;
  const massFlux = fuelIndices.length > 0 ? (numberOf(record, "MASS_FLUX", index) ?? 0) : 0;
  if (heatPerArea <= 0 && massPerArea <= 0 && massFlux <= 0) {
    if (fuelIndices.length > 0 && setsAny(record, "MASS_FRACTION", "MASS_FLUX")) return unknown("blows in fuel");
    if (setsAny(record, "VEG_LSET_FUEL_INDEX", "VEG_LSET_ROS_00")) return unknown("burns as vegetation");
    return valuesOf(record, "MATL_ID").some((id) => reacting.has(String(id))) ? unknown("pyrolyses") : null;
  }
  const ownHeat = massPerArea > 0 ? numberOf(record, "HEAT_OF_COMBUSTION") : undefined;
  if (heatPerArea <= 0 && (fuelIndices.length > 1 || (massPerArea > 0 && species.length > 1)))
    return unknown("releases a mixture");
  const perMass = ownHeat ?? heat;
  if (heatPerArea <= 0 && perMass === null)
    return unknown("has a mass flux whose heat of combustion the run does not state");
  const isFlux = heatPerArea <= 0 && massPerArea <= 0;
  const { ramp, doubt } = isFlux ? rampOf(subject, record, "MF", index) : rampOf(subject, record, "Q", 0);
  return {
    record,
    heatPerArea:
      (heatPerArea > 0 ? heatPerArea : (massPerArea || massFlux) * (perMass ?? 0)) *
      (numberOf(record, "AREA_MULTIPLIER") ?? 1),
    ramp: (time, ignition) => (time < ignition ? 0 : ramp(time, ignition)),
    doubt: doubtOf(record) ?? doubt,
  };
}

/** By ID. */
export function burningSurfaces(subject: Subject, fuels: Fuel[]): Map<string, BurningSurface> {
  const reacting = new Set(
    [...recordsById(subject.records, "MATL")].flatMap(([id, record]) =>
      setsAny(record, "NU_FUEL", "BOILING_TEMPERATURE") ||
      valuesOf(record, "SPEC_ID").some((name) => fuels.some((fuel) => fuel.name === String(name).toUpperCase()))
        ? [id]
        : [],
    ),
  );
  return new Map(
    [...recordsById(subject.records, "SURF")].flatMap(([id, record]) => {
      const surface = burningSurface(subject, record, fuels, reacting);
      return surface ? [[id, surface] as const] : [];
    }),
  );
}
