// The photos that a camera's configuration names, and what is known of each without decoding it.
import { basename, dirname, join } from "node:path";
import { once } from "../../field/build.ts";
import { readBytes } from "../../io/binary-file.ts";
import { InputError, isBadInput } from "../../io/errors.ts";
import { digestOf, FactCache } from "../../io/fact-cache.ts";
import { fileStatus, listFolder } from "../../io/folders.ts";
import { inParallel, type ParallelOptions } from "../../parallel/in-parallel.ts";
import type { CameraConfig } from "../config/config.ts";
import { findNamed } from "../locate.ts";
import { type Exif, readExif } from "./exif.ts";
import { countBetween, numbersBetween, numbersIn, photoName, spanOf } from "./numbering.ts";
import { defineTask } from "../../parallel/task.ts";

const MOST_PHOTOS = 200_000;
const BYTES_WORTH_A_THREAD = 500e6;
const PHOTOS_BETWEEN_SAVES = 200;

export interface PhotoFacts extends Exif {
  digest: string;
}

/** A photo that the configuration asks for, whether it is there or not. */
export interface PlannedPhoto {
  /** Its place in the list, from 1. */
  id: number;
  number: number;
  name: string;
}

/** The facts, or why the file cannot be read. */
export function photoFacts(path: string): PhotoFacts | string {
  try {
    const bytes = readBytes(path);
    return { ...readExif(bytes), digest: digestOf(bytes) };
  } catch (error) {
    if (isBadInput(error)) return error.message;
    throw error;
  }
}

export class PhotoFolder {
  readonly #config: CameraConfig;
  /** Null where the photos cannot be reached, as on another computer. */
  readonly path: string | null = null;
  /** Why not, as a sentence. */
  readonly absence: string;
  readonly #names = new Map<string, string>();
  readonly #facts = new Map<string, PhotoFacts | string>();
  readonly #cache = once(() => new FactCache<PhotoFacts>(this.path ?? "", "photos-1"));

