import type { DatasetInfo } from "../../../preload/contract/model.ts";

type Placed = Partial<Pick<DatasetInfo, "place" | "shortTitle" | "spans" | "alert">>;

/** Where room is short, the position is the last part of a title to go: it is what tells slices apart. */
export function labelParts(
  label: string,
  { place = "", shortTitle, spans, alert }: Placed = {},
): [what: string, where?: string, rest?: string] {
  const start = label.lastIndexOf(` ${place}`);
  if (place === "" || start < 0) return [(alert && shortTitle) || label];
  // What follows the position, such as "cell-centred", may be cut. A line's position has two coordinates.
  const ends = Array.from(place.matchAll(/,| \(|$/g), ({ index }) => index);
  const coordinates = Math.max(1, 3 - (spans?.length ?? 3));
  const end = start + 1 + (ends.at(coordinates - 1) ?? place.length);
  return [label.slice(0, start), label.slice(start, end), label.slice(end)];
}
