// Yields and material values, and whether the input is still the one that was run.
import { formatNumber } from "../../../display/numbers.ts";
import { type DeckRecord, recordsOf } from "../../deck/parse.ts";
import { speciesPresent } from "../../deck/species.ts";
import { counted, listed, withUnit } from "../../presenting.ts";
import { type Check, type Draft, evidenceOf, namesOf } from "../check.ts";
import { numberOf, recordName, recordsById, setsAny, textOf, valuesOf } from "../records.ts";
import { sum } from "../series.ts";
import type { Subject } from "../subject.ts";

const OUTPUT_GROUPS = ["DEVC", "SLCF", "ISOF", "PROP"];

interface Product {
  id: string;
  name: string;
  species: string;
  parameter: string;
  /** Quantities that rest on it unless they name another species. */
  quantities: RegExp;
  consequence: string;
}

const PRODUCTS: Product[] = [
  {
    ...{ id: "no-soot", name: "soot", species: "SOOT", parameter: "SOOT_YIELD" },
    quantities:
      /^(VISIBILITY|EXTINCTION COEFFICIENT|OPTICAL DENSITY|(CHAMBER|PATH) OBSCURATION|TRANSMISSION|ASPIRATION|SOOT .*)$/i,
    consequence: "the air stays clear and smoke detectors never activate",
  },
  {
    ...{ id: "no-co", name: "carbon monoxide", species: "CARBON MONOXIDE", parameter: "CO_YIELD" },
    quantities: /^(FED|CARBON MONOXIDE.*)$/i,
    consequence: "the gas looks less toxic than it would be",
  },
];

function outputsOf({ records }: Subject, { species, quantities }: Product): { record: DeckRecord }[] {
  const usedProperties = new Set(recordsOf(records, "DEVC").map((record) => textOf(record, "PROP_ID")));
  return OUTPUT_GROUPS.flatMap((group) => recordsOf(records, group))
    .filter((record) => record.group !== "PROP" || usedProperties.has(textOf(record, "ID")))
    .filter((record) => {
      const named = textOf(record, "SPEC_ID")?.toUpperCase();
      return named === undefined ? quantities.test(textOf(record, "QUANTITY") ?? "") : named === species;
    })
    .map((record) => ({ record }));
}

const yieldCheck = (product: Product): Check => ({
  id: product.id,
  area: "deck",
  title: `The fire makes ${product.name}`,
  needs: ["deck"],
  run(subject) {
    const { name, species, parameter, consequence } = product;
    const { records } = subject;
    const reactions = recordsOf(records, "REAC");
    const { all, doubts } = subject.burners();
    if (all.length + doubts.length === 0) return { notApplicable: "The model has no fire." };
    const yields = reactions.flatMap((record) => numberOf(record, parameter) ?? []);
    if (yields.some((each) => each > 0))
      return { findings: [], seen: `${parameter} is ${listed(yields.map((each) => formatNumber(each)))}.` };
    const isByDefault = subject.isFds5 && species === "SOOT" && yields.length === 0;
    const hasTwoSteps = records.some(
      (record) => numberOf(record, "N_SIMPLE_CHEMISTRY_REACTIONS") === 2 || setsAny(record, "CO_PRODUCTION"),
    );
    const isReleased = records.some(
      (record) =>
        !record.skipped &&
        ["SURF", "INIT", "MATL"].includes(record.group) &&
        valuesOf(record, "SPEC_ID").includes(species),
    );
    const isMade =
      reactions.some((record) => setsAny(record, "NU", "EQUATION")) && speciesPresent(subject.run).has(species);
    if (isByDefault || hasTwoSteps || isReleased || isMade)
      return { findings: [], seen: `It comes from the chemistry or a source, not from ${parameter}.` };
    const outputs = outputsOf(subject, product);
    const seen = `${parameter} is set to 0, and no output rests on it.`;
    if (outputs.length === 0 && yields.length > 0) return { findings: [], seen };
    const lack = `${reactions.length > 0 ? `The reaction on line ${reactions[0].line}` : "The input"} ${yields.length > 0 ? `has ${parameter}=0` : `has no ${parameter}`}, so the fire makes no ${name}`;
    const finding: Draft = {
      severity: outputs.length > 0 ? "warning" : "note",
      message:
        outputs.length > 0
          ? `${lack}: ${consequence}. That bears on ${namesOf(outputs)}.`
          : `${lack}. No output of this run rests on it.`,
      advice: `${outputs.length > 0 ? "Set" : "Before judging tenability, set"} ${parameter} on the &REAC line to a value for the design fire's fuel.`,
      ...evidenceOf([...reactions.map((record) => ({ record })), ...outputs]),
    };
    return { findings: [finding], seen };
  },
});

type Range = [name: string, least: number, most: number, unit: string];

/** Wide enough for all from foams to metals. What lies outside is mostly a value in another unit. */
const RANGES: Record<string, Range[]> = {
  MATL: [
    ["DENSITY", 5, 23_000, "kg/m3"],
    ["CONDUCTIVITY", 0.003, 450, "W/(m·K)"],
    ["SPECIFIC_HEAT", 0.1, 10, "kJ/(kg·K)"],
    ["EMISSIVITY", 0, 1, ""],
  ],
  SURF: [["THICKNESS", 0, 5, "m"]],
  REAC: [
    ["HEAT_OF_COMBUSTION", 1000, 145_000, "kJ/kg"],
    ["SOOT_YIELD", 0, 0.3, ""],
    ["CO_YIELD", 0, 0.6, ""],
  ],
};
/** Densities of materials that people call by their names. */
const NAMED: [name: RegExp, kind: string, least: number, most: number][] = [
  [/concrete|beton/i, "concrete", 250, 6000],
  [/steel|stahl(?!beton)/i, "steel", 6500, 8600],
  [/gypsum|gips/i, "gypsum", 250, 2400],
  [/brick|ziegel/i, "brick", 300, 3200],
];
const COMPOSITE = /wool|wolle|fib|foam|insul|coat|paint|stud|panel|sandwich|char|ash|resid|water|moist|void|cavity/i;

