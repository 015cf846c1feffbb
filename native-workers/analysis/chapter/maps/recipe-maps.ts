// A recipe's maps of a quantity, as files of one run.
import { join } from "node:path";
import { figureToPng } from "../../../export/figure/png.ts";
import type { FigureStyle } from "../../../export/figure/style.ts";
import { projectStyles } from "../../../export/style-file.ts";
import type { Run } from "../../../field/model.ts";
import { InputError } from "../../../io/errors.ts";
import { writeAtomically } from "../../../io/write.ts";
import { storeysOf } from "../../storeys/storeys.ts";
import { warningsAbout } from "../../study.ts";
import type { MapChoice } from "./choice.ts";
import { choiceName, columnsFor, joinedRange, keyOf, nameGiver, panelsOf, rangeOfMaps, storeyName } from "./draw.ts";
import { chosenStoreys, planeMaps, type QuantityMaps, storeyMaps } from "./read.ts";

/** The names of the files are the same in every run. `earlier` are the recipe's choices before this one. */
export async function writeMaps(
  run: Run,
  choice: MapChoice & FigureStyle & { title?: string },
  earlier: readonly MapChoice[],
  folder: string,
): Promise<{ files: string[]; warnings: string[] }> {
  const { plane, title, units, width, height, dpi, theme } = choice;
  const stem = [...earlier, choice].map((each) => choiceName(each, {})).map(nameGiver())[earlier.length];
  const { found, notes: warnings } = plane ? { found: [], notes: [] } : chosenStoreys(storeysOf(run), choice);
  const all: { name: string; storey?: string; maps: QuantityMaps }[] = plane
    ? [{ name: stem, maps: planeMaps(run, plane, choice, {}) }]
    : found.flatMap((each) => {
        try {
          return {
            name: `${stem}-${storeyName(each.storey)}`,
            storey: each.storey.name,
            maps: storeyMaps(run, each, choice, {}),
          };
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          warnings.push(`${each.storey.name} is not drawn. ${error.message}`);
          return [];
        }
      });
  const [styles, range] = [await projectStyles(run), joinedRange(all.map(({ maps }) => rangeOfMaps(maps)))];
  const files: string[] = [];
  for (const { name, storey, maps } of all) {
    warnings.push(...maps.notes);
    if (maps.frames.length === 0) continue;
    const key = keyOf(maps, range, choice, {}, styles);
    const isFixed = key.bands !== undefined || (typeof key.min === "number" && typeof key.max === "number");
    const panels = panelsOf(maps, key, choice);
    const figure = {
      title: title ?? [maps.quantity.name, storey, maps.place].filter(Boolean).join(", "),
      subtitle: run.name,
      caption: [
        ...maps.notes,
        ...warningsAbout(run, { path: run.path, files: maps.files }),
        ...(isFixed ? [] : ["The colour scale is this run's own. Give bands or a range to compare runs."]),
      ].join(" "),
      units,
      panels,
      columns: panels.length > 6 ? undefined : columnsFor(panels),
    };
    files.push(`${name}.png`);
    writeAtomically(
      join(folder, `${name}.png`),
      await figureToPng(figure, { width, height, dpi, theme }, ({ message }) => warnings.push(message)),
    );
  }
  return { files, warnings: [...new Set(warnings)] };
}
