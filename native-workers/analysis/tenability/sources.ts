// Which of a run's fields bear on a criterion at a height, and in which order they are trusted.
import { prettyUnit } from "../../display/units.ts";
import type { Field, Run } from "../../field/model.ts";
import { cutPlane } from "../../field/parts/cut.ts";
import { isBadInput } from "../../io/errors.ts";
import { deckOf, smokeConstants } from "../deck/of-run.ts";
import { declaredSpecies, speciesPresent } from "../deck/species.ts";
import {
  doseNote,
  doseRates,
  GAS_NAMES,
  GASES,
  isToxic,
  lethalDoses,
  MAIN_GASES,
  speciesOfGas,
} from "../derived/dose.ts";
import { convectiveRate, LEAST_FLUX, radiantRate } from "../derived/heat-dose.ts";
import { gasFields, gasOf, SMOKE_MEASURES, smokeMeasureOf, smokeSpeciesOf } from "../derived/quantities.ts";
import { toExtinction } from "../derived/smoke.ts";
import { speedFields } from "../derived/speed.ts";
import { type Criterion, describeCriterion, QUANTITIES, type TenabilitySettings } from "./criteria.ts";
import { cellHeightAt } from "./floor.ts";
import { type Load, loadBy } from "./load.ts";
import { devicesNamed, deviceStandIn, layerStandIns } from "./stand-ins.ts";

export interface Source {
  field: Field;
  load: Load;
  /** Loads up to this one are the cap of a visibility slice, and stand for clear air. */
  clear?: number;
  /** It serves only where its equals in rank have no data. */
  isSecondBest?: boolean;
  notes?: string[];
  /** What may make its values wrong. */
  caveats?: string[];
}

/** One thing that a criterion depends on: its quantity, one species of smoke, or one gas of a dose. */
export interface Ingredient {
  /** For messages: "CO", "temperature". */
  name: string;
  /** The QUANTITY and SPEC_ID of a slice that would give it. */
  slice: { quantity: string; species?: string };
  /** Where it has no data, the criterion cannot be shown to be met. */
  isNeeded: boolean;
  /** At any height. */
  candidates: Source[];
  /** The horizontal parts of those near the height, the most trusted first. Those in one list are equals. */
  ranks: Source[][];
  /** Set where no slice would help: why it has no data. */
  absence?: string;
  /** Why some of those cannot be read. */
  faults: string[];
}

export interface Sources {
  /** How the ingredients make one load. */
  kind: "plain" | "smoke" | "dose";
  height: number;
  /** Half a cell, and how far from the height a slice may lie. */
  halfCell: number;
  reach: number;
  ingredients: Ingredient[];
  /** For a dose other than FDS's FED: its growth per second, from the loads of the ingredients by their names. */
  rates?: (loads: Record<string, Float64Array>) => Float64Array;
  /** Loads above it are untenable. */
  threshold: number;
  /** From a load to the criterion's unit. */
  shown: (load: number) => number;
  notes: string[];
  caveats: string[];
}

type Wanted = Omit<Ingredient, "ranks" | "faults">;
type Plan = Omit<Sources, "height" | "halfCell" | "reach" | "ingredients"> & { wanted: Wanted[] };

const SLICE_QUANTITIES = new Map([
  ["temperature", "TEMPERATURE"],
  ["radiation", "INTEGRATED INTENSITY"],
  ["speed", "VELOCITY"],
]);
const NOISE = 1e-4;

/** The gases that the run is known to hold, which a dose must not leave out. */
function gasesOfFire(run: Run): string[] {
  const present = speciesPresent(run);
  const written = new Set(gasFields(run).map((field) => gasOf(field, run)?.gas));
  const known = GAS_NAMES.filter(
    (gas) => MAIN_GASES.includes(gas) || written.has(gas) || present.has(GASES[gas].species),
  );
  const irritants = Object.keys(lethalDoses(declaredSpecies(run))).filter((gas) => !Object.hasOwn(GASES, gas));
  return [...known, ...irritants];
}

function gasWanted(run: Run, fields: Field[], gas: string, scale: number): Wanted {
  const candidates = fields.flatMap((field): Source[] => {
    const reading = gasOf(field, run);
    if (reading?.gas !== gas) return [];
    const notes = reading.byMass
      ? [`${gas} is from its mass fraction, with the molar mass of air for the mixture.`]
      : [];
    return [{ field, load: loadBy(scale * reading.factor), isSecondBest: reading.byMass, notes }];
  });
  return { name: gas, slice: { quantity: "VOLUME FRACTION", species: speciesOfGas(gas) }, isNeeded: true, candidates };
}