function faultsOf(record: DeckRecord): string[] {
  const id = textOf(record, "ID") ?? "";
  const density = numberOf(record, "DENSITY") ?? NaN;
  const conductivity = numberOf(record, "CONDUCTIVITY") ?? NaN;
  // An air gap is a layer too, and the residue of a reaction may be next to nothing.
  const isGas = density >= 0.9 && density <= 1.4 && (conductivity < 0.1 || /air|luft|gap|cavity/i.test(id));
  const faults = RANGES[record.group].flatMap(([name, least, most, unit]) => {
    const value = valuesOf(record, name).find(
      (each) => typeof each === "number" && each > 0 && (each < least || each > most),
    );
    return typeof value !== "number" || (isGas && name === "DENSITY")
      ? []
      : [`${name} is ${withUnit(value, unit)}, outside ${least} to ${most}`];
  });
  if (record.group !== "MATL" || faults.length > 0 || isGas) return faults;
  const named = COMPOSITE.test(id) ? [] : NAMED.filter(([name]) => name.test(id));
  if (named.length === 1 && (density < named[0][2] || density > named[0][3]))
    return [`DENSITY is ${withUnit(density, "kg/m3")}, and ${named[0][1]} has ${named[0][2]} to ${named[0][3]}`];
  const isTooLight =
    !COMPOSITE.test(id) && ((density < 100 && conductivity > 0.4) || (density < 1000 && conductivity > 10));
  return isTooLight
    ? [`DENSITY is ${withUnit(density, "kg/m3")}, too light for a solid that conducts ${conductivity} W/(m·K)`]
    : [];
}

const materialValues: Check = {
  id: "material-values",
  area: "deck",
  title: "Material values are plausible",
  needs: ["deck"],
  run({ records }) {
    const surfaces = recordsOf(records, "SURF");
    const used = new Set([...surfaces, ...recordsOf(records, "OBST")].flatMap((record) => valuesOf(record, "MATL_ID")));
    const materials = [...recordsById(records, "MATL")]
      .flatMap(([id, record]) => (used.has(id) ? [record] : []))
      .reverse();
    const reactions = recordsOf(records, "REAC").filter((record) => !setsAny(record, "NU", "EQUATION"));
    if (materials.length + reactions.length === 0) return { notApplicable: "The input uses no materials or fuels." };
    const findings = [...materials, ...surfaces, ...reactions].flatMap((record): Draft[] => {
      const faults = faultsOf(record);
      const message = `${record.group === "MATL" ? "The material " : record.group === "SURF" ? "The surface " : "The reaction "}${recordName(record)} is implausible: ${listed(faults)}.`;
      const advice =
        "Check the value and its unit against the source. FDS takes kg/m³, W/(m·K), kJ/(kg·K), metres, kJ/kg and yields in kg/kg.";
      return faults.length > 0 ? [{ severity: "warning", message, advice, lines: [record.line] }] : [];
    });
    return {
      findings,
      seen: `${counted(materials.length, "material")} and ${counted(reactions.length, "reaction")} looked at.`,
    };
  },
};

const deckChanged: Check = {
  id: "deck-changed",
  area: "deck",
  title: "The input file is the one that was run",
  needs: ["deck", "geometry"],
  run(subject) {
    const cellsOf = (meshes: { cells: number[] }[]): number => sum(meshes.map(({ cells: [i, j, k] }) => i * j * k));
    const [asked, built] = [cellsOf(subject.deckMeshes()), cellsOf(subject.grid().meshes)];
    const logged = subject.log()?.heatsPerArea ?? [];
    const changed = recordsOf(subject.records, "SURF").filter((record) => {
      const heat = numberOf(record, "HRRPUA");
      return (
        heat && heat < 1e5 && logged.length > 0 && !logged.some((each) => Math.abs(each - heat) <= 0.051 + 1e-3 * heat)
      );
    });
    const isPartial =
      subject.records.some((record) => setsAny(record, "EVACUATION", "LEVEL")) ||
      subject.run.warnings().some(({ file }) => file?.endsWith(".smv"));
    const differences = [
      ...(asked !== built && !isPartial ? [`it has ${asked} cells and the run ${built}`] : []),
      ...changed.map((record) => `the HRRPUA of ${recordName(record)} is not one that the .out file lists`),
    ];
    const finding: Draft = {
      severity: "warning",
      message: `${subject.deck.file} has changed since the run: ${listed(differences)}.`,
      advice:
        "Run it again, or put back the input that was run. Until then, findings about the input may not hold for these results.",
      lines: changed.map(({ line }) => line),
    };
    return {
      findings: differences.length > 0 ? [finding] : [],
      seen: `The number of cells${logged.length > 0 ? " and the burners' HRRPUA agree" : " agrees"} with the results.`,
    };
  },
};

export const PROPERTY_CHECKS = [...PRODUCTS.map(yieldCheck), materialValues, deckChanged];
