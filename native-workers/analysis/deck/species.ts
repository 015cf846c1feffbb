// What a run's input file says of its species: which of them dim the light, and which are toxic.
import type { Run } from "../../field/model.ts";
import { deckOf } from "./of-run.ts";
import { type DeckRecord, recordsOf } from "./parse.ts";

export interface Species {
  /** As the input spells it. */
  id: string;
  /** The upper-case IDs of what a lumped species is made of. */
  components: string[];
  /** g/mol. */
  molarMass?: number;
  /** m²/kg. */
  massExtinction?: number;
  /** ppm × min. */
  lethalDose?: number;
}

/** The values of a parameter, with or without subscripts. */
const valuesOf = ({ parameters }: DeckRecord, name: string): unknown[] =>
  [...parameters].flatMap(([key, values]) => (key === name || key.startsWith(`${name}(`) ? values : []));

const positive = (record: DeckRecord, name: string): number | undefined =>
  valuesOf(record, name).find((value): value is number => typeof value === "number" && value > 0);

const namesOf = (record: DeckRecord, name: string): string[] =>
  valuesOf(record, name).map((value) => String(value).toUpperCase());

const declared = new WeakMap<Run, Map<string, Species>>();

/** The &SPEC lines, by upper-case ID. */
export function declaredSpecies(run: Run): Map<string, Species> {
  let species = declared.get(run);
  species ??= new Map(
    recordsOf(deckOf(run).records, "SPEC").map((record) => {
      const id = String(valuesOf(record, "ID")[0] ?? "");
      return [
        id.toUpperCase(),
        {
          id,
          components: namesOf(record, "SPEC_ID"),
          molarMass: positive(record, "MW"),
          massExtinction: positive(record, "MASS_EXTINCTION_COEFFICIENT"),
          lethalDose: positive(record, "FLD_LETHAL_DOSE"),
        },
      ];
    }),
  );
  declared.set(run, species);
  return species;
}

/** The upper-case IDs of the species that the input declares, burns or has its fire make. */
export function speciesPresent(run: Run): Set<string> {
  const { records } = deckOf(run);
  const reactions = recordsOf(records, "REAC");
  const sets = (name: string): boolean => reactions.some((record) => positive(record, name));
  const hasNitrogen =
    sets("N") ||
    [...reactions, ...recordsOf(records, "SPEC")].some((record) =>
      valuesOf(record, "FORMULA").some((formula) => /N(?![a-z])/.test(String(formula))),
    );
  // The first of two steps turns fuel into soot and, if it holds nitrogen, into HCN.
  const hasTwoSteps = records.some(
    (record) => record.group !== "OBST" && positive(record, "N_SIMPLE_CHEMISTRY_REACTIONS") === 2,
  );
  return new Set([
    ...[...declaredSpecies(run)].flatMap(([id, { components }]) => [id, ...components]),
    ...reactions.flatMap((record) => [...namesOf(record, "FUEL"), ...namesOf(record, "SPEC_ID_NU")]),
    ...(sets("SOOT_YIELD") || hasTwoSteps ? ["SOOT"] : []),
    ...(sets("HCN_YIELD") || (hasTwoSteps && hasNitrogen) ? ["HYDROGEN CYANIDE"] : []),
  ]);
}

/** False only where the input is at hand and FDS would refuse an output of this species. */
export function mayTrack(run: Run, species: string): boolean {
  const { records, problem } = deckOf(run);
  const isSimple = recordsOf(records, "REAC").some((record) => valuesOf(record, "NU").length === 0);
  const implied = ["OXYGEN", "CARBON DIOXIDE", "NITROGEN", "WATER VAPOR"];
  if (isSimple) implied.push("CARBON MONOXIDE", "HYDROGEN CYANIDE", "SOOT");
  const id = species.toUpperCase();
  return problem !== undefined || implied.includes(id) || speciesPresent(run).has(id);
}
