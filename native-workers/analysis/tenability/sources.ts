// Which of a run's fields judges a criterion at a height, or what the run lacks for it.
import { cutPlane } from "../../field/parts/cut.ts";
import type { Field, Run } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { deckOf, smokeConstants } from "../deck/of-run.ts";
import { GAS_NAMES, GASES, type GasName, MAIN_GASES } from "../derived/dose.ts";
import { fedField, gasesByPlace } from "../derived/fed.ts";
import { gasFields, gasOf, SMOKE_MEASURES, type SmokeMeasure, smokeMeasureOf } from "../derived/quantities.ts";
import { toExtinction } from "../derived/smoke.ts";
import { speedFields } from "../derived/speed.ts";
import { listed, metres, seconds } from "../presenting.ts";
import { type Criterion, describeCriterion, type TenabilitySettings } from "./criteria.ts";
import { cellHeightAt } from "./floor.ts";
import type { Lack } from "./model.ts";

/** A horizontal field, and how to judge it. */
export interface Source {
  field: Field;
  /** From a stored value to a load, which is untenable above `threshold` and changes evenly between frames. */
  load(value: number): number;
  threshold: number;
  /** From a load to the criterion's unit. */
  shown(load: number): number;
  notes: string[];
  /** What may make its values wrong. */
  caveats?: string[];
  /** Set where the load is known to be too low: the gases that it lacks. */
  lacking?: GasName[];
}

interface Candidate {
  field: Field;
  /** Its horizontal part; `cut` is applied to each stored field that goes into it. */
  open(cut: (field: Field) => Field): Source;
}

const SLICE_QUANTITIES = new Map([
  ["visibility", "VISIBILITY"],
  ["extinction", "EXTINCTION COEFFICIENT"],
  ["temperature", "TEMPERATURE"],
  ["radiation", "INTEGRATED INTENSITY"],
  ["speed", "VELOCITY"],
]);
const NOISE = 1e-4;

const gasNamed = (quantity: string): GasName | undefined => GAS_NAMES.find((gas) => gas.toLowerCase() === quantity);

export const gasSliceLine = (gas: GasName, height: number): string =>
  `&SLCF PBZ=${height}, QUANTITY='VOLUME FRACTION', SPEC_ID='${GASES[gas].species}' /`;

/** The gases that the fire is known to make, which a dose must not leave out. */
function gasesOfFire(run: Run): GasName[] {
  const { records } = deckOf(run);
  const numbers = (name: string): number[] => records.map(({ parameters }) => Number(parameters.get(name)?.[0] ?? 0));
  const species = new Set(
    records.filter(({ group }) => group === "SPEC").map(({ parameters }) => parameters.get("ID")?.[0]),
  );
  const makesCyanide =
    numbers("HCN_YIELD").some((value) => value > 0) ||
    (numbers("N_SIMPLE_CHEMISTRY_REACTIONS").includes(2) && numbers("N").some((value) => value > 0));
  const written = new Set(gasFields(run).map((field) => gasOf(field)?.gas));
  return GAS_NAMES.filter(
    (gas) =>
      MAIN_GASES.includes(gas) ||
      written.has(gas) ||
      species.has(GASES[gas].species) ||
      (gas === "HCN" && makesCyanide),
  );
}

