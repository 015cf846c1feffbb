// The same map of other runs, to stand beside a panel's own on one colour scale.
import type { DataRange } from "../../../preload/contract/display.ts";
import type { FieldRef, MapFrame, Section } from "../../../preload/contract/fields.ts";
import type { RunSummary } from "../../../preload/contract/host.ts";
import { type DatasetInfo, nearestIndex } from "../../../preload/contract/model.ts";
import { call, type Panel, project, resource } from "../../app/index.ts";
import type { MapData } from "./map-data.svelte.ts";
import type { MapState } from "./state.ts";

/** In metres. Another grid moves a slice by less, and another storey's lies further away. */
const FARTHEST_PLANE = 0.5;

/** The same quantity in the same plane, or in the nearest one. */
export function counterpartOf(own: DatasetInfo, { datasets }: RunSummary): DatasetInfo | undefined {
  const { plane } = own;
  const same = datasets.find(({ id, unit }) => id === own.id && unit === own.unit);
  if (same || !plane) return same;
  const distance = (other: DatasetInfo): number =>
    other.plane?.axis === plane.axis ? Math.abs(other.plane.position - plane.position) : Infinity;
  return datasets
    .filter((other) => (["kind", "name", "unit", "cellCentered"] as const).every((key) => other[key] === own[key]))
    .filter((other) => distance(other) <= FARTHEST_PLANE)
    .sort((a, b) => distance(a) - distance(b))
    .at(0);
}

export interface OtherRun {
  ref: FieldRef;
  times: Float64Array;
  section: Section;
  range?: DataRange;
  speed: number;
}

export interface OtherRuns {
  /** Each with a picture for every time that the panel shows of its own run. */
  readonly value: (OtherRun & { pictures: MapFrame[] })[];
  readonly faults: string[];
}

export function otherRuns(panel: Panel<MapState>, data: MapData, times: () => Float64Array): OtherRuns {
  const chosen = $derived(
    panel.state.others.map((path) => {
      const run = project.run(path);
      return { path, dataset: run && counterpartOf(panel.dataset, run)?.id };
    }),
  );
  const vectors = $derived(data.hasVectors && panel.state.vectors);
  const facts = resource(
    () => {
      const refs = chosen.flatMap(({ path, dataset }) => (dataset ? [{ ...data.drawn, run: path, dataset }] : []));
      return refs.length > 0 ? { refs, vectors, isWhole: panel.state.rangeOf === "all" } : null;
    },
    (input, signal) =>
      Promise.all(
        input.refs.map(async (ref): Promise<OtherRun> => ({
          ref,
          times: (await call("fields.outline", { run: ref.run, dataset: ref.dataset }, signal)).times,
          section: await call("fields.section", ref, signal),
          range: input.isWhole ? await call("fields.range", ref, signal) : undefined,
          speed: input.vectors ? await call("fields.speed", ref, signal) : 0,
        })),
      ),
  );
  const frames = resource(
    () =>
      facts.value?.map(({ ref, times: own }) => ({
        ...ref,
        vectors,
        frames: ref.average ? [0] : data.frames.map((frame) => nearestIndex(own, times()[frame])),
      })),
    (inputs, signal) => Promise.all(inputs.map((input) => call("fields.frames", input, signal))),
  );
  const value = $derived(
    (frames.value ?? []).flatMap((pictures, i) => {
      const known = facts.value?.find(({ ref }) => ref.run === frames.input?.[i].run);
      return known ? [{ ...known, pictures }] : [];
    }),
  );
  return {
    get value() {
      return value;
    },
    get faults() {
      const missing = chosen.filter(({ dataset }) => dataset === undefined && project.scanned);
      return [
        ...missing.map(({ path }) => `${project.relative(path)} is gone, or has no such map.`),
        ...[facts.error, frames.error].flatMap((error) => error ?? []),
      ];
    },
  };
}
