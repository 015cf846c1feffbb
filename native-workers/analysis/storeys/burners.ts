// Where a run's prescribed fires are.
import type { Bounds, Run } from "../../field/model.ts";
import { deckOf } from "../deck/of-run.ts";
import { recordsOf } from "../deck/parse.ts";
import { numberOf, textOf, valuesOf } from "../review/records.ts";
import { geometryOf } from "./spaces.ts";

/** A surface that must first ignite is left aside: it may line a whole room. */
function burnerSurfaces(run: Run): Set<string> {
  const { records } = deckOf(run);
  const fuels = recordsOf(records, "REAC").map((record) => textOf(record, "FUEL"));
  const burning = recordsOf(records, "SURF").filter((record) => {
    const blowsFuel =
      valuesOf(record, "SPEC_ID").some((id) => fuels.includes(String(id))) &&
      ["MASS_FLUX", "MASS_FLUX_TOTAL"].some((name) => valuesOf(record, name).some((flux) => Number(flux) > 0));
    const isPrescribed = blowsFuel || ["HRRPUA", "MLRPUA"].some((name) => (numberOf(record, name) ?? 0) > 0);
    return isPrescribed && numberOf(record, "IGNITION_TEMPERATURE") === undefined;
  });
  return new Set(burning.flatMap((record) => textOf(record, "ID") ?? []));
}

/** The vents and obstructions that carry a burning surface. None are known without the input file. */
export function burnersOf(run: Run): Bounds[] {
  const surfaces = burnerSurfaces(run);
  const { vents, obstructions } = geometryOf(run);
  if (surfaces.size === 0) return [];
  return [
    ...vents.filter(({ surface }) => surfaces.has(surface)),
    ...obstructions.flatMap(({ pieces }) =>
      pieces.filter((piece) => piece.surfaces.some((name) => surfaces.has(name))),
    ),
  ].map(({ bounds }) => bounds);
}