function smokePlan(run: Run, fields: Field[], criterion: Criterion, sign: number, settings: TenabilitySettings): Plan {
  const { visibilityFactor, maximumVisibility } = smokeConstants(run);
  const isVisibility = criterion.quantity.toLowerCase() === "visibility";
  const factor = settings.visibilityFactor ?? visibilityFactor;
  const extinction = isVisibility ? factor / criterion.limit : criterion.limit;
  const direction = isVisibility ? -sign : sign;
  // A visibility slice cannot tell thinner smoke than its cap stands for.
  const thinnest = visibilityFactor / maximumVisibility;
  const isBeyondCap = extinction < thinnest;
  const isOwn = isVisibility && factor === visibilityFactor;
  const { problem } = deckOf(run);
  const assumed = problem
    ? [`${problem} Where it does not give the constants for smoke, FDS's defaults are assumed.`]
    : [];
  const measures = SMOKE_MEASURES.filter((measure) => measure !== "visibility" || !isBeyondCap).sort(
    (a, b) => Number(isOwn && b === "visibility") - Number(isOwn && a === "visibility"),
  );
  const sources = measures.flatMap((measure) =>
    fields
      .filter((field) => smokeMeasureOf(field, run) === measure)
      .map((field): Source => {
        const convert = toExtinction(run, field, measure);
        return {
          field,
          load: loadBy(direction * convert(1), measure === "visibility"),
          clear: measure === "visibility" ? thinnest * (1 + NOISE) : undefined,
          isSecondBest: measure === "visibility" && !isOwn,
          caveats: [
            ...(isVisibility || measure === "soot-density" || measure === "visibility" ? assumed : []),
            ...(field.kind === "smoke3d" ? (field.notes ?? []) : []),
          ],
        };
      }),
  );
  const declared = declaredSpecies(run);
  const written = Map.groupBy(sources, ({ field }) => smokeSpeciesOf(field));
  const isLumped = (id: string): boolean => id === "PRODUCTS" || Boolean(declared.get(id)?.components.length);
  // Without the input file, the output alone tells which smokes there are.
  const smokes = problem
    ? [...written.keys()].filter((id) => !isLumped(id))
    : [...speciesPresent(run)].filter((id) => id === "SOOT" || (declared.get(id)?.massExtinction && !isLumped(id)));
  const inWritten = (id: string): boolean =>
    [...written.keys()].some((other) =>
      other === "PRODUCTS" ? id === "SOOT" : declared.get(other)?.components.includes(id),
    );
  const ids = [...new Set([...smokes, ...written.keys()])];
  const quantity = isVisibility && !isBeyondCap ? "VISIBILITY" : "EXTINCTION COEFFICIENT";
  return {
    kind: "smoke",
    threshold: direction * extinction,
    shown: (load) =>
      isVisibility
        ? Math.min(factor / Math.max(direction * load, 0), Math.max(maximumVisibility, criterion.limit))
        : direction * load,
    notes: isVisibility ? [`Visibility is ${factor} / K.`] : [],
    caveats: [],
    wanted: (ids.length > 0 ? ids : ["SOOT"]).map((id) => {
      const species = declared.get(id)?.id ?? id;
      // A lumped species stands for the smoke in it, where that has no output of its own.
      const standsFor = (smoke: string): boolean =>
        !written.has(smoke) && (id === "PRODUCTS" ? smoke === "SOOT" : !!declared.get(id)?.components.includes(smoke));
      return {
        name: ids.length > 1 ? `${species} ${quantity.toLowerCase()}` : quantity.toLowerCase(),
        slice: { quantity, species },
        isNeeded:
          ids.length <= 1 || smokes.some(standsFor) || (smokes.includes(id) && (written.has(id) || !inWritten(id))),
        candidates: written.get(id) ?? [],
      };
    }),
  };
}

function heatPlan(
  run: Run,
  fields: Field[],
  criterion: Criterion,
  settings: TenabilitySettings,
): Pick<Plan, "wanted" | "rates" | "notes"> {
  const quantity = criterion.quantity.toLowerCase();
  const { clothing = "clothed", endPoint = "pain", leastFlux = LEAST_FLUX } = criterion;
  const terms = [
    {
      of: "temperature",
      rate: (value: number) => convectiveRate(value, clothing),
      note: `Convected heat is for ${clothing} people.`,
    },
    {
      of: "radiation",
      rate: (value: number) => radiantRate(value, endPoint, leastFlux),
      note: `Radiation counts from ${leastFlux} kW/m², towards ${endPoint}.`,
    },
  ]
    .filter(({ of }) => quantity !== (of === "radiation" ? "convective-dose" : "radiant-dose"))
    .map((term) => ({ ...term, plan: planFor(run, fields, { quantity: term.of, limit: 0 }, settings) }));
  return {
    wanted: terms.flatMap(({ plan }) => plan.wanted),
    notes: ["The heat dose is that of ISO 13571:2012.", ...terms.flatMap(({ note, plan }) => [note, ...plan.notes])],
    rates: (loads) =>
      terms
        .map(({ rate, plan }) => loads[plan.wanted[0].name].map(rate))
        .reduce((sums, rates) => sums.map((sum, i) => sum + rates[i])),
  };
}

