// Reads the chosen maps scenario by scenario, and makes figures of them once all their values are known.
import type { DataRange } from "../../../display/colour-scale.ts";
import type { Run, WorkOptions } from "../../../field/model.ts";
import type { ColourKey, MapPanel } from "../../../figure/model.ts";
import type { Styles } from "../../../figure/styles.ts";
import { InputError } from "../../../io/errors.ts";
import { partOf } from "../../design/assess-scenario.ts";
import type { DesignResult, Scenario } from "../../design/model.ts";
import type { ChapterFigure } from "../../design/parts/chapter.ts";
import { underlaysOn } from "../../drawings/model.ts";
import { listed, slug, unique } from "../../presenting.ts";
import type { Storey } from "../../storeys/model.ts";
import { storeysOf } from "../../storeys/storeys.ts";
import { describeCriterion } from "../../tenability/criteria.ts";
import { inChunks, type Picture } from "../document.ts";
import { choiceName, columnsFor, joinedRange, keyOf, panelsOf, rangeOfMaps, storeyName } from "./draw.ts";
import { chosenStoreys, type MapContext, planeMaps, type QuantityMaps, storeyMaps } from "./read.ts";

export const MOST_PANELS = 6;
/** Maps are kept up to so many values. The rest are read again when they are drawn. */
const MOST_VALUES_KEPT = 12e6;
/** Beyond so many figures, the default set keeps to the quantities that govern. */
const MOST_DEFAULT_FIGURES = 24;
const ALWAYS_SHOWN = ["visibility", "extinction", "temperature"];

interface Collected extends Omit<QuantityMaps, "frames"> {
  choice: ChapterFigure;
  scenario: Scenario;
  storey: Storey | null;
  labels: string[];
  range: DataRange;
  read(): Promise<QuantityMaps>;
}

/** Smoke, heat, and whatever governs a zone, on the storeys that have zones. */
function defaultChoices({ criteria, rows, scenarios }: DesignResult): ChapterFigure[] {
  const judged = rows.flatMap(({ scenario, storeyIndex }) => {
    const storey = scenarios.find(({ name }) => name === scenario)?.storeys[storeyIndex ?? -1];
    return storey ? [{ scenario, level: storey.drawnZ }] : [];
  });
  const mapped = criteria.flatMap(({ setting }, index) => {
    const hasData = rows.some((row) =>
      row.criteria.some((each) => each.index === index && (each.above || each.aset !== null)),
    );
    const governs = rows.some(({ criterionIndex }) => criterionIndex === index);
    return setting.device === undefined && hasData ? [{ ...setting, governs }] : [];
  });
  const usual = mapped.filter(({ quantity, governs }) => governs || ALWAYS_SHOWN.includes(quantity.toLowerCase()));
  const isFew =
    usual.length * unique(judged, ({ scenario, level }) => `${level} ${scenario}`).length <= MOST_DEFAULT_FIGURES;
  const chosen = usual.filter(({ governs }) => isFew || governs);
  return unique(chosen.length > 0 ? chosen : mapped.slice(0, 1), ({ quantity, above }) => `${quantity} ${above}`).map(
    ({ quantity, above }) => ({ quantity, above }),
  );
}

const isNamed = ({ name, run }: Scenario, given: string): boolean =>
  [name, run, run.replace(/\.smv$/i, ""), run.replace(/\/[^/]*$/, "")].includes(given);

const caveatsOf = ({ notes }: Scenario): string[] => notes.flatMap(({ code, text }) => (code === "caveat" ? text : []));

export class MapCollector {
  /** Why a figure that was asked for is not there. */
  readonly lacks: string[] = [];
  readonly #result: DesignResult;
  readonly #open: (path: string) => Promise<Run>;
  readonly #context: MapContext;
  readonly #styles: Styles;
  readonly #choices: ChapterFigure[];
  readonly #isDefault: boolean;
  readonly #all: Collected[] = [];
  #valuesKept = 0;

