// Named places of the camera. They belong to the project and are in metres, so they serve every scenario.
import type { Bounds } from "../../../preload/contract/model.ts";
import { projectValue } from "../../app/index.ts";
import { plain, same } from "../../app/plain.ts";
import { clipInMetres, clipInShares } from "./model/clip.ts";
import { type Pose, type SceneState, type Viewpoint, viewpoints } from "./state.ts";

const kept = projectValue("viewpoints", "Viewpoints", viewpoints);

interface Shown {
  readonly state: SceneState;
  readonly bounds: Bounds;
}

/** The project's viewpoints, as one scene uses them. */
export class Viewpoints {
  readonly #scene: Shown;
  readonly #fittedPose: () => Pose;

  /** `fittedPose` tells where the camera is while nobody has moved it. */
  constructor(scene: Shown, fittedPose: () => Pose) {
    this.#scene = scene;
    this.#fittedPose = fittedPose;
  }

  get all(): Viewpoint[] {
    return kept.value;
  }

  isShown({ pose: own, orthographic, clip }: Viewpoint): boolean {
    const { state, bounds } = this.#scene;
    const isClippedAlike = clipInShares(clip, bounds).every((ends, axis) =>
      ends.every((share, end) => Math.abs(share - state.clip[axis][end]) < 1e-9),
    );
    return state.orthographic === orthographic && same(plain(state.pose), plain(own)) && isClippedAlike;
  }

  show({ pose: own, orthographic, clip }: Viewpoint): void {
    const { state, bounds } = this.#scene;
    Object.assign(state, { pose: plain(own), orthographic, clip: clipInShares(clip, bounds) });
  }

  add(): void {
    let number = this.all.length + 1;
    while (this.all.some(({ name }) => name === `Viewpoint ${number}`)) number++;
    kept.value = [...this.all, { name: `Viewpoint ${number}`, ...this.#current() }];
  }

  /** Moves it to where the camera is now. */
  update(point: Viewpoint): void {
    Object.assign(point, this.#current());
  }

  remove(point: Viewpoint): void {
    kept.value = this.all.filter((other) => other !== point);
  }

  /** Why it cannot have this name, or null if it can. */
  nameFault(point: Viewpoint, typed: string): string | null {
    const name = typed.trim();
    if (name === "") return "Give it a name.";
    return this.all.some((other) => other !== point && other.name === name) ? "Another viewpoint has this name." : null;
  }

  #current(): Omit<Viewpoint, "name"> {
    const { state, bounds } = this.#scene;
    state.pose ??= this.#fittedPose();
    return { pose: plain(state.pose), orthographic: state.orthographic, clip: clipInMetres(state.clip, bounds) };
  }
}
