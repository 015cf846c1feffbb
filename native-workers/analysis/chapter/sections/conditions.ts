// The maps of visibility, temperature and the like.
import { type Block, heading, list, paragraph, spanOf } from "../document.ts";
import type { MapCollector } from "../maps/collect.ts";

export function conditionsSection(maps: MapCollector): Block[] {
  const { sideBySide, byScenario } = maps.figures();
  const figures = [...sideBySide, ...[...byScenario.values()].flat()];
  if (figures.length + maps.lacks.length === 0) return [];
  const hasParts = byScenario.size + Number(sideBySide.length > 0) > 1;
  const introduction = paragraph(
    "The conditions are mapped in ",
    ...spanOf(figures),
    ". The maps of a quantity share one colour scale, unless the study gives a figure its own. " +
      "A storey's map shows its walkable floor; walls and furniture are grey, and blank places have no floor or no data.",
  );
  return [
    heading(1, "Conditions in the building"),
    ...(figures.length > 0 ? [introduction] : []),
    ...list(maps.lacks),
    ...(hasParts && sideBySide.length > 0 ? [heading(2, "The scenarios side by side")] : []),
    ...sideBySide,
    ...[...byScenario].flatMap(([{ name }, own]) => [...(hasParts ? [heading(2, name)] : []), ...own]),
  ];
}
