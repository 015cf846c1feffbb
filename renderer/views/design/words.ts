import type { Storey, Verdict } from "../../../preload/contract/design-view.ts";
import { shownValue } from "../../app/index.ts";
import type { Option } from "../../ui/index.ts";

export const VERDICT_TONES = { pass: "success", fail: "danger", "not-known": "warning" } as const;

export const distinct = <T>(all: readonly T[] = []): T[] => [...new Set(all)];

export const worstOf = (rows: readonly { verdict: Verdict }[]): Verdict | undefined =>
  (["fail", "not-known", "pass"] as const).find((verdict) => rows.some((row) => row.verdict === verdict));

/** A time as the tables of results round it, or their words for it. */
export const timeText = (cell: number | string | null | undefined): string =>
  typeof cell === "number"
    ? shownValue(Number(cell.toFixed(1)), "s", 6)
    : cell?.startsWith(">")
      ? `${cell} s`
      : (cell ?? "–");

/** The top one first, as in a lift. */
export const storeyOptions = (storeys: readonly Storey[]): Option<number>[] =>
  storeys.map(({ name, drawnZ }) => ({ value: drawnZ, label: name })).reverse();