function smokeCandidates(run: Run, criterion: Criterion, sign: number, settings: TenabilitySettings): Candidate[] {
  const { visibilityFactor, maximumVisibility } = smokeConstants(run);
  const isVisibility = criterion.quantity.toLowerCase() === "visibility";
  const factor = settings.visibilityFactor ?? visibilityFactor;
  const extinction = isVisibility ? factor / criterion.limit : criterion.limit;
  const direction = isVisibility ? -sign : sign;
  // A visibility slice cannot tell thinner smoke than its cap stands for.
  const usable = SMOKE_MEASURES.filter(
    (each) => each !== "visibility" || extinction >= visibilityFactor / maximumVisibility,
  );
  const ownFirst = isVisibility && factor === visibilityFactor;
  const measures: SmokeMeasure[] = ownFirst
    ? usable.toSorted((a, b) => Number(b === "visibility") - Number(a === "visibility"))
    : usable;
  const shown = (load: number): number =>
    isVisibility
      ? Math.min(factor / Math.max(direction * load, 0), Math.max(maximumVisibility, criterion.limit))
      : direction * load;
  const deck = deckOf(run);
  const assumed = deck.file === null ? [`${deck.problem} FDS's default constants for smoke are assumed.`] : [];
  return measures.flatMap((measure) =>
    gasFields(run)
      .filter((field) => smokeMeasureOf(field) === measure)
      .map((field): Candidate => {
        const convert = toExtinction(run, field, measure);
        const notes = isVisibility ? [`Visibility is ${factor} / K.`] : [];
        const caveats = [
          ...(isVisibility || measure === "soot-density" || measure === "visibility" ? assumed : []),
          ...(field.kind === "smoke3d" ? (field.notes ?? []) : []),
        ];
        const load = (value: number): number => direction * convert(value);
        return {
          field,
          open: (cut) => ({ field: cut(field), load, threshold: direction * extinction, shown, notes, caveats }),
        };
      }),
  );
}

function candidatesFor(run: Run, criterion: Criterion, settings: TenabilitySettings): Candidate[] {
  const quantity = criterion.quantity.toLowerCase();
  const { untenable, unit } = describeCriterion(criterion);
  const sign = untenable === "above" ? 1 : -1;
  const source = (field: Field, factor = 1, notes: string[] = []): Source => ({
    field,
    load: (value) => sign * factor * value,
    threshold: sign * criterion.limit,
    shown: (load) => sign * load,
    notes,
  });
  const plain = (field: Field, factor = 1, notes?: string[]): Candidate => ({
    field,
    open: (cut) => source(cut(field), factor, notes),
  });
  // The 3D smoke's temperature is that of the flames, in steps of several kelvin.
  const fields = gasFields(run).filter(({ kind }) => kind !== "smoke3d");
  if (quantity === "visibility" || quantity === "extinction") return smokeCandidates(run, criterion, sign, settings);
  if (quantity === "fed") {
    return gasesByPlace(fields)
      .sort((a, b) => b.length - a.length)
      .map((gases) => ({
        field: gases[0].field,
        open(cut) {
          const dose = fedField(
            gases.map((gas) => ({ ...gas, field: cut(gas.field) })),
            settings.activity,
          );
          const lacking = gasesOfFire(run).filter((name) => !gases.some(({ gas }) => gas === name));
          const [first = 0] = dose.times();
          const caveats =
            first > Number(run.details.startTime ?? 0) + NOISE
              ? [`The dose counts only from ${seconds(first)}, and so is too low.`]
              : [];
          return { ...source(dose, 1, dose.notes), caveats, lacking: lacking.length > 0 ? lacking : undefined };
        },
      }));
  }
  if (gasNamed(quantity) && unit) {
    return fields.flatMap((field) => {
      const reading = gasOf(field);
      if (!reading || reading.gas !== gasNamed(quantity)) return [];
      const notes = reading.byMass ? ["From the mass fraction, with the molar mass of air for the mixture."] : [];
      return [plain(field, reading.factor * (unit === "ppm" ? 1e6 : 100), notes)];
    });
  }
  const named = fields.filter(
    ({ name }) => name.toUpperCase() === (SLICE_QUANTITIES.get(quantity) ?? quantity.toUpperCase()),
  );
  if (quantity === "radiation") {
    const note =
      "A quarter of the integrated intensity: the mean flux on a small sphere, the surroundings' share included.";
    return named.map((field) => plain(field, 1 / 4, [note]));
  }
  return [...named, ...(quantity === "speed" ? speedFields(fields) : [])].map((field) => plain(field));
}

