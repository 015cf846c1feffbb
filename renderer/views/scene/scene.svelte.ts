// What the parts of the view share: the world, and what follows from the run and the settings.
import { untrack } from "svelte";
import { SvelteMap } from "svelte/reactivity";
import type { Bounds, DatasetInfo, Vec3 } from "../../../preload/contract/model.ts";
import type { LayerInfo, SceneDescription } from "../../../preload/contract/scene.ts";
import { type Panel, preferences } from "../../app/index.ts";
import type { Theme } from "../../app/preferences.svelte.ts";
import type { Colouring } from "../../../preload/contract/figures.ts";
import { type Part, type Setting, World } from "./draw/world.ts";
import { byAxis, centreOf, diagonalOf, grown } from "./model/boxes.ts";
import { clipInMetres } from "./model/clip.ts";
import { findShell } from "./model/shell.ts";
import { unpackSolids } from "./model/solids.ts";
import type { LayerState, SceneState } from "./state.ts";

const TOLERANCE = 2e-5;

/** How a layer, the smoke or the flames stand. */
export interface Status {
  title: string;
  dataset?: DatasetInfo;
  error: string | null;
  times?: Float64Array;
  /** Of the frame that is drawn. */
  time?: number;
  /** True until the first frame has come. */
  isLoading?: boolean;
  /** Whether it is triangles or particles, whose positions come in single precision. */
  hasSinglePositions?: boolean;
  /** A caveat on what is drawn. */
  note?: string;
  info?: LayerInfo;
  colours?: Colouring;
  /** Whether its quantity has a style, which its colours start from. */
  hasStyle?: boolean;
  opacity?: number;
}

export class Scene {
  readonly panel: Panel<SceneState>;
  /** Counts the changes of the world. */
  version = $state(0);
  readonly world = new World(
    () => untrack(() => this.version++),
    () => this.#origin,
  );
  readonly statuses = new SvelteMap<LayerState | "smoke" | "flame", Status>();
  /** Instead of the window's, while a picture or a movie is saved. */
  exportTheme = $state<Theme | null>(null);
  readonly theme = $derived(this.exportTheme ?? preferences.theme);
  readonly #describe: () => SceneDescription & { bounds: Bounds };

  readonly #digest = $derived.by(() => this.#describe().digest);
  /** A growing run describes itself again and again; nothing is built again unless the description differs. */
  readonly description = $derived.by(() => {
    void this.#digest;
    return untrack(this.#describe);
  });
  readonly bounds = $derived(this.description.bounds);
  readonly #origin: Vec3 = $derived(centreOf(this.bounds));
  readonly solids = $derived(this.description.solids ? unpackSolids(this.description.solids) : []);
  readonly #isCutAway = $derived.by(() => this.state.walls === "cutaway");
  readonly shell = $derived(this.#isCutAway ? findShell(this.solids, this.bounds) : []);
  readonly setting: Setting = $derived.by(() => {
    const { bounds } = this;
    const tolerance = TOLERANCE * (diagonalOf(bounds) || 1);
    // An end that is not clipped leaves room for what strays out of the meshes.
    const open = grown(bounds, diagonalOf(bounds) || 1);
    const planes = clipInMetres(this.state.clip, bounds);
    const min = byAxis((axis) => planes[axis][0] ?? open.min[axis]);
    const max = byAxis((axis) => planes[axis][1] ?? open.max[axis]);
    return { bounds, tolerance, shell: this.shell, clip: { min, max } };
  });
  /** When obstructions and vents come and go. */
  readonly changes = $derived.by(() => {
    const things = [...(this.description.solids?.looks ?? []), ...(this.description.geometry?.vents ?? [])];
    const ends = things.flatMap(({ exists }) => exists.flatMap(({ start, end }) => [start ?? [], end ?? []].flat()));
    return Float64Array.from(ends)
      .sort()
      .filter((time, i, all) => time !== all[i - 1]);
  });
  /** The frames of what has most of them, and the others' ends where they reach further. */
  readonly times = $derived.by(() => {
    const lists = [...this.statuses.values()].flatMap(({ times }) => (times?.length ? [times] : []));
    const most = lists.reduce((a, b) => (b.length > a.length ? b : a), new Float64Array());
    const span =
      lists.length === 0 && this.changes.length > 0
        ? [Math.min(0, this.changes[0]), this.panel.run.progress?.time ?? 0]
        : [];
    const others = [...lists.flatMap((times) => [times[0], times[times.length - 1]]), ...this.changes, ...span];
    const beyond = others.filter(
      (time, i) => !(time >= most[0] && time <= most[most.length - 1]) && others.indexOf(time) === i,
    );
    return beyond.length === 0 ? most : Float64Array.from([...most, ...beyond]).sort();
  });

  constructor(panel: Panel<SceneState>, describe: () => SceneDescription & { bounds: Bounds }) {
    this.panel = panel;
    this.#describe = describe;
    $effect(() => () => this.world.dispose());
  }

  get state(): SceneState {
    return this.panel.state;
  }

  get layers(): LayerState[] {
    return this.state.layers ?? [];
  }

  /** Unless the user has said, smoke and flames give way to the layers that they would hide. */
  shows(what: "smoke" | "flames"): boolean {
    return this.state[what] ?? this.layers.length === 0;
  }

  colour(token: string): string {
    return preferences.colour(token, this.theme);
  }

  dataset(id: string): DatasetInfo | undefined {
    return this.panel.run.datasets.find((dataset) => dataset.id === id);
  }

  titleOf(id: string): string {
    return this.dataset(id)?.title ?? id;
  }

  /** Keeps a part in the world, and makes it again when what it is made from changes. */
  keep(make: () => Part | false | null | undefined): void {
    $effect(() => {
      const part = make();
      return part ? this.world.add(part) : undefined;
    });
  }

  report(key: LayerState | "smoke" | "flame", status: () => Status | null): void {
    $effect(() => {
      const current = status();
      untrack(() => (current ? this.statuses.set(key, current) : this.statuses.delete(key)));
    });
    $effect(() => () => this.statuses.delete(key));
  }
}
