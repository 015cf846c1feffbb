// Puts the chapter together from a design study's result and its runs.
import { projectStyles } from "../../export/style-file.ts";
import type { Run, WorkOptions } from "../../field/model.ts";
import { type Deck, deckOf } from "../deck/of-run.ts";
import { partOf } from "../design/assess-scenario.ts";
import type { DesignResult } from "../design/model.ts";
import { type Chapter, heading } from "./document.ts";
import { factsOf, type ScenarioFacts } from "./facts.ts";
import { MapCollector } from "./maps/collect.ts";
import { nameGiver } from "./maps/draw.ts";
import { caveatsSection, closingSections } from "./sections/closing.ts";
import { conditionsSection } from "./sections/conditions.ts";
import { methodSection } from "./sections/method.ts";
import { resultsSection } from "./sections/results.ts";
import { reviewBlocks, reviewWarnings } from "./sections/review.ts";
import { scenariosSection } from "./sections/scenarios.ts";
import { summarySection } from "./sections/summary.ts";

/** `open` is called again while the figures are drawn. */
export async function chapterOf(
  result: DesignResult,
  open: (path: string) => Promise<Run>,
  work: WorkOptions = {},
): Promise<Chapter & { warnings: string[] }> {
  const first = result.scenarios.find(({ problem }) => problem === null);
  // One set of styles for all scenarios, so that their maps can be compared.
  const maps = new MapCollector(result, open, first ? await projectStyles(first) : {});
  const facts: ScenarioFacts[] = [];
  let base: Deck | null = null;
  for (const [index, scenario] of result.scenarios.entries()) {
    if (scenario.problem !== null) continue;
    const own = partOf(work, index, result.scenarios.length, `Reading ${scenario.name}`);
    own.onProgress?.({ done: 0, total: 1 });
    const run = await open(scenario.path);
    facts.push(factsOf(run, scenario, base, partOf(own, 0, 4)));
    if (deckOf(run).file !== null) base ??= deckOf(run);
    maps.collect(run, scenario, partOf(own, 1 / 3, 4 / 3));
  }
  const warnings = [...new Set([...result.warnings, ...maps.lacks, ...reviewWarnings(facts)])];
  const caveats = heading(1, "Caveats and limitations");
  const blocks = [
    ...summarySection(result, facts, caveats),
    ...scenariosSection(result, facts),
    ...reviewBlocks(facts),
    ...methodSection(result),
    ...resultsSection(result),
    ...conditionsSection(maps),
    ...caveatsSection(caveats, warnings),
    ...closingSections(result, facts, maps),
  ];
  const uniqueName = nameGiver();
  for (const block of blocks) if (block.type === "figure") block.name = uniqueName(block.name);
  const { title, project, reference, preparedBy = "", number = null, paper = "A4" } = result.settings.chapter ?? {};
  return {
    title: title ?? result.settings.title ?? "Results of the fire simulations",
    subtitle: [project, reference].filter(Boolean).join(" · "),
    author: preparedBy,
    number,
    paper,
    blocks,
    warnings,
  };
}