  constructor(cameraFolder: string, config: CameraConfig) {
    this.#config = config;
    try {
      const written = config.need("img_directory");
      const pattern = config.need("img_name_string");
      const below = dirname(pattern.replaceAll("\\", "/"));
      const path = findNamed(cameraFolder, below === "." ? written : `${written}/${below}`);
      const names =
        path && fileStatus(path)?.isFolder
          ? listFolder(path).files
          : config.fail("img_directory", `names ${written}, which is no folder here`);
      for (const name of names) this.#names.set(name.normalize("NFC").toLowerCase(), name);
      if (this.#numbers().length === 0)
        config.fail("img_name_string", `is ${pattern}, and no file in ${path} is named like that`);
      this.path = path;
      this.absence = `Most of the photos are not in ${path}.`;
    } catch (error) {
      if (!isBadInput(error)) throw error;
      this.absence = error.message;
    }
  }

  /** All photos of the experiment. */
  readonly all = once((): PlannedPhoto[] => {
    const { first_img_experiment_id: first, last_img_experiment_id: last, num_img_overflow } = this.#config.values;
    const span = first === null || last === null ? spanOf(this.#numbers(), num_img_overflow) : [first, last];
    return this.#planned(this.#range(first ?? span[0], last ?? span[1], "last_img_experiment_id"));
  });

  /** Those that are analysed. */
  readonly analysed = once((): PlannedPhoto[] => {
    const {
      first_img_analysis_id: first,
      last_img_analysis_id: last,
      num_skip_imgs,
      ref_img_experiment_ids,
    } = this.#config.values;
    const all = this.all().map(({ number }) => number);
    const range = this.#range(first ?? all[0], last ?? all[all.length - 1], "last_img_analysis_id");
    const wraps = (numbers: number[]): boolean => numbers[0] > numbers[numbers.length - 1];
    if (wraps(range) && !wraps(all)) {
      this.#config.fail(
        first === null ? "last_img_analysis_id" : "first_img_analysis_id",
        `makes the analysis begin at photo ${range[0]}, after its end at ${range.at(-1)}`,
      );
    }
    const references = new Set(ref_img_experiment_ids);
    const chosen = new Set([...range.filter((_, i) => i % (num_skip_imgs + 1) === 0), ...references]);
    // References from outside the range take their place in the experiment's order.
    const inRange = new Set(range);
    const earlier = all.slice(0, Math.max(0, all.indexOf(range[0]))).filter((number) => !inRange.has(number));
    return this.#planned([...new Set([...earlier, ...range, ...references])].filter((number) => chosen.has(number)));
  });

  name(number: number): string {
    return photoName(this.#config.need("img_name_string"), number);
  }

  /** In whatever letter case the file has. */
  find(name: string): string | null {
    const actual = this.#names.get(basename(name.replaceAll("\\", "/")).normalize("NFC").toLowerCase());
    return actual && this.path ? join(this.path, actual) : null;
  }

  need(name: string): string {
    const path = this.find(name);
    if (path) return path;
    throw new InputError(this.path ? `The photo ${join(this.path, name)} does not exist.` : this.absence, {
      file: this.path ?? this.#config.ini.path,
    });
  }

  /** The facts of a photo, or a sentence on why there are none. It is read only if it is new or changed. */
  facts(name: string): PhotoFacts | string {
    const path = this.find(name);
    if (!path) return `${join(this.path ?? "", name)} is missing.`;
    return this.#known(path) ?? this.#learn(path, photoFacts(path));
  }

  /** Whether `facts` would be quick: the photo was read here before, so at most a changed one is read again. */
  isFamiliar(name: string): boolean {
    const path = this.find(name);
    return !path || this.#cache().remembers(basename(path));
  }

  /** Makes `facts` quick for all of these. */
  async learn(names: readonly string[], options: ParallelOptions): Promise<void> {
    const paths = [...new Set(names)].flatMap((name) => this.find(name) ?? []).filter((path) => !this.#known(path));
    for (let start = 0; start < paths.length; start += PHOTOS_BETWEEN_SAVES) {
      const some = paths.slice(start, start + PHOTOS_BETWEEN_SAVES);
      const facts = await inParallel(photoFactsTask, some, undefined, {
        threads: totalBytes(some) > BYTES_WORTH_A_THREAD ? options.threads : 1,
        onProgress: ({ done }) =>
          options.onProgress?.({ done: start + done, total: paths.length, label: "Reading capture times" }),
      });
      some.forEach((path, i) => this.#learn(path, facts[i]));
      this.save();
    }
  }

  save(): void {
    if (this.path) this.#cache().save();
  }

  #known(path: string): PhotoFacts | string | undefined {
    const facts = this.#facts.get(path) ?? this.#cache().get(basename(path));
    if (facts) this.#facts.set(path, facts);
    return facts;
  }

  #learn(path: string, facts: PhotoFacts | string): PhotoFacts | string {
    this.#facts.set(path, facts);
    return typeof facts === "string" ? facts : this.#cache().set(basename(path), facts);
  }

  #numbers(): number[] {
    return numbersIn([...this.#names.values()], basename(this.#config.need("img_name_string").replaceAll("\\", "/")));
  }

  #range(first: number, last: number, key: "last_img_experiment_id" | "last_img_analysis_id"): number[] {
    const overflow = this.#config.values.num_img_overflow;
    if (last < first && overflow !== null && first > overflow)
      this.#config.fail("num_img_overflow", `is ${overflow}, but the first photo is ${first}`);
    const count = countBetween(first, last, overflow);
    if (count > MOST_PHOTOS)
      this.#config.fail(key, `makes ${count} photos from ${first} to ${last}; the limit is ${MOST_PHOTOS}`);
    return numbersBetween(first, last, overflow);
  }

  #planned(numbers: readonly number[]): PlannedPhoto[] {
    return numbers.map((number, i) => ({ id: i + 1, number, name: this.name(number) }));
  }
}

export function totalBytes(paths: readonly string[]): number {
  return paths.reduce((sum, path) => sum + (fileStatus(path)?.size ?? 0), 0);
}

export const photoFactsTask = defineTask("photo-facts", photoFacts);
