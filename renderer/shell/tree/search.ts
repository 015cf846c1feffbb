// The tree's search: words, "phrases", and places such as `z=2` or `1.5, 2, 0.8`.
import { prettyUnit } from "../../../preload/contract/display.ts";
import type { DatasetInfo, Vec3 } from "../../../preload/contract/model.ts";
import { distanceTo, orientationOf } from "../../../preload/contract/search.ts";

export interface Query {
  words: string[];
  /** In metres; NaN for a coordinate that was not given. */
  point: Vec3 | null;
}

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const UNIT = String.raw`(?:\s*(m|ft)\b)?`;
const GAP = String.raw`(?:\s*[,;]\s*|\s+)`;
const POINT = new RegExp(String.raw`(?<=^|\s)\(?(${NUMBER})${GAP}(${NUMBER})${GAP}(${NUMBER})\)?${UNIT}(?=\s|$)`);
const COORDINATE = new RegExp(String.raw`(?<=^|[\s,;])([xyz])\s*=\s*(?:([+-]?\d+,\d+|${NUMBER})${UNIT})?[,;]?`, "g");
const METRES: Record<string, number> = { m: 1, ft: 0.3048 };

const ORIENTATION_WORDS = {
  x: "vertical pbx yz x=",
  y: "vertical pby xz y=",
  z: "horizontal pbz xy z=",
  "3d": "3d volume",
};

/** Lower case and without accents, so that "buro" finds "Büro". */
export const fold = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** The endings of English plurals, and what the singular has in their place. */
const PLURALS: [RegExp, string][] = [
  [/(?<=\p{L}{3})ies$/u, "y"],
  [/(?<=\p{L}(s|x|sh|ch))es$/u, ""],
  [/(?<=\p{L}{2}[^\P{L}s])s$/u, ""],
];

/** "Thermocouples" finds a thermocouple too. */
export function holdsWord(text: string, word: string): boolean {
  return (
    text.includes(word) ||
    PLURALS.some(([ending, singular]) => ending.test(word) && text.includes(word.replace(ending, singular)))
  );
}

/** Numbers without a unit are in `lengthUnit`. */
export function parseQuery(text: string, lengthUnit = "m"): Query {
  const words: string[] = [];
  const point: Vec3 = [NaN, NaN, NaN];
  const metres = (digits: string, unit = lengthUnit): number => Number(digits.replace(",", ".")) * METRES[unit];
  const rest = fold(text)
    .replace(/"([^"]*)"?/g, (_, phrase: string) => {
      words.push(phrase.trim());
      return " ";
    })
    .replace(COORDINATE, (_, axis: string, digits?: string, unit?: string) => {
      if (digits === undefined) words.push(`${axis}=`);
      else point["xyz".indexOf(axis)] = metres(digits, unit);
      return " ";
    })
    .replace(POINT, (_, x: string, y: string, z: string, unit?: string) => {
      [x, y, z].forEach((digits, axis) => (point[axis] = metres(digits, unit)));
      return " ";
    });
  words.push(...rest.split(/[\s,]+/));
  return { words: words.filter((word) => word !== ""), point: point.every(Number.isNaN) ? null : point };
}

/** All that a dataset is found by. */
export function searchText(dataset: DatasetInfo): string {
  const { title, name, label, quantity, id, kind, group } = dataset;
  // A thermocouple need not have the word in any of its names.
  const measure = prettyUnit(dataset) === "°C" && "temperature";
  const orientation = orientationOf(dataset);
  return fold(
    [title, name, label, quantity, measure, id, kind, ...group, orientation && ORIENTATION_WORDS[orientation]]
      .filter(Boolean)
      .join("\n"),
  );
}

/** How far a dataset is from the point, in metres; infinite if it has no place or does not suit the question. */
export function distanceOf(dataset: DatasetInfo, point: Vec3): number {
  // Every vertical slice passes through z = 2, but whoever types that wants the horizontal ones.
  if (dataset.plane && Number.isNaN(point[dataset.plane.axis])) return Infinity;
  return distanceTo(dataset, point);
}
