// The intensities of one channel of one camera: its CSV files, or where there are none, LEDSA's HDF5 file.
import { join, sep } from "node:path";
import type { Warning } from "../../field/model.ts";
import { readBytes, withBytes } from "../../io/binary-file.ts";
import { InputError, isBadInput } from "../../io/errors.ts";
import { digestOf, FactCache } from "../../io/fact-cache.ts";
import { FileFinder, listFolder } from "../../io/folders.ts";
import type { Hdf5Reader } from "../files/hdf5.ts";
import {
  channelFolder,
  idsOf,
  type ImageValues,
  INTENSITY_FILES,
  type IntensityFacts,
  intensityFacts,
  MOST_INTENSITY_BYTES,
  parseAsWritten,
  parseIntensities,
} from "../files/intensities.ts";
import { someOf } from "../files/table.ts";
import type { Image } from "../model.ts";

const MOST_KEPT_BYTES = 2 ** 24;

export class Channel {
  readonly folder: string;
  /** File names by image ID. */
  readonly files = new Map<number, string>();
  readonly names: string[];
  /** Set only if there are no CSV files: LEDSA never refreshes it from them. */
  readonly hdf5: string | null;
  readonly #facts = new Map<number, IntensityFacts | null>();
  /** Files that were read for their facts, so that they need not be read again for their numbers. */
  readonly #kept = new Map<string, ImageValues>();
  #keptBytes = 0;
  #cache: FactCache<IntensityFacts> | undefined;

  constructor(cameraFolder: string, channel: number) {
    const found = new FileFinder(cameraFolder).find(channelFolder(channel));
    this.folder = found ?? join(cameraFolder, channelFolder(channel));
    this.names = found ? listFolder(found).files : [];
    for (const name of this.names) {
      const id = INTENSITY_FILES.exec(name)?.[1];
      if (id) this.files.set(Number(id), name);
    }
    const table = this.names.find((name) => name.toLowerCase() === "all_parameters.h5");
    this.hdf5 = table && this.files.size === 0 ? join(this.folder, table) : null;
  }

  get isEmpty(): boolean {
    return this.files.size === 0 && this.hdf5 === null;
  }

  /** For each image; null where there is no file that can be read. */
  facts(images: readonly Pick<Image, "id">[]): (IntensityFacts | null)[] {
    const cache = (this.#cache ??= new FactCache<IntensityFacts>(this.folder, "intensities-2"));
    const facts = images.map(({ id }) => {
      if (!this.#facts.has(id)) this.#facts.set(id, this.#learn(this.files.get(id), cache));
      return this.#facts.get(id) ?? null;
    });
    cache.save();
    return facts;
  }

  digest(images: readonly Image[]): string {
    return digestOf(
      this.hdf5
        ? readBytes(this.hdf5)
        : this.facts(images)
            .map((facts) => facts?.digest)
            .join(),
    );
  }

  /** The images that have values, one at a time. The others are named in warnings. */
  *read(
    images: readonly Image[],
    readHdf5: Hdf5Reader | undefined,
    warn: (warning: Warning) => void,
  ): Generator<[Image, ImageValues]> {
    const table = this.hdf5 ? readHdf5?.(this.hdf5) : undefined;
    const facts = this.facts(images);
    const absent: string[] = [];
    for (const [i, image] of images.entries()) {
      const values = table ? table.get(image.id) : this.#readFile(image, facts[i], warn);
      if (values) yield [image, values];
      else if (values === undefined) absent.push(`${image.id} (${image.name})`);
    }
    const file = this.hdf5 ?? this.folder;
    if (absent.length > 0)
      warn({ file, message: `${file} has no intensities of image ${someOf(absent)}, so these are left out.` });
  }

  #learn(name: string | undefined, cache: FactCache<IntensityFacts>): IntensityFacts | null {
    if (name === undefined) return null;
    try {
      return cache.learn(name, MOST_INTENSITY_BYTES, (bytes) => {
        const values = parseAsWritten(bytes);
        this.#keptBytes += bytes.length;
        if (values && this.#keptBytes < MOST_KEPT_BYTES) this.#kept.set(name, values);
        return intensityFacts(bytes, values ? idsOf(values).length : undefined);
      });
    } catch (error) {
      if (isBadInput(error)) return null;
      throw error;
    }
  }

  #readFile(
    { id, name }: Image,
    facts: IntensityFacts | null,
    warn: (warning: Warning) => void,
  ): ImageValues | null | undefined {
    const fileName = this.files.get(id);
    if (!fileName) return undefined;
    const file = this.folder + sep + fileName;
    try {
      if (!isOfPhoto(facts, name))
        throw new InputError(`${file} is of the photo ${facts?.photo}, but image ${id} is ${name}.`);
      const kept = this.#kept.get(fileName);
      this.#kept.delete(fileName);
      return kept ?? withBytes(file, MOST_INTENSITY_BYTES, (bytes) => parseIntensities(bytes, file));
    } catch (error) {
      if (!isBadInput(error)) throw error;
      warn({ file, message: `${error.message} Image ${id} is left out.` });
      return null;
    }
  }
}

/** True also if the file does not say. */
export function isOfPhoto(facts: IntensityFacts | null, name: string): boolean {
  return !facts?.photo || facts.photo.toLowerCase() === name.toLowerCase();
}
