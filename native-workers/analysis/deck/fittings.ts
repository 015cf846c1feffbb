// A run's burners, vents and doors, where its input file puts them.
import type { Fitting } from "../../field/geometry.ts";
import type { Bounds, Run } from "../../field/model.ts";
import { boxesOf, numberOf, recordsById, setsAny, textOf } from "../review/records.ts";
import { burnersOf } from "../storeys/burners.ts";
import { deckOf } from "./of-run.ts";
import { recordsOf } from "./parse.ts";

const FLOWS = ["VEL", "VEL_BULK", "VOLUME_FLOW", "VOLUME_FLUX", "MASS_FLUX_TOTAL"];

/** A hole that is thinnest upwards goes through a floor, and a map shows it as it is. */
function goesThroughWall({ min, max }: Bounds): boolean {
  const [x, y, z] = max.map((end, axis) => end - min[axis]);
  return Math.min(x, y) < z;
}

/** Without the input file, only the open vents are known. */
export function fittingsOf(run: Run): Fitting[] {
  const { file, records } = deckOf(run);
  if (file === null) {
    const open = run.geometry?.().vents.filter((vent) => vent.open) ?? [];
    return open.map(({ bounds }) => ({ kind: "vent", name: "", bounds }));
  }
  const [surfaces, multipliers] = [recordsById(records, "SURF"), recordsById(records, "MULT")];
  const vents = recordsOf(records, "VENT").filter((record) => {
    const id = textOf(record, "SURF_ID") ?? "";
    const surface = surfaces.get(id);
    const isFlowing = FLOWS.some((name) => numberOf(surface, name));
    return id === "OPEN" || id === "HVAC" || (surface && isFlowing && !setsAny(surface, "HRRPUA", "MLRPUA"));
  });
  const placed = (kind: Fitting["kind"], some: typeof vents): Fitting[] =>
    some.flatMap((record) =>
      boxesOf(record, multipliers).map((bounds) => ({ kind, name: textOf(record, "ID") ?? "", bounds })),
    );
  return [
    ...burnersOf(run).map((bounds): Fitting => ({ kind: "burner", name: "", bounds })),
    ...placed("vent", vents),
    ...placed("door", recordsOf(records, "HOLE")).filter(({ bounds }) => goesThroughWall(bounds)),
  ];
}