/** How far from a height a field lies; Infinity if it is not horizontal. */
function distanceFrom({ plane, bounds, spans }: Field, height: number): number {
  if (plane) return plane.axis === 2 ? Math.abs(plane.position - height) : Infinity;
  return spans.length === 3 && bounds && height >= bounds.min[2] - NOISE && height <= bounds.max[2] + NOISE
    ? 0
    : Infinity;
}

function footprint({ bounds }: Field): number {
  return bounds ? (bounds.max[0] - bounds.min[0]) * (bounds.max[1] - bounds.min[1]) : 0;
}

/** Slices in the plane, cuts of 3D slices, slices further off, and last the coarse or rare 3D output. */
function rank(field: Field, height: number, halfCell: number): number {
  if (field.kind === "smoke3d" || field.kind === "plot3d") return field.kind === "smoke3d" ? 3 : 4;
  return field.plane ? (distanceFrom(field, height) <= halfCell ? 0 : 2) : 1;
}

function lackOf(run: Run, criterion: Criterion, height: number, candidates: Candidate[]): Lack {
  const quantity = criterion.quantity.toLowerCase();
  const gases = quantity === "fed" ? gasesOfFire(run) : GAS_NAMES.filter((gas) => gas === gasNamed(quantity));
  const heights = candidates.flatMap(({ field: { plane } }) => (plane?.axis === 2 ? [plane.position] : []));
  const [nearest] = heights.sort((a, b) => Math.abs(a - height) - Math.abs(b - height));
  const isCapped =
    quantity === "visibility" &&
    gasFields(run).some((field) => smokeMeasureOf(field) === "visibility" && distanceFrom(field, height) < 0.5);
  const slice =
    isCapped && nearest === undefined
      ? "EXTINCTION COEFFICIENT"
      : (SLICE_QUANTITIES.get(quantity) ?? quantity.toUpperCase());
  const what = quantity === "fed" ? `slices of ${listed(gases)}` : `slice of ${gases[0] ?? slice.toLowerCase()}`;
  return {
    reason:
      `The run has no ${what} at z = ${metres(height)}.` +
      (nearest === undefined
        ? ""
        : ` The nearest is at z = ${metres(nearest)}: choose that height, or widen the tolerance.`),
    lines:
      gases.length > 0 ? gases.map((gas) => gasSliceLine(gas, height)) : [`&SLCF PBZ=${height}, QUANTITY='${slice}' /`],
  };
}

export function findSource(run: Run, criterion: Criterion, settings: TenabilitySettings): Source | Lack {
  const height = criterion.height ?? settings.height;
  const halfCell = cellHeightAt(run, height) / 2 + NOISE;
  const reach = settings.tolerance === undefined ? halfCell : settings.tolerance + NOISE;
  const candidates = candidatesFor(run, criterion, settings);
  const near = candidates.filter(({ field }) => distanceFrom(field, height) <= reach);
  const widest = Math.max(...near.map(({ field }) => footprint(field)));
  const order = ({ field }: Candidate): number[] => [
    footprint(field) < 0.99 * widest ? 1 : 0,
    rank(field, height, halfCell),
    Math.round(distanceFrom(field, height) / (10 * NOISE)),
  ];
  near.sort((a, b) => order(a).reduce((first, value, i) => first || value - order(b)[i], 0));
  // Between two layers, the upper one is the safer guess in a fire.
  const cut = (field: Field): Field => (field.plane ? field : cutPlane(field, { axis: 2, position: height }, "upper"));
  let lack = lackOf(
    run,
    criterion,
    height,
    candidates.filter((each) => !near.includes(each)),
  );
  for (const candidate of near) {
    try {
      const source = candidate.open(cut);
      if (source.field.times().length > 0) return source;
      lack = { ...lack, reason: `"${candidate.field.title}" has no complete frame.` };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      lack = { ...lack, reason: error.message };
    }
  }
  return lack;
}
