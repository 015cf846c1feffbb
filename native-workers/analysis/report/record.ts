// The files and settings at the foot of a report, as nested lists that a person can read.
import { escapeXml } from "../../export/figure/markup.ts";

const isPlain = (value: unknown): boolean => typeof value !== "object" || value === null;

function isEmpty(value: unknown): boolean {
  return isPlain(value)
    ? value === undefined || value === null || value === ""
    : Object.values(value as object).every(isEmpty);
}

/** "visibilityFactor" reads "Visibility factor". A key that is someone's own name, as in an INI file, stays as it is. */
function labelOf(key: string): string {
  if (!/^[a-z]{2,}([A-Z][a-z]+)*$/.test(key)) return key;
  const words = key === "id" ? "ID" : key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

/** Null if the value needs more than one line. */
function lineOf(value: unknown, isInner = false): string | null {
  if (isPlain(value)) return typeof value === "boolean" ? (value ? "yes" : "no") : String(value ?? "none");
  if (!Array.isArray(value) || !value.every((each) => isPlain(each) || Array.isArray(each))) return null;
  const parts = value.map((each) => lineOf(each, true));
  if (parts.includes(null)) return null;
  return isInner ? `(${parts.join(", ")})` : parts.join(", ");
}

export function recordHtml(value: unknown): string {
  const line = lineOf(value);
  if (line !== null) return escapeXml(line);
  if (Array.isArray(value))
    return value.length === 1
      ? recordHtml(value[0])
      : `<ol>${value.map((each) => `<li>${recordHtml(each)}</li>`).join("")}</ol>`;
  const entries = Object.entries(value as object).filter(([, each]) => !isEmpty(each));
  return `<dl>${entries.map(([key, each]) => `<dt>${escapeXml(labelOf(key))}</dt><dd>${recordHtml(each)}</dd>`).join("")}</dl>`;
}
