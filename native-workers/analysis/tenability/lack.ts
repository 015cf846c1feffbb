// Why a criterion lacks data, and the input lines that would mend that. No line is offered that FDS would refuse.
import type { Run } from "../../field/model.ts";
import { deckOf } from "../deck/of-run.ts";
import { type DeckRecord, recordsOf } from "../deck/parse.ts";
import { declaredSpecies, mayTrack } from "../deck/species.ts";
import { listed, metres } from "../presenting.ts";
import { isCutOff } from "./ground.ts";
import type { Lack } from "./model.ts";
import { canJudge, distanceFrom, type Ingredient, type Sources } from "./sources.ts";

type Slice = Ingredient["slice"];

/** Quantities that FDS writes as slices without further parameters, after its data.f90. The rarest are left out. */
const PLAIN_SLICES = new Set([
  ...["TEMPERATURE", "THERMOCOUPLE", "POTENTIAL TEMPERATURE", "WIND CHILL INDEX", "RELATIVE HUMIDITY", "FIC"],
  ...["VELOCITY", "U-VELOCITY", "V-VELOCITY", "W-VELOCITY", "VORTICITY X", "VORTICITY Y", "VORTICITY Z"],
  ...["PRESSURE", "BACKGROUND PRESSURE", "ABSOLUTE PRESSURE", "DENSITY", "VISCOSITY", "DIVERGENCE", "ENTHALPY"],
  ...["HRRPUV", "INTEGRATED INTENSITY", "RADIATION LOSS", "ABSORPTION COEFFICIENT", "KINETIC ENERGY"],
]);
const DEVICES_ONLY = /^(LAYER HEIGHT|(UPPER|LOWER) TEMPERATURE|TRANSMISSION|.*OBSCURATION|.*HEAT FLUX( GAS)?)$/;
const OF_A_SPECIES =
  /^(?:(.+?) )??(OPTICAL DENSITY|EXTINCTION COEFFICIENT|VISIBILITY|(?:AEROSOL )?VOLUME FRACTION|MASS FRACTION|DENSITY)$/;
const OF_SOOT_BY_DEFAULT = /^(OPTICAL DENSITY|EXTINCTION COEFFICIENT|VISIBILITY|AEROSOL VOLUME FRACTION)$/;

/** A label such as "CARBON MONOXIDE MASS FRACTION" as the parameters that ask for it. Null if there are none. */
function parametersOf(run: Run, slice: Slice): Slice | null {
  if (slice.species || PLAIN_SLICES.has(slice.quantity)) return slice;
  const [, label, quantity] = OF_A_SPECIES.exec(slice.quantity) ?? [];
  const species = label ?? (OF_SOOT_BY_DEFAULT.test(slice.quantity) ? "SOOT" : undefined);
  return species ? { quantity, species: declaredSpecies(run).get(species)?.id ?? species } : null;
}

function sliceLine({ quantity, species }: Slice, height: number): string {
  const isImplied = !species || (species === "SOOT" && OF_SOOT_BY_DEFAULT.test(quantity));
  return `&SLCF PBZ=${height}, QUANTITY='${quantity}'${isImplied ? "" : `, SPEC_ID='${species}'`} /`;
}

/** The input line that asks for a slice at a height. Null if FDS has none for it. */
export function sliceLineFor(run: Run, slice: Slice, height: number): string | null {
  const parameters = parametersOf(run, slice);
  return parameters && sliceLine(parameters, height);
}

function asksFor({ parameters }: DeckRecord, { quantity, species }: Slice, { height, reach }: Sources): boolean {
  const [written, id = OF_SOOT_BY_DEFAULT.test(quantity) ? "SOOT" : undefined] = ["QUANTITY", "SPEC_ID"].map(
    (name) => parameters.get(name)?.[0],
  );
  const box = parameters.get("XB")?.slice(4) ?? [];
  const [low, high = low] = (parameters.get("PBZ") ?? box).map(Number);
  const isUpright = [0, 2].some((i) => box.length > 0 && parameters.get("XB")?.[i] === parameters.get("XB")?.[i + 1]);
  const isHere = !isUpright && !parameters.has("AGL_SLICE") && height >= low - reach && height <= high + reach;
  return written === quantity && id === species && isHere;
}

function explain(run: Run, ingredient: Ingredient, sources: Sources): { reason?: string; line?: string } {
  const slice = parametersOf(run, ingredient.slice);
  if (!slice) {
    return {
      reason: DEVICES_ONLY.test(ingredient.slice.quantity)
        ? `FDS cannot write ${ingredient.slice.quantity} as a slice.`
        : "Spell the quantity as the run labels its slices.",
    };
  }
  if (ingredient.faults.length > 0) return { reason: ingredient.faults.join(" ") };
  const { file, records } = deckOf(run);
  const isOnDisk = ingredient.candidates.some(
    ({ field }) => distanceFrom(field, sources.height) <= sources.reach + 2 * sources.halfCell,
  );
  if (recordsOf(records, "SLCF").some((record) => asksFor(record, slice, sources))) {
    return isOnDisk
      ? {}
      : { reason: `${file} asks for ${ingredient.name} there, but its files are not with the results.` };
  }
  if (slice.species && !mayTrack(run, slice.species)) return { reason: `${file} defines no species ${slice.species}.` };
  return { line: sliceLine(slice, sources.height) };
}

/** Null if every needed ingredient has some data at the height. */
export function lackOf(run: Run, sources: Sources): Lack | null {
  const { kind, height, ingredients } = sources;
  const isJudged = canJudge(sources);
  const absent = ingredients.filter(({ ranks, isNeeded }) => ranks.length === 0 && (isNeeded || !isJudged));
  if (absent.length === 0) return null;
  if (absent[0].absence) return { reason: [absent[0].absence, ...absent[0].faults].join(" "), lines: [] };
  const names = listed(absent.map(({ name }) => name));
  const [nearest] = absent
    .flatMap(({ candidates }) => candidates.map(({ field }) => field))
    .flatMap(({ plane, bounds }) => {
      if (plane?.axis !== 2 || Math.abs(plane.position - height) <= sources.reach) return [];
      const [x, y] = [0, 1].map((axis) => (bounds ? (bounds.min[axis] + bounds.max[axis]) / 2 : NaN));
      return isCutOff(run, [x, y, height], plane.position) ? [] : plane.position;
    })
    .sort((a, b) => Math.abs(a - height) - Math.abs(b - height));
  const explained = absent.map((ingredient) => explain(run, ingredient, sources));
  const sentences = [
    isJudged && kind === "dose"
      ? `The dose lacks ${names} and is too low.`
      : `The run has no slice${absent.length > 1 ? "s" : ""} of ${names} at z = ${metres(height)}.`,
    ...new Set(explained.flatMap(({ reason }) => reason ?? [])),
    ...(nearest === undefined
      ? []
      : [`The nearest is at z = ${metres(nearest)}: choose that height, or widen the tolerance.`]),
  ];
  return { reason: sentences.join(" "), lines: explained.flatMap(({ line }) => line ?? []) };
}
