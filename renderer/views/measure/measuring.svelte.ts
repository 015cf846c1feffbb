// What the tabs share: a study's answer, its exports, and the plan of a storey.
import { type Storey, storeyNear, wallsOverlay } from "../../../preload/contract/design-view.ts";
import type { CsvColumn, MapPanel } from "../../../preload/contract/figures.ts";
import type { InputOf } from "../../../preload/contract/index.ts";
import type { Measurement } from "../../../preload/contract/measure-results.ts";
import type { Presentation } from "../../../preload/contract/study-results.ts";
import { call, request, type Resource, resource } from "../../app/index.ts";
import { floorPanel } from "../design/plan/plan-panel.ts";
import { exportableOf, onScreen, reportItems } from "../studies/exports.ts";
import type { MeasurePanel } from "./state.ts";

type Request = InputOf<"studies.run">;

export function measurement<Result>(
  panel: MeasurePanel,
  id: string,
  settings: () => Request["settings"] | null,
): Resource<Request, Result> {
  return resource<Request, Result>(
    () => {
      const given = settings();
      return given && { id, inputs: { run: panel.run.path }, settings: given };
    },
    async (input, signal) => (await call("studies.run", input, signal)) as Result,
  );
}

export interface Shown {
  answer: { input?: Request; value?: Measurement<unknown> };
  presentation: Presentation | undefined;
  /** What a CSV file holds, if not the first table. */
  columns?: () => CsvColumn[];
}

export function provideMeasurement(panel: MeasurePanel, shown: () => Shown): void {
  const name = (): string => `${panel.run.name} ${panel.state.tab}`;
  panel.provide({
    times: () => shown().answer.value?.times,
    exports: () => reportItems(name(), shown().answer.input),
    exportable() {
      const { presentation, columns } = shown();
      if (!presentation) return null;
      return exportableOf(name(), {
        figure: onScreen(panel, presentation.figures[0].figure),
        columns: columns ?? (() => presentation.tables[0].columns),
      });
    },
  });
}

export interface StoreyChoice {
  readonly all: Storey[];
  readonly chosen: Storey | undefined;
  /** Undefined while it loads, and if the run has no storey. */
  readonly plan: MapPanel | undefined;
  /** Why there is no plan. */
  readonly lack: string | null;
}

/** The storeys as they are found, without the edits of a design study, as the measurements see them. */
export function storeyChoice(panel: MeasurePanel): StoreyChoice {
  const storeys = request("design.storeys", () => ({ run: panel.run.path, edits: [] }));
  const all = $derived(storeys.value ?? []);
  const chosen = $derived(storeyNear(all, panel.state.floor ?? NaN) ?? all.at(0));
  const plan = request("design.plan", () => chosen && { run: panel.run.path, floor: chosen.drawnZ, edits: [] });
  const drawn = $derived(plan.value && { ...floorPanel(plan.value), overlays: [wallsOverlay(plan.value)] });
  return {
    get all() {
      return all;
    },
    get chosen() {
      return chosen;
    },
    get plan() {
      return drawn;
    },
    get lack() {
      const none =
        storeys.value?.length === 0 ? "This run has no floor under a roof. Type the place in the settings." : null;
      return storeys.error ?? plan.error ?? none;
    },
  };
}