/** Of a device or a slice that `QUANTITIES` does not know. */
export function unitOfCriterion(run: Run, { quantity, device }: Criterion): string {
  const dataset =
    device === undefined
      ? gasFields(run).find(({ name }) => name.toUpperCase() === quantity.toUpperCase())
      : devicesNamed(run, device)[0];
  return prettyUnit(dataset?.unit ?? "");
}

function planFor(run: Run, fields: Field[], criterion: Criterion, settings: TenabilitySettings): Plan {
  const quantity = criterion.quantity.toLowerCase();
  const { untenable, unit } = describeCriterion(criterion);
  const sign = untenable === "above" ? 1 : -1;
  if (quantity === "visibility" || quantity === "extinction") return smokePlan(run, fields, criterion, sign, settings);
  const plan: Omit<Plan, "wanted"> = {
    kind: "plain",
    threshold: sign * criterion.limit,
    shown: (load) => sign * load,
    notes: [],
    caveats: [],
  };
  const height = criterion.height ?? settings.height;
  if (criterion.device !== undefined) {
    const candidates = devicesNamed(run, criterion.device).map((table) => ({
      field: deviceStandIn(run, table, height),
      load: loadBy(sign),
    }));
    const absence = `The run has no readings of a device "${criterion.device}".`;
    const wanted = [{ name: criterion.device, slice: { quantity }, isNeeded: true, candidates, absence }];
    return { ...plan, notes: ["The device stands for the whole floor that is judged."], wanted };
  }
  if (quantity === "layer-height") {
    const candidates = layerStandIns(run, height, criterion.limit).map(({ field, isOnNodes }) => ({
      field,
      load: loadBy(sign),
      isSecondBest: isOnNodes,
      caveats: isOnNodes
        ? ["The layer height is from a slice on the nodes, and may be 0.1 to 0.3 m off. Write it with CELL_CENTERED."]
        : [],
    }));
    const { min, max } = run.geometry?.().bounds ?? { min: [], max: [] };
    const line = `&SLCF XB=${min.flatMap((low, axis) => [low, max[axis]]).join(",")}, QUANTITY='TEMPERATURE', CELL_CENTERED=.TRUE. /`;
    const absence = `The layer height needs a 3D slice of temperature from floor to ceiling, such as ${line}`;
    const wanted = [{ name: "layer height", slice: { quantity }, isNeeded: true, candidates, absence }];
    return {
      ...plan,
      notes: ["It is above the local floor, by FDS's integral method. Without an upper layer the limit is met."],
      wanted,
    };
  }
  if (quantity.endsWith("-dose") && QUANTITIES.has(quantity))
    return { ...plan, kind: "dose", ...heatPlan(run, fields, criterion, settings) };
  if (quantity === "fed-co") {
    const { activity = "light" } = settings;
    const rates: Plan["rates"] = ({ CO }) => doseRates({ CO }, CO.length, activity);
    return {
      ...plan,
      kind: "dose",
      rates,
      notes: [doseNote(["CO"], activity)],
      wanted: [gasWanted(run, fields, "CO", 1)],
    };
  }
  if (quantity === "fed") {
    const { problem } = deckOf(run);
    return {
      ...plan,
      kind: "dose",
      caveats: problem ? [`${problem} The dose is too low if the run held a toxic gas that it did not write.`] : [],
      // Less oxygen is worse.
      wanted: gasesOfFire(run).map((gas) => gasWanted(run, fields, gas, gas === "O2" ? -1 : 1)),
    };
  }
  const gas = GAS_NAMES.find((each) => each.toLowerCase() === quantity);
  if (gas && unit) return { ...plan, wanted: [gasWanted(run, fields, gas, sign * (unit === "ppm" ? 1e6 : 100))] };
  // The 3D smoke's temperature is that of the flames, in steps of several kelvin.
  const exact = fields.filter(({ kind }) => kind !== "smoke3d");
  const label = SLICE_QUANTITIES.get(quantity) ?? quantity.toUpperCase();
  const load = loadBy(quantity === "radiation" ? sign / 4 : sign);
  const candidates = [
    ...exact.filter(({ name }) => name.toUpperCase() === label).map((field) => ({ field, load })),
    ...(quantity === "speed" ? speedFields(exact).map((field) => ({ field, load, isSecondBest: true })) : []),
  ];
  const sphere =
    "A quarter of the integrated intensity: the mean flux on a small sphere, the surroundings' share included.";
  return {
    ...plan,
    notes: quantity === "radiation" ? [sphere] : [],
    wanted: [{ name: label.toLowerCase(), slice: { quantity: label }, isNeeded: true, candidates }],
  };
}