  constructor(result: DesignResult, open: (path: string) => Promise<Run>, styles: Styles) {
    const { chapter, tolerance, visibilityFactor, activity } = result.settings;
    const criteria = result.criteria.map(({ setting }) => setting);
    this.#result = result;
    this.#open = open;
    this.#styles = styles;
    this.#context = { criteria, above: result.rule.above, tolerance, visibilityFactor, activity };
    this.#isDefault = !chapter?.figures?.length;
    this.#choices = chapter?.figures?.length ? chapter.figures : defaultChoices(result);
    for (const given of new Set(this.#choices.flatMap(({ scenarios = [] }) => scenarios))) {
      if (!result.scenarios.some((scenario) => isNamed(scenario, given)))
        this.lacks.push(`A figure names the scenario "${given}", which is not among those assessed.`);
    }
  }

  collect(run: Run, scenario: Scenario, work: WorkOptions): void {
    const { settings, rows } = this.#result;
    const storeys = storeysOf(run, settings.storeys, partOf(work, 0, Infinity));
    const isJudged = (index: number): boolean =>
      rows.some((row) => row.scenario === scenario.name && row.storeyIndex === index);
    const tasks = this.#choices
      .filter(({ scenarios }) => scenarios?.some((given) => isNamed(scenario, given)) ?? true)
      .flatMap((choice) => {
        if (choice.plane) return [{ choice, index: -1 }];
        const { found, notes } = chosenStoreys(storeys, choice);
        for (const note of notes) this.#lack(choice, scenario, null, note);
        const indices = found.map((each) => storeys.indexOf(each));
        return indices.filter((index) => !this.#isDefault || isJudged(index)).map((index) => ({ choice, index }));
      });
    tasks.forEach(({ choice, index }, done) => {
      const storey = storeys[index]?.storey ?? null;
      try {
        this.#add(choice, scenario, storey, index, this.#read(run, choice, index, partOf(work, done, tasks.length)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#lack(choice, scenario, storey, error.message);
      }
    });
  }

  filesOf(scenario: Scenario): string[] {
    return this.#all.flatMap((each) => (each.scenario === scenario ? each.files : []));
  }

  /** A choice of one time sets the scenarios side by side. Any other gives each scenario figures of its own. */
  figures(): { sideBySide: Picture[]; byScenario: Map<Scenario, Picture[]> } {
    const isCompared = ({ choice }: Collected): boolean =>
      choice.times?.length === 1 && this.#result.scenarios.length > 1;
    const compared = this.#choices.flatMap((choice) => {
      const own = this.#all.filter((each) => each.choice === choice && isCompared(each));
      const storeys = Map.groupBy(own, ({ storey }) => storey && storeyName(storey));
      return [...storeys.values()].flatMap((members) =>
        inChunks(members, MOST_PANELS).map((chunk) => this.#comparison(chunk)),
      );
    });
    const others = Map.groupBy(
      this.#all.filter((each) => !isCompared(each)),
      ({ scenario }) => scenario,
    );
    return {
      sideBySide: compared,
      byScenario: new Map(
        [...others].map(([scenario, own]) => [scenario, own.flatMap((each) => this.#sequence(each))]),
      ),
    };
  }

  #read(run: Run, choice: ChapterFigure, index: number, work?: WorkOptions): QuantityMaps {
    return choice.plane
      ? planeMaps(run, choice.plane, choice, this.#context, work)
      : storeyMaps(run, storeysOf(run, this.#result.settings.storeys)[index], choice, this.#context, work);
  }

  #add(choice: ChapterFigure, scenario: Scenario, storey: Storey | null, index: number, maps: QuantityMaps): void {
    const { frames, ...rest } = maps;
    if (frames.length === 0) throw new InputError(maps.notes[0]);
    for (const { values } of frames.flatMap(({ picture }) => picture.blocks)) this.#valuesKept += values.length;
    const read = this.#reader(choice, scenario, index, this.#valuesKept <= MOST_VALUES_KEPT ? maps : null);
    const labels = frames.map(({ label }) => label);
    this.#all.push({ ...rest, choice, scenario, storey, labels, range: rangeOfMaps(maps), read });
  }

  /** In a method of its own, so that it holds on to nothing else. */
  #reader(choice: ChapterFigure, { path }: Scenario, index: number, kept: QuantityMaps | null): Collected["read"] {
    return async () => kept ?? this.#read(await this.#open(path), choice, index);
  }

  #lack({ quantity }: ChapterFigure, scenario: Scenario, storey: Storey | null, why: string): void {
    const { name } = describeCriterion({ quantity, limit: 0 });
    const text = `${name} is not drawn for ${scenario.name}${storey ? `, ${storey.name}` : ""}. ${why.replace(`${name}: `, "")}`;
    if (!this.lacks.includes(text)) this.lacks.push(text);
  }

  /** All maps of a quantity have one scale, whichever choice they come from. */
  #keyOf({ quantity, choice }: Collected): ColourKey {
    const alike = this.#all.filter(
      (each) => each.quantity.name === quantity.name && each.quantity.unit === quantity.unit,
    );
    return keyOf(alike[0], joinedRange(alike.map(({ range }) => range)), choice, this.#context, this.#styles);
  }

  async #panelsOf(maps: Collected): Promise<MapPanel[]> {
    const { choice, scenario, storey } = maps;
    const plans = storey ? underlaysOn(this.#result.underlays ?? [], scenario.storeys, storey) : [];
    return panelsOf(await maps.read(), this.#keyOf(maps), choice).map((panel) => ({
      ...panel,
      overlays: [...plans, ...(panel.overlays ?? [])],
    }));
  }

