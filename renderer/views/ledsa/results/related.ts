// The datasets of an experiment that differ only in their array, channel or solver.
import { smoothingWords } from "../../../../preload/contract/figures.ts";
import { CHANNEL_NAMES, type Smoothing } from "../../../../preload/contract/ledsa.ts";
import type { DatasetInfo } from "../../../../preload/contract/model.ts";
import { capitalised } from "../../studies/words.ts";
import type { ChartState } from "../state.ts";

export const FACETS = ["array", "channel", "solver", "property"] as const;
export type Facet = (typeof FACETS)[number];

export const FACET_NAMES: Record<Facet, string> = {
  array: "LED array",
  channel: "Channel",
  solver: "Solver",
  property: "Quantity",
};

export function facetLabel({ details }: DatasetInfo, facet: Facet): string {
  const value = details?.[facet];
  if (facet === "array") return `Array ${value}`;
  const name = String(facet === "channel" ? (CHANNEL_NAMES[Number(value)] ?? `channel ${value}`) : value);
  return facet === "property" ? name : capitalised(name);
}

/** For each value of the facet, the dataset that is most like this one. With `exactly`, it differs in nothing else. */
export function related(all: DatasetInfo[], own: DatasetInfo, facet: Facet, exactly: boolean): DatasetInfo[] {
  const differences = (other: DatasetInfo): number =>
    FACETS.filter((each) => each !== facet && other.details?.[each] !== own.details?.[each]).length;
  const candidates = all
    .filter((other) => other.kind === own.kind && other.id !== own.id && !(exactly && differences(other) > 0))
    .sort((a, b) => differences(a) - differences(b));
  const groups = Map.groupBy([own, ...candidates], ({ details }) => String(details?.[facet]));
  return [...groups].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true })).map(([, [best]]) => best);
}

export function smoothingOf({ smoothing: kind, window: seconds }: ChartState): Smoothing {
  return kind === "none" ? null : { kind, seconds };
}

/** Empty for values that are not smoothed. */
export function smoothingText(smoothing: Smoothing | undefined): string {
  return smoothing ? smoothingWords(smoothing.kind, smoothing.seconds) : "";
}

export function smoothingNote(smoothing: string): string {
  return smoothing && `${capitalised(smoothing)}.`;
}
