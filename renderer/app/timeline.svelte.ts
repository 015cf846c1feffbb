import { nearestIndex } from "../../preload/contract/model.ts";

/** What a panel gives to the timeline. */
export interface TimeSource {
  readonly times: ArrayLike<number> | undefined;
  /** True while it still shows an earlier time than the timeline's. */
  readonly behind: boolean;
}

/** At normal speed, playing from start to end takes this long, whether the run lasts femtoseconds or hours. */
const PLAY_SECONDS = 20;
/** A run of few frames is played faster than that, lest it crawl. */
const FEWEST_FRAMES_A_SECOND = 4;
/** Times that differ by this many powers of ten are on different scales. */
const SCALE_DIGITS = 6;

/** Femtoseconds and minutes cannot share a slider, so the first list that spans some time sets the scale. */
function onOneScale(lists: ArrayLike<number>[]): ArrayLike<number>[] {
  const size = (times: ArrayLike<number>): number => Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1]));
  const spanning = lists.filter(({ length }) => length > 1);
  if (spanning.length === 0) return lists;
  return spanning.filter((times) => Math.abs(Math.log10(size(times) / size(spanning[0]))) < SCALE_DIGITS);
}

/** The one clock of all panels, in seconds. */
class Timeline {
  sources = $state.raw<() => readonly TimeSource[]>(() => []);
  playing = $state(false);
  speed = $state(1);
  loop = $state(false);
  /** Stay at the last time, also as a run grows. It holds until the user chooses a time. */
  follow = $state(true);
  /** True from a change of time until views have reacted to it. Not reactive. */
  justMoved = false;
  #time = $state(0);
  /** Outlasts panels that do not reach it, such as those of a run that FDS has begun again. */
  #wanted = 0;
  #frame = 0;

  readonly #lists = $derived(onOneScale(this.sources().flatMap(({ times }) => (times?.length ? [times] : []))));
  readonly start = $derived(Math.min(...this.#lists.map((times) => times[0])));
  readonly end = $derived(Math.max(...this.#lists.map((times) => times[times.length - 1])));
  /** The frames that steps go by: those of the first source that has several. */
  readonly steps = $derived(this.#lists[0] ?? []);
  readonly hasSpan = $derived(this.end > this.start);

  get time(): number {
    return this.#time;
  }

  /** The frame of these times that is nearest to the current time; -1 if there is none. */
  frameOf(times: ArrayLike<number>): number {
    return nearestIndex(times, this.#time);
  }

  /** Goes to a time at the user's wish, which ends following. */
  seek(time: number): void {
    this.follow = false;
    this.moveTo(time);
  }

  moveTo(time: number): void {
    if (!Number.isFinite(time)) return;
    this.#wanted = time;
    this.#show(time);
  }

  #show(time: number): void {
    this.#time = time;
    this.justMoved = true;
    // Effects run in a microtask that the assignment above has already queued.
    queueMicrotask(() => (this.justMoved = false));
  }

  /** Brings the time within reach of the panels, or to the end when following. */
  fit(): void {
    if (this.steps.length === 0) return;
    // Femtoseconds chosen for another run would otherwise show this one before anything has happened.
    const wanted = this.#wanted;
    const isForeign = wanted > 0 && wanted < this.end / 10 ** SCALE_DIGITS && this.snap(wanted) !== wanted;
    if (this.follow || isForeign) this.#wanted = this.end;
    const time = Math.min(this.end, Math.max(this.start, this.#wanted));
    if (time !== this.#time) this.#show(time);
  }

  step(frames: number): void {
    const { steps } = this;
    if (steps.length === 0) return;
    this.pause();
    const nearest = this.frameOf(steps);
    const between = Math.sign(steps[nearest] - this.#time) === Math.sign(frames);
    const target = nearest + frames - (between ? Math.sign(frames) : 0);
    this.seek(target < 0 ? this.start : target >= steps.length ? this.end : steps[target]);
  }

  play(): void {
    if (this.playing || !this.hasSpan) return;
    this.seek(this.#time >= this.end ? this.start : Math.max(this.#time, this.start));
    this.playing = true;
    let before = performance.now();
    const tick = (now: number): void => {
      this.#frame = requestAnimationFrame(tick);
      if (this.sources().some(({ behind }) => behind)) return;
      // After a long wait for a view, go on from where we were and do not leap.
      this.#advance(Math.min(Math.max(now - before, 0) / 1000, 0.1));
      before = now;
    };
    this.#frame = requestAnimationFrame(tick);
  }

  pause(): void {
    cancelAnimationFrame(this.#frame);
    if (this.playing && this.#time < this.end && this.steps.length > 1) this.moveTo(this.snap(this.#time));
    this.playing = false;
  }

  toggle(): void {
    if (this.playing) this.pause();
    else this.play();
  }

  /** The nearest time at which some panel has a frame; the leading panel's frames go first where they reach. */
  snap(time: number): number {
    const covering = this.#lists.filter((times) => times[0] <= time && time <= times[times.length - 1]);
    const nearest = (covering.length > 0 ? covering.slice(0, 1) : this.#lists).map((t) => t[nearestIndex(t, time)]);
    return nearest.sort((a, b) => Math.abs(a - time) - Math.abs(b - time))[0] ?? time;
  }

  #advance(seconds: number): void {
    if (!this.hasSpan || (this.#time >= this.end && !this.loop)) return this.pause();
    if (this.#time >= this.end) return this.moveTo(this.start);
    const duration = Math.min(PLAY_SECONDS, Math.max(this.steps.length, 2) / FEWEST_FRAMES_A_SECOND);
    this.moveTo(Math.min(this.end, this.#time + ((this.end - this.start) * seconds * this.speed) / duration));
  }
}

export const timeline = new Timeline();