/** How far from a height a field lies; Infinity if it is not horizontal. */
export function distanceFrom({ plane, bounds, spans }: Field, height: number): number {
  if (plane) return plane.axis === 2 ? Math.abs(plane.position - height) : Infinity;
  return spans.length === 3 && bounds && height >= bounds.min[2] - NOISE && height <= bounds.max[2] + NOISE
    ? 0
    : Infinity;
}

/** Slices in the plane, cuts of 3D slices, slices further off, and last the coarse or rare 3D output. */
function rankOf({ field, isSecondBest }: Source, height: number, halfCell: number): number[] {
  const distance = distanceFrom(field, height);
  const slice = field.plane ? (distance <= halfCell ? 0 : 2) : 1;
  const kind = field.kind === "smoke3d" ? 3 : field.kind === "plot3d" ? 4 : slice;
  return [kind, Math.round(distance / (10 * NOISE)), Number(isSecondBest === true)];
}

function ranked(wanted: Wanted, height: number, halfCell: number, reach: number): Ingredient {
  const faults: string[] = [];
  const near = wanted.candidates.flatMap((source) => {
    if (distanceFrom(source.field, height) > reach) return [];
    try {
      // Between two layers, the upper one is the safer guess in a fire.
      const field = source.field.plane ? source.field : cutPlane(source.field, { axis: 2, position: height }, "upper");
      if (field.times().length > 0) return [{ source: { ...source, field }, rank: rankOf(source, height, halfCell) }];
      faults.push(`"${source.field.title}" has no complete frame.`);
    } catch (error) {
      if (!isBadInput(error)) throw error;
      faults.push(error.message);
    }
    return [];
  });
  near.sort((a, b) => a.rank.reduce((first, value, i) => first || value - b.rank[i], 0));
  const ranks = [...Map.groupBy(near, ({ rank }) => rank.join()).values()];
  return { ...wanted, ranks: ranks.map((equals) => equals.map(({ source }) => source)), faults };
}

/**
 * Reads headers only.
 *
 * @param snapped How far the grid has moved the floor that the height counts from. A slice that was asked for above the
 * floor as drawn is then still taken to lie in the plane.
 */
export function findSources(run: Run, criterion: Criterion, settings: TenabilitySettings, snapped = 0): Sources {
  const height = criterion.height ?? settings.height;
  const halfCell = cellHeightAt(run, height) / 2 + snapped + NOISE;
  const reach = settings.tolerance === undefined ? halfCell : settings.tolerance + NOISE;
  const { wanted, ...plan } = planFor(run, gasFields(run), criterion, settings);
  return { ...plan, height, halfCell, reach, ingredients: wanted.map((each) => ranked(each, height, halfCell, reach)) };
}

/** Those of some fields that bear on a criterion, wherever they lie. */
export function sourcesAmong(run: Run, fields: Field[], criterion: Criterion, settings: TenabilitySettings): Source[] {
  // These two are read from stand-ins alone.
  if (criterion.device !== undefined || criterion.quantity.toLowerCase() === "layer-height") return [];
  return planFor(run, fields, criterion, settings).wanted.flatMap(({ candidates }) => candidates);
}

/** A dose needs at least one toxic gas. */
export function canJudge({ kind, ingredients }: Sources): boolean {
  return ingredients.some(({ name, ranks }) => ranks.length > 0 && (kind !== "dose" || isToxic(name)));
}

/** A floor is sampled on the nodes if all the most trusted fields are, and otherwise in the cells. */
export function samplingOf(all: readonly Sources[]): "node" | "cell" {
  const best = all.filter(canJudge).flatMap(({ ingredients }) => ingredients.flatMap(({ ranks }) => ranks[0] ?? []));
  return best.length > 0 && best.every(({ field }) => !field.cellCentered) ? "node" : "cell";
}