  #sequence(maps: Collected): Picture[] {
    const { choice, scenario, storey, quantity, place, labels, notes } = maps;
    return inChunks([...labels.keys()], MOST_PANELS).map((shown) => ({
      type: "figure",
      name: [choiceName(choice, this.#context), slug(scenario.name), storey && storeyName(storey)]
        .filter(Boolean)
        .join("-"),
      caption: `${scenario.name}: ${[quantity.name, storey?.name, place].filter(Boolean).join(", ")}`,
      notes: [...notes, ...caveatsOf(scenario)],
      draw: async () => {
        const panels = (await this.#panelsOf(maps)).filter((_, i) => shown.includes(i));
        return { units: choice.units, panels, columns: columnsFor(panels) };
      },
    }));
  }

  #comparison(members: Collected[]): Picture {
    const [{ choice, storey, quantity }] = members;
    const said = members.flatMap(({ scenario, notes }) =>
      [...notes, ...caveatsOf(scenario)].map((text) => ({ text, name: scenario.name })),
    );
    const places = Map.groupBy(
      members.filter(({ place }) => place),
      ({ place }) => place,
    );
    const namesOf = (some: Collected[]): string => listed(some.map(({ scenario }) => scenario.name));
    return {
      type: "figure",
      name: [choiceName(choice, this.#context), storey && storeyName(storey)].filter(Boolean).join("-"),
      caption: [quantity.name, storey?.name, places.size === 1 && [...places.keys()][0]].filter(Boolean).join(", "),
      notes: [
        ...(places.size > 1
          ? [`The data lie at ${[...places].map(([place, some]) => `${place} in ${namesOf(some)}`).join("; ")}.`]
          : []),
        ...[...Map.groupBy(said, ({ text }) => text)].map(
          ([text, all]) => `${listed(all.map(({ name }) => name))}: ${text}`,
        ),
      ],
      draw: async () => {
        const panels = [];
        for (const each of members) {
          const [panel] = await this.#panelsOf(each);
          panels.push({ ...panel, title: `${each.scenario.name}: ${panel.title}` });
        }
        return { units: choice.units, panels, columns: columnsFor(panels) };
      },
    };
  }
}
