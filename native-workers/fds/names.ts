// IDs and titles of datasets.
import { heading } from "../display/names.ts";

export { heading };

/** Lower-case letters and digits joined by hyphens, safe in a shell and in a file name. */
export function slug(text: string): string {
  // A pattern over all of Unicode takes milliseconds to compile.
  const words = /^[ -~]*$/.test(text)
    ? text.toLowerCase().match(/[a-z\d]+(\.\d[a-z\d]*)?/g)
    : text
        .normalize("NFKD")
        .replace(/\p{M}/gu, "")
        .replaceAll("ß", "ss")
        .toLowerCase()
        .match(/[\p{L}\p{N}]+(\.\d[\p{L}\p{N}]*)?/gu);
  return words?.join("-") ?? "unnamed";
}

/** A coordinate for a title, to a tenth of a millimetre: "2.0", "-0.375". */
export function metres(value: number): string {
  const rounded = Number(value.toFixed(Math.abs(value) < 0.01 ? 6 : 4)) + 0;
  return Number.isInteger(rounded) ? rounded.toFixed(1) : String(rounded);
}

/** Numbers the repeats of IDs and titles. Ask in the order of the .smv, so that an ID outlives its neighbours' files. */
export class Names {
  readonly #counts = new Map<string, number>();

  take(id: string, title: string): { id: string; title: string } {
    const [ids, titles] = [this.#count(id), this.#count(`${id.slice(0, id.indexOf("."))} ${title}`)];
    return { id: ids > 1 ? `${id}_${ids}` : id, title: titles > 1 ? `${title} (${titles})` : title };
  }

  /** For a title such as "Temperature, z = 2.0 m". What is derived from the dataset takes over its place. */
  takePlaced(id: string, quantity: string, place: string): { id: string; title: string; place: string } {
    const start = `${heading(quantity)}, `;
    const names = this.take(id, start + place);
    return { ...names, place: names.title.slice(start.length) };
  }

  copy(): Names {
    const copy = new Names();
    for (const [key, count] of this.#counts) copy.#counts.set(key, count);
    return copy;
  }

  #count(key: string): number {
    const count = (this.#counts.get(key) ?? 0) + 1;
    this.#counts.set(key, count);
    return count;
  }
}
