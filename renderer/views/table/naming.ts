import { legendNames } from "../../../preload/contract/figures.ts";
import type { Curve } from "../../../preload/contract/tables.ts";
import { project } from "../../app/index.ts";

export function curveNames(curves: readonly Curve[]): string[] {
  const severalRuns = curves.some(({ run }) => run !== curves[0].run);
  return legendNames(
    curves.map((curve) => {
      const run = severalRuns ? project.run(curve.run) : undefined;
      return { name: curve.name, run: run && project.label(run), table: project.dataset(curve)?.title };
    }),
  );
}
