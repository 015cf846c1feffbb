// SVG as text. Every attribute and label is escaped here.
import type { Rect } from "../../figure/pen.ts";

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 16;

export const THEMES = {
  light: { paper: "#ffffff", ink: "#1b2028", muted: "#59626f", grid: "#e6e8ec", blank: "#f1f2f5", solid: "#a9aeb7" },
  dark: { paper: "#14171c", ink: "#e8ebf0", muted: "#9aa3b0", grid: "#2a2f38", blank: "#1e222a", solid: "#5c6370" },
};
export type Theme = (typeof THEMES)["light"];

type Attributes = Record<string, string | number | undefined>;

/** Also replaces the characters that XML cannot hold at all. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A hundredth of a pixel is finer than any print. */
export function px(value: number): number {
  return Math.round(value * 100) / 100;
}

export function element(name: string, attributes: Attributes, content = ""): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === "number" ? px(value) : escapeXml(value)}"`;
  }
  return content === "" ? `<${tag}/>` : `<${tag}>${content}</${name}>`;
}

export function box({ left, top, width, height }: Rect): Attributes {
  return { x: left, y: top, width, height };
}

/** Through x and y of some points in turn. Those that have no place are passed over. */
export function pathThrough(line: ArrayLike<number>, closed = false): string {
  const points: string[] = [];
  for (let i = 0; i < line.length; i += 2) {
    if (!Number.isNaN(line[i] + line[i + 1])) points.push(`${px(line[i])} ${px(line[i + 1])}`);
  }
  return points.length === 0 ? "" : `M${points.join("L")}${closed ? "Z" : ""}`;
}

export function stroke(path: string, colour: string, width = 1, more: Attributes = {}): string {
  return path === "" ? "" : element("path", { d: path, fill: "none", stroke: colour, "stroke-width": width, ...more });
}

export interface TextStyle {
  fill: string;
  anchor?: "start" | "middle" | "end";
  size?: number;
  bold?: boolean;
  /** Reads upwards. */
  upright?: boolean;
  /** An outline in this colour keeps it legible on a map. */
  halo?: string;
}

/** One line, with its middle at `y`. It avoids `dominant-baseline` and `paint-order`, which Office ignores. */
export function text(content: string, x: number, y: number, style: TextStyle): string {
  if (content === "") return "";
  const attributes = {
    x,
    y: y + 0.36 * (style.size ?? FONT_SIZE),
    fill: style.fill,
    "text-anchor": style.anchor,
    "font-size": style.size,
    "font-weight": style.bold ? 600 : undefined,
    transform: style.upright ? `rotate(-90 ${px(x)} ${px(y)})` : undefined,
  };
  const halo = { ...attributes, stroke: style.halo, "stroke-width": 2.5, "stroke-linejoin": "round" };
  return (
    (style.halo ? element("text", halo, escapeXml(content)) : "") + element("text", attributes, escapeXml(content))
  );
}

/** An estimate for Inter, a little generous, so that Helvetica and Arial fit too. */
export function textWidth(content: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const sign of content) {
    if (/[ijlI.,:;' |!]/.test(sign)) ems += 0.29;
    else if (/[frt()[\]/\-²³¹⁰-⁻°]/.test(sign)) ems += 0.42;
    else if (/[mwMW%@\u2E80-\u{10FFFF}]/u.test(sign)) ems += 0.95;
    else ems += /\p{Lu}/u.test(sign) ? 0.7 : /[a-z]/.test(sign) ? 0.59 : 0.63;
  }
  return ems * size;
}

export function widest(labels: readonly string[]): number {
  return labels.reduce((most, label) => Math.max(most, textWidth(label)), 0);
}

/** Lines no wider than `width`, broken at spaces, or within a word that is too long. */
export function wrap(content: string, width: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const paragraph of content === "" ? [] : content.split("\n")) {
    let line = "";
    for (const word of paragraph.split(/(?<= )/)) {
      for (const piece of textWidth(word, size) > width ? word : [word]) {
        if (line !== "" && textWidth(line + piece.trimEnd(), size) > width) {
          lines.push(line.trimEnd());
          line = "";
        }
        line += piece;
      }
    }
    lines.push(line);
  }
  return lines;
}

/** The font size, no larger than usual, at which a label fits. */
export function fittingSize(content: string, width: number): number {
  return Math.max(8, Math.min(FONT_SIZE, (FONT_SIZE * width) / textWidth(content)));
}
