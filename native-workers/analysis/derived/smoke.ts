// Extinction and visibility from whatever measure of smoke a run wrote: FDS User's Guide, "Visibility and Obscuration".
import { computedField } from "../../field/derive/computed.ts";
import type { Field, Run } from "../../field/model.ts";
import { smokeConstants } from "../deck/of-run.ts";
import {
  DERIVED,
  ownMassExtinction,
  placeKey,
  placeName,
  SMOKE_MEASURES,
  type SmokeMeasure,
  smokeMeasureOf,
  smokeSpeciesOf,
} from "./quantities.ts";

const FORMULAS: Record<SmokeMeasure, string[]> = {
  extinction: [],
  "optical-density": ["K = optical density × ln 10."],
  "soot-density": [
    "K = density × the run's mass extinction coefficient (for soot, 8700 m²/kg unless it sets another).",
  ],
  visibility: ["K = C / visibility. FDS caps the visibility, so K never falls below C / cap: 0.1 1/m by default."],
};

/** Of the smoke that a field tells, in m²/kg. */
export function massExtinctionOf(run: Run, field: Field): number {
  const species = smokeSpeciesOf(field);
  return (species === "SOOT" ? undefined : ownMassExtinction(run, species)) ?? smokeConstants(run).massExtinction;
}

/** "Visibility of FOG, z = 2.0 m". Soot goes without saying. */
function titleOf(name: string, source: Field): string {
  const species = smokeSpeciesOf(source);
  return `${name}${species === "SOOT" ? "" : ` of ${species}`}, ${placeName(source)}`;
}

/** From a stored value to the extinction coefficient in 1/m. */
export function toExtinction(run: Run, field: Field, measure: SmokeMeasure): (value: number) => number {
  if (measure === "extinction") return (value) => value;
  if (measure === "optical-density") return (value) => value * Math.LN10;
  const { visibilityFactor } = smokeConstants(run);
  if (measure === "visibility") return (value) => visibilityFactor / value;
  // 3D smoke stores opacities: only the coefficient that made densities of them turns them back.
  const coefficient = Number(field.details?.massExtinction) || massExtinctionOf(run, field);
  const factor = field.unit === "mg/m3" ? coefficient * 1e-6 : coefficient;
  return (value) => value * factor;
}

export function extinctionField(run: Run, source: Field, measure: SmokeMeasure): Field {
  const naming = {
    ...DERIVED,
    id: `extinction-of-${source.id}`,
    name: "Extinction coefficient",
    unit: "1/m",
    title: titleOf("Extinction coefficient", source),
    notes: [...FORMULAS[measure], ...(source.notes ?? [])],
    details: { from: [source.id] },
  };
  return computedField(naming, [source], ([values], out) => {
    const convert = toExtinction(run, source, measure);
    for (let i = 0; i < out.length; i++) out[i] = convert(values[i]);
  });
}

export function visibilityField(run: Run, source: Field, measure: SmokeMeasure): Field {
  const formula = "S = C / K, up to a cap. Both are from the input file: 3 and 30 m where it sets none or is absent.";
  const naming = {
    ...DERIVED,
    id: `visibility-of-${source.id}`,
    name: "Visibility",
    unit: "m",
    title: titleOf("Visibility", source),
    notes: [formula, ...FORMULAS[measure], ...(source.notes ?? [])],
    details: { from: [source.id] },
  };
  return computedField(naming, [source], ([values], out) => {
    const convert = toExtinction(run, source, measure);
    const { visibilityFactor, maximumVisibility } = smokeConstants(run);
    for (let i = 0; i < out.length; i++)
      out[i] = Math.min(visibilityFactor / Math.max(convert(values[i]), 0), maximumVisibility);
  });
}

/** Extinction and visibility of each smoke, at each place where the run has it but did not write them. */
export function smokeFields(run: Run, fields: Field[]): Field[] {
  const smoky = SMOKE_MEASURES.flatMap((measure) =>
    fields.filter((field) => smokeMeasureOf(field, run) === measure).map((field) => ({ field, measure })),
  );
  return [...Map.groupBy(smoky, ({ field }) => `${smokeSpeciesOf(field)} ${placeKey(field)}`).values()].flatMap(
    (here) => {
      const [{ field, measure }] = here;
      return [
        ...(measure === "extinction" ? [] : [extinctionField(run, field, measure)]),
        ...(here.some((each) => each.measure === "visibility") ? [] : [visibilityField(run, field, measure)]),
      ];
    },
  );
}
