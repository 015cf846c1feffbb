// What a map of a dataset asks for.
import type { DataRange } from "../../../preload/contract/display.ts";
import type { FieldOutline, FieldRef, MapFrame, Section } from "../../../preload/contract/fields.ts";
import { nearestIndex } from "../../../preload/contract/model.ts";
import { revisionFor } from "../../../preload/contract/revisions.ts";
import { call, type Panel, request, type Resource, resource, timeline } from "../../app/index.ts";
import { FrameCache, type FrameSource } from "./frame-cache.ts";
import type { MapState } from "./state.ts";

const GRID_TIMES = 6;
/** With more frames than this, the range of a few stands in until all are read. */
const QUICK_FRAMES = 16;

/** Those nearest to the chosen times, or else spread evenly over the run, leaving out its start. */
function gridFrames(times: Float64Array, chosen: readonly number[]): number[] {
  const [first, last] = [times[0], times[times.length - 1]];
  const even = Array.from({ length: GRID_TIMES }, (_, i) => first + ((last - first) * (i + 1)) / GRID_TIMES);
  const frames = (chosen.length > 0 ? chosen : even).map((time) => nearestIndex(times, time));
  return frames.filter((frame, i) => frames.indexOf(frame) === i).sort((a, b) => a - b);
}

/** Over all frames. It comes in two steps and then holds still. */
export function rangeOverTime(
  ref: () => FieldRef | null,
  frames: () => number,
): { readonly value: DataRange | undefined } {
  const quick = request("fields.range", () => ref() && { ...(ref() as FieldRef), quick: true });
  const exact = request("fields.range", () => (frames() > QUICK_FRAMES ? ref() : null));
  const value = $derived.by(() => {
    const [rough, full] = [quick.input, exact.input].map((input) => JSON.stringify(input?.selection));
    return rough === full ? (exact.value ?? quick.value) : quick.value;
  });
  return {
    get value() {
      return value;
    },
  };
}

export interface MapData {
  /** The part of the field over time, and what is drawn of it: the same, or its average. */
  readonly part: FieldRef;
  readonly drawn: FieldRef;
  readonly show: MapState["show"];
  readonly frames: number[];
  readonly hasVectors: boolean;
  readonly pictures: Resource<{ source: FrameSource; frames: number[] }, MapFrame[]>;
  readonly range: DataRange | undefined;
  readonly section: Section | undefined;
  readonly speed: number | undefined;
}

export function mapData(
  panel: Panel<MapState>,
  outline: () => FieldOutline,
  selection: () => FieldRef["selection"],
): MapData {
  const { state: chosen } = panel;
  const times = $derived(outline().times);
  const show = $derived(
    times.length < 2 || (chosen.show === "average" && outline().movingGrid) ? "frame" : chosen.show,
  );
  const part = $derived({ ...panel.ref, selection: selection() });
  const drawn = $derived<FieldRef>(show === "average" ? { ...part, average: chosen.average } : part);
  const frame = $derived(timeline.frameOf(times));
  const frames = $derived(show === "grid" ? gridFrames(times, chosen.times) : [show === "average" ? 0 : frame]);
  const normal = $derived(selection()?.plane?.axis ?? panel.dataset.plane?.axis);
  const hasVectors = $derived(panel.dataset.vector?.every((id, axis) => id !== null || axis === normal) ?? false);
  const vectors = $derived(hasVectors && chosen.vectors);

  const cache = new FrameCache((input, signal) => call("fields.frames", input, signal));
  $effect(() => () => cache.clear());
  const pictures = resource(
    () => ({ source: { ...drawn, vectors }, frames }),
    ({ source, frames: wanted }) =>
      cache.get(
        source,
        revisionFor(panel.run, "fields.frames", source.dataset),
        wanted,
        source.average ? 1 : times.length,
      ),
    "fields.frames",
  );
  const range = rangeOverTime(
    () => (chosen.rangeOf === "all" && show !== "average" ? part : null),
    () => times.length,
  );
  const section = request("fields.section", () => part);
  const speed = request("fields.speed", () => (vectors ? drawn : null));

  return {
    get part() {
      return part;
    },
    get drawn() {
      return drawn;
    },
    get show() {
      return show;
    },
    get frames() {
      return frames;
    },
    get hasVectors() {
      return hasVectors;
    },
    pictures,
    get range() {
      return range.value;
    },
    get section() {
      return section.value;
    },
    get speed() {
      return speed.value;
    },
  };
}
