// The rule that turns failed cells into a zone's time, with its defaults. Free of Node and of zod.
import { formatNumber } from "../../display/numbers.ts";
import { metres, seconds } from "../presenting.ts";
import type { DesignStudy } from "./schema.ts";

export const DEFAULT_RULE = { above: 2, share: 0.05, hold: 0, clearance: 2, safetyFactor: 1, safetyMargin: 0 };

export type Rule = typeof DEFAULT_RULE;

export function ruleOf(study: DesignStudy): Rule {
  const keys = Object.keys(DEFAULT_RULE) as (keyof Rule)[];
  return Object.fromEntries(keys.map((key) => [key, study[key] ?? DEFAULT_RULE[key]])) as Rule;
}

export const percent = (share: number): string => `${formatNumber(100 * share, 3)}%`;

/** Whole sentences. Every table of zone times must carry them. */
export function ruleInWords({ above, share, hold, clearance, safetyFactor, safetyMargin }: Rule): string[] {
  const where = share > 0 ? `on ${percent(share)} of its walkable area` : "anywhere on its walkable area";
  const needed = [
    safetyFactor > 1 ? `${safetyFactor} × RSET` : "RSET",
    ...(safetyMargin > 0 ? [seconds(safetyMargin)] : []),
  ];
  return [
    `A zone's ASET is when a limit is first passed ${where}, ${metres(above)} above the floor` +
      `${hold > 0 ? `, and stays passed for ${seconds(hold)}` : ""}. The failed share is interpolated between frames.`,
    clearance > 0
      ? `The floor within ${metres(clearance)} of a burner is left out, except behind a wall.`
      : "The floor beside the burners counts too.",
    `A zone passes if the data show it to be tenable until ${needed.join(" + ")}.`,
  ];
}
