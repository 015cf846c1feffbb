// The open project's study. Each edit is saved at once as a change, so it joins what others write to the file.
import { z } from "zod";
import {
  type DesignStudy,
  designStudySchema,
  type StoredStudy,
  STUDY_FILE,
} from "../../../preload/contract/design-view.ts";
import { messageOf } from "../../../preload/contract/model.ts";
import { call, notify, project, resource } from "../../app/index.ts";
import { isAbsolutePath, pathBelow } from "../../app/paths.ts";
import { same } from "../../app/plain.ts";
import { history } from "../../app/work/history.svelte.ts";
import { Settings } from "../../app/work/settings.svelte.ts";
import { workspace } from "../../app/workspace.svelte.ts";

const copyOf = (study: DesignStudy): DesignStudy => JSON.parse(JSON.stringify(study));
const stepOf = (state: object): number => (state as { step: number }).step;

export class StudyFile {
  readonly folder: string;
  /** With the edits that are still being saved. */
  study = $state.raw<DesignStudy>({});
  /** Undefined until it is first read. */
  place = $state.raw<Omit<StoredStudy, "study">>();
  /** Why the file cannot be read. Nothing is written over it meanwhile. */
  problem = $state<string | null>(null);
  /** Reads and saves take turns. */
  #lastTurn: Promise<void> = Promise.resolve();
  #waiting = 0;
  /** Undo takes back an edit, and not the whole file, so the history holds only how many of these are in force. */
  #edits: { before: DesignStudy; after: DesignStudy }[] = [];
  readonly #steps = new Settings("Design study", z.object({ step: z.int().default(0) }), {}, (change, byUser) => {
    if (byUser) history.record(change, true);
    else this.#travel(stepOf(change.before), stepOf(change.after));
  });

  constructor(folder: string) {
    this.folder = folder;
  }

  /** `edit` changes a copy of the study. False if that is refused, and the user is then told why. */
  change(edit: (study: DesignStudy) => unknown): boolean {
    const [before, draft] = [this.study, copyOf(this.study)];
    edit(draft);
    const after = copyOf(
      Object.fromEntries(Object.entries(draft).filter(([, value]) => !Array.isArray(value) || value.length > 0)),
    );
    const fault = this.problem ?? designStudySchema.safeParse(after).error?.issues[0].message;
    if (fault) notify(`The study was not changed: ${fault}`, "danger");
    if (fault || same(before, after)) return !fault;
    this.#edits = [...this.#edits.slice(0, stepOf(this.#steps.known)), { before, after }];
    this.#steps.replace({ step: this.#edits.length }, true);
    this.#save(before, after);
    return true;
  }

  /** Takes up what the file holds, after all edits so far are saved. */
  refresh(): Promise<void> {
    return this.#takeTurn(() => call("design.study", { folder: this.folder }));
  }

  /** The path of a file that the study names. */
  pathOf(file: string): string {
    return isAbsolutePath(file) ? file : pathBelow(this.folder, file.replaceAll("\\", "/"));
  }

  #travel(from: number, to: number): void {
    for (const { before, after } of this.#edits.slice(to, from).reverse()) this.#save(after, before);
    for (const { before, after } of this.#edits.slice(from, to)) this.#save(before, after);
    // Nothing is undone out of sight.
    if (!workspace.visible.some(({ view }) => view.id === "design")) workspace.open({ view: "design" });
  }

  #save(base: DesignStudy, study: DesignStudy): void {
    const { folder } = this;
    if (same(base, this.study)) this.study = study;
    void this.#takeTurn(() =>
      call("design.changeStudy", { folder, base, study }).catch((error) => {
        notify(`The change was not saved. ${messageOf(error)}`, "danger");
        return call("design.study", { folder });
      }),
    );
  }

  #takeTurn(ask: () => Promise<StoredStudy>): Promise<void> {
    this.#waiting++;
    return (this.#lastTurn = this.#lastTurn.then(async () => {
      try {
        const { study, ...place } = await ask();
        this.problem = null;
        if (!same(place, this.place)) this.place = place;
        if (this.#waiting === 1 && !same(study, this.study)) this.study = study;
      } catch (error) {
        this.problem = messageOf(error);
      }
      this.#waiting--;
    }));
  }
}

let open: StudyFile | undefined;

/** Call it while a component is set up. The study follows its file until that component goes. */
export function followStudy(): StudyFile {
  const folder = project.folder?.path ?? "";
  const file = (open = open?.folder === folder ? open : new StudyFile(folder));
  resource(
    () => ({ folder, watched: file.place?.file ?? file.pathOf(STUDY_FILE) }),
    () => file.refresh(),
  );
  return file;
}
