import type { Vec3 } from "../../field/model.ts";
import type { Point } from "../model.ts";
import { holds } from "../pen.ts";
import { inPicture } from "../places.ts";
import type { OverlayKind } from "./overlay.ts";

export interface TextLabel {
  at: Vec3;
  text: string;
}

/** As `--label` takes it: "2,4.5,1:Lobby". */
export const spellLabel = ({ at, text }: TextLabel): string => `${at.join()}:${text}`;

export function parseLabel(given: string): TextLabel | null {
  const [, place = "", text] = /^([^:]*):(.*)$/s.exec(given) ?? [];
  const at = place.split(",").map((part) => (part.trim() === "" ? NaN : Number(part)));
  return at.length === 3 && at.every(Number.isFinite) ? { at: at as Vec3, text } : null;
}

/** The user's words, centred on a point. No other label keeps them from being written. */
export const text: OverlayKind<{ at: Point; words: string }> = {
  from: ({ picture }, { labels = [] }) =>
    labels
      .flatMap((label) => parseLabel(label) ?? [])
      .map(({ at, text: words }) => ({ at: inPicture(picture, at), words })),

  draw({ at, words }, { rect, x, y }, pen) {
    const [across, down] = [x(at[0]), y(at[1])];
    if (!holds(rect, [across, down])) return;
    const length = pen.widthOf(words);
    const left = Math.max(rect.left + 2, Math.min(across - length / 2, rect.left + rect.width - length - 2));
    const middle = Math.max(rect.top + 7, Math.min(down, rect.top + rect.height - 7));
    return (labels) => {
      if (!labels.write(words, left, middle)) pen.text(words, left, middle);
    };
  },
};
