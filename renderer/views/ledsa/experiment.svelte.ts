import {
  ANALYSIS_SETTINGS,
  CAMERA_SETTINGS,
  type ExperimentState,
  type Setting,
  type SettingValue,
  STACK_SETTINGS,
} from "../../../preload/contract/ledsa.ts";
import { attempt, call, chooseFolder, preferences, type Resource, resource } from "../../app/index.ts";
import { rethrowAsShown } from "./messages.ts";

const SINGLE_SETTINGS = { ...CAMERA_SETTINGS, ...ANALYSIS_SETTINGS };
type AllSettings = typeof SINGLE_SETTINGS & typeof STACK_SETTINGS;
export type SettingKey = keyof AllSettings;
export type SettingValues = { [Key in SettingKey]: AllSettings[Key]["default"] };
type Changes = Partial<Record<SettingKey, SettingValue>>;

/** An experiment's settings and state, for the views that change them. Make it while a component is set up. */
export class Experiment {
  readonly run: string;
  readonly state: Resource<{ run: string }, ExperimentState>;
  /** Typed, and not yet read back from the files. */
  #unsaved = $state.raw<Changes>({});
  /** Each edit reads and writes a whole file, so they take turns. */
  #edits: Promise<unknown> = Promise.resolve();
  readonly #followers: { reload(): void }[] = [];

  constructor(run: string) {
    this.run = run;
    this.state = resource(
      () => ({ run }),
      async (input, signal) => {
        const edits = this.#edits;
        await edits;
        const state = await call("ledsa.state", input, signal);
        if (edits === this.#edits) this.#unsaved = {};
        return state;
      },
    );
    // The forms are in the settings pane, and nothing can be done without them.
    $effect(() => void (preferences.stored.settings.open = true));
  }

  get values(): SettingValues {
    return { ...this.state.value?.values, ...this.#unsaved } as SettingValues;
  }

  get stacked(): boolean {
    return this.state.value?.stacked ?? false;
  }

  /** Undefined for one that this kind of experiment does not have. */
  setting(key: SettingKey): Setting | undefined {
    const schema: Partial<Record<SettingKey, Setting>> = this.stacked ? STACK_SETTINGS : SINGLE_SETTINGS;
    return schema[key];
  }

  /** Loads a request again after each edit, sooner than the next scan would. */
  follow<Answer extends { reload(): void }>(answer: Answer): Answer {
    this.#followers.push(answer);
    $effect(() => () => void this.#followers.splice(this.#followers.indexOf(answer), 1));
    return answer;
  }

  save(changes: Changes): Promise<unknown> {
    this.#unsaved = { ...this.#unsaved, ...changes };
    return this.edit(() => call("ledsa.save", { run: this.run, changes }));
  }

  /** Asks for the folder of the photos: the experiment's own, or those of a stack's camera. */
  async choosePhotos(run = this.run): Promise<void> {
    const img_directory = await attempt(() => chooseFolder("The folder of the photos"));
    if (img_directory) await this.edit(() => call("ledsa.save", { run, changes: { img_directory } }));
  }

  /** Undefined if it failed, which the user is told. */
  edit<Output>(change: () => Promise<Output>): Promise<Output | undefined> {
    const done = this.#edits.then(() => attempt(() => change().catch(rethrowAsShown)));
    this.#edits = done;
    this.state.reload();
    void done.then(() => this.#followers.forEach((answer) => answer.reload()));
    return done;
  }

  /** Reads the state again, and waits for it. */
  async refresh(): Promise<void> {
    const { run, state } = this;
    const fresh = await call("ledsa.state", { run }).catch(() => undefined);
    if (fresh) state.value = fresh;
    else state.reload();
  }

  /** Once all that was typed is in the files. */
  async saved(): Promise<void> {
    await this.#edits;
  }
}

/** What the set-up still has to give before a solve, each with the step that asks for it. */
export function missingParts({ values, stacked, state }: Experiment): { what: string; step: "arrays" | "geometry" }[] {
  const arePlaced = state.value?.steps.some(({ step, state }) => step === "coordinates" && state !== "missing");
  const parts = [
    { what: "the LED arrays", step: "arrays", isGiven: stacked || arePlaced || values.led_array_edge_coordinates },
    { what: "the camera's position", step: "geometry", isGiven: stacked || values.camera_position },
    { what: "the bottom and top of the layers", step: "geometry", isGiven: values.domain_bounds },
  ] as const;
  return parts.filter(({ isGiven }) => !isGiven);
}
