// All that the parts of a design study's panel share.
import {
  type DesignResult,
  type DesignStudy,
  type DrawingFile,
  filesOf,
  type ReadUnderlay,
  type Storey,
  storeyNear,
} from "../../../preload/contract/design-view.ts";
import type { RunSummary } from "../../../preload/contract/host.ts";
import { messageOf } from "../../../preload/contract/model.ts";
import { call, project, request, resource } from "../../app/index.ts";
import { same } from "../../app/plain.ts";
import { assess } from "./assessment.svelte.ts";
import { entryOf, scenarioName } from "./edits.ts";
import type { DesignPanel } from "./state.ts";
import { followStudy } from "./study-file.svelte.ts";
import { distinct } from "./words.ts";

/** Make it while a component is set up. */
export class Design {
  readonly panel: DesignPanel;
  readonly file = followStudy();
  readonly study: DesignStudy = $derived(this.file.study);
  readonly isRead = $derived(this.file.place !== undefined && this.file.problem === null);
  readonly presets = request("design.presets", () => ({}));
  /** The one that the study's file names. */
  readonly preset = $derived(
    this.presets.value?.presets.find(({ id, name }) =>
      [id, name].some((each) => each.toLowerCase() === this.study.preset?.toLowerCase()),
    ),
  );
  /** What the results rest on besides the study and the runs. */
  readonly #inputs = $derived([
    ...(this.study.trajectories ?? []).flatMap(filesOf).map((file) => this.file.pathOf(file)),
    ...(this.preset?.file ? [this.preset.file] : []),
  ]);
  readonly #revisions = request("files.revisions", () => ({ paths: this.#inputs }));
  readonly assessment = assess(this.file.folder, () => {
    const isKnown = this.isRead && same(this.#revisions.input?.paths, this.#inputs);
    return isKnown ? { study: this.study, also: this.#revisions.value } : null;
  });

  readonly allRuns = $derived(project.runs.filter(({ kind }) => kind === "fds"));
  readonly runs = $derived(this.allRuns.filter((run) => run.error === null && !entryOf(this.study, run)?.skip));
  /** The one whose geometry the plan shows. */
  readonly run: RunSummary | undefined = $derived.by(
    () => this.runs.find(({ path }) => path === this.panel.state.run) ?? this.runs.at(0),
  );
  readonly found;
  readonly storeys: Storey[] = $derived.by(() => this.found.value ?? []);
  readonly storey: Storey | undefined = $derived.by(
    () => storeyNear(this.storeys, this.panel.state.floor ?? NaN) ?? this.storeys.at(0),
  );

  readonly #detectors = resource(
    () => this.runs.map(({ path }) => path),
    // The results name a run that cannot be read.
    (runs, signal) => Promise.all(runs.map((run) => call("design.detectors", { run }, signal).catch(() => []))),
  );
  /** The IDs of all scenarios. */
  readonly detectors = $derived(distinct(this.#detectors.value?.flat().map(({ id }) => id)));

  readonly #drawings = resource(
    () => distinct(this.study.underlays?.map(({ file }) => this.file.pathOf(file))),
    (files, signal) =>
      Promise.all(
        files.map((file) =>
          call("design.drawing", { file }, signal).then(
            (drawing) => ({ file, drawing, problem: null }),
            (error) => ({ file, drawing: null, problem: messageOf(error) }),
          ),
        ),
      ),
  );
  readonly underlays: ReadUnderlay[] = $derived(
    (this.study.underlays ?? []).flatMap((underlay) => {
      const drawing = this.drawingIn(underlay.file)?.drawing;
      return drawing ? [{ ...underlay, drawing }] : [];
    }),
  );

  /** Undefined unless it is of the study and the runs as they are now. */
  readonly result: DesignResult | undefined = $derived.by(() => {
    const { result } = this.assessment;
    const unread = this.#drawings.value?.flatMap(({ problem }) => problem ?? []) ?? [];
    return (
      result && {
        ...result,
        settings: this.study,
        underlays: this.underlays,
        warnings: [...result.warnings, ...unread],
      }
    );
  });

  /** What the chapter that was last written warns of. */
  chapterNotes = $state.raw<{ study: DesignStudy; warnings: string[] }>();

  constructor(panel: DesignPanel) {
    this.panel = panel;
    this.found = request("design.storeys", () =>
      this.run && this.isRead ? { run: this.run.path, edits: this.study.storeys ?? [] } : null,
    );
  }

  drawingIn(file: string): { drawing: DrawingFile | null; problem: string | null } | undefined {
    return this.#drawings.value?.find((each) => each.file === this.file.pathOf(file));
  }

  nameOf(run: RunSummary): string {
    return scenarioName(this.study, run);
  }

  change(edit: (study: DesignStudy) => unknown): boolean {
    return this.file.change(edit);
  }
}
