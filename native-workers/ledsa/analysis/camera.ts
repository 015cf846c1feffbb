// The files of one camera's folder, each read when first asked for. Open it again to see changes.
import { join } from "node:path";
import { once } from "../../field/build.ts";
import type { Warning } from "../../field/model.ts";
import { readBytes } from "../../io/binary-file.ts";
import { InputError } from "../../io/errors.ts";
import { digestOf } from "../../io/fact-cache.ts";
import { FileFinder, listFolder } from "../../io/folders.ts";
import type { CameraConfig } from "../config/config.ts";
import type { Hdf5Reader } from "../files/hdf5.ts";
import { IMAGES_FILE, readImages } from "../files/images.ts";
import { ARRAY_COLUMN, idsOf, type ImageValues, unlessRepeated } from "../files/intensities.ts";
import {
  AREAS_FILE,
  COORDINATES_FILE,
  INDEX_FILES,
  readCoordinates,
  readIndices,
  readSearchAreas,
} from "../files/leds.ts";
import { someOf } from "../files/table.ts";
import { CHANNEL_NAMES, type Image, type Led } from "../model.ts";
import { Channel } from "./channel.ts";

/** One column of the intensity files, for the LEDs of one array. Values run LED by LED, then image by image. */
export interface Readings {
  images: Image[];
  leds: Led[];
  values: Float64Array;
}

export class Camera {
  readonly folder: string;
  readonly config: CameraConfig;
  readonly warn: (warning: Warning) => void;
  readonly #finder: FileFinder;
  readonly #values = new Map<number, [Image, ImageValues][]>();
  readonly #channels = CHANNEL_NAMES.map((_, channel) => once(() => new Channel(this.folder, channel)));
  #readHdf5: Hdf5Reader | undefined;

  constructor(folder: string, config: CameraConfig, warn: (warning: Warning) => void) {
    this.folder = folder;
    this.config = config;
    this.warn = warn;
    this.#finder = new FileFinder(folder);
  }

  /** Must come before `readings`. */
  async prepare(): Promise<void> {
    if (!this.#channels.some((channel) => channel().hdf5)) return;
    this.#readHdf5 = await (await import("../files/hdf5.ts")).loadHdf5Reader();
  }

  find(name: string): string | null {
    return this.#finder.find(name);
  }

  need(name: string, remedy: string): string {
    const file = join(this.folder, name);
    const found = this.find(name);
    if (found) return found;
    throw new InputError(`${file} is missing. ${remedy}`, { file });
  }

  digest(name: string | null): string | null {
    const path = name && this.find(name);
    return path ? digestOf(readBytes(path)) : null;
  }

  channel(channel: number): Channel {
    if (!this.#channels[channel]) throw new InputError(`There is no channel ${channel}: 0 is red, 1 green and 2 blue.`);
    return this.#channels[channel]();
  }

  readonly images = once(() => readImages(this.need(IMAGES_FILE, "It is written when the photos are read.")));

  /** Null if there is no such file. */
  readonly searchAreas = once(() => {
    const path = this.find(AREAS_FILE);
    return path ? readSearchAreas(path) : null;
  });

  readonly coordinates = once(() =>
    readCoordinates(this.need(COORDINATES_FILE, "Set up the LED arrays and run the experiment.")),
  );

  /** The files that list the LEDs of each array. LEDSA 0.9.0 names them differently, and keeps the IDs of the search. */
  readonly indexFiles = once(() => {
    const folder = this.find("analysis");
    const matches = (folder ? listFolder(folder).files : []).flatMap((name) => {
      const match = INDEX_FILES.exec(name.toLowerCase());
      return match
        ? [
            {
              name: `analysis/${name}`,
              array: Number(match[2]),
              merged: Boolean(match[3]),
              legacy: match[1] === "line",
            },
          ]
        : [];
    });
    return matches.some(({ legacy }) => !legacy) ? matches.filter(({ legacy }) => !legacy) : matches;
  });

  /** The IDs on each strip, in the order of its file. */
  readonly strips = once(() => this.#indices(false));

  /** The IDs in each array that is analysed: the strips, or the merged ones. */
  readonly arrays = once(() => {
    const listed = this.config.values.merge_led_array_indices ? this.#indices(true) : this.strips();
    return listed.size > 0 ? listed : this.#arraysInIntensities();
  });

  /** By rising ID, without those that `num_skip_leds` leaves out. */
  leds(array: number): Led[] {
    const ids = this.arrays().get(array);
    if (!ids) {
      const known =
        this.arrays().size > 0 ? `its arrays are ${[...this.arrays().keys()].join(", ")}` : "its arrays are not set up";
      throw new InputError(`${this.folder} has no LED array ${array}: ${known}.`, { file: this.folder });
    }
    const byId = new Map(this.coordinates().map((led) => [led.id, led]));
    const absent = ids.filter((id) => !byId.has(id));
    const file = join(this.folder, COORDINATES_FILE);
    if (absent.length > 0)
      throw new InputError(`${file} has no position for LED ${someOf(absent)} of array ${array}.`, { file });
    const step = this.config.values.num_skip_leds + 1;
    return ids
      .filter((id) => id % step === 0)
      .toSorted((a, b) => a - b)
      .flatMap((id) => byId.get(id) ?? []);
  }

  /** As extracted, with no correction. Null if the files have no such column. */
  readings(channel: number, array: number, property: string, chosen?: Led[]): Readings | null {
    const all = this.values(channel);
    const rows = all.filter(([, values]) => values.has(property));
    if (rows.length === 0) return null;
    if (rows.length < all.length) {
      const [file, lacking] = [
        this.channel(channel).folder,
        all.filter(([, values]) => !values.has(property)).map(([{ id }]) => id),
      ];
      this.warn({ file, message: `In ${file}, image ${someOf(lacking)} has no ${property} and is left out.` });
    }
    const leds = chosen ?? this.leds(array);
    const places = new Map(leds.map(({ id }, place) => [id, place]));
    const values = new Float64Array(rows.length * leds.length).fill(NaN);
    const placesOf = unlessRepeated((ids) => Int32Array.from(ids, (id) => places.get(id) ?? -1));
    rows.forEach(([, columns], image) =>
      scatter(columns.get(property) ?? [], placesOf(idsOf(columns)), values, image * leds.length),
    );
    return { images: rows.map(([image]) => image), leds, values };
  }

  /** All columns of each image that has intensities. */
  values(channel: number): [Image, ImageValues][] {
    const source = this.channel(channel);
    const values =
      this.#values.get(channel) ?? (source.isEmpty ? [] : [...source.read(this.images(), this.#readHdf5, this.warn)]);
    this.#values.set(channel, values);
    return values;
  }

  release(): void {
    this.#values.clear();
  }

  #indices(merged: boolean): Map<number, number[]> {
    const files = this.indexFiles().filter((file) => file.merged === merged);
    return new Map(
      files.map(({ array, name }) => [array, readIndices(this.need(name, "Run the experiment again."), this.warn)]),
    );
  }

  /** Published folders often lack the index files. */
  #arraysInIntensities(): Map<number, number[]> {
    const channel = this.#channels.findIndex((each) => !each().isEmpty);
    const first = channel < 0 ? undefined : this.values(channel).at(0)?.[1];
    const [ids = [], arrays = []] = [first?.get("led_id"), first?.get(ARRAY_COLUMN)];
    const groups = Map.groupBy(ids, (_, row) => arrays[row]);
    return new Map([...groups].sort(([a], [b]) => a - b));
  }
}

/** A negative place leaves a value out. */
function scatter(given: ArrayLike<number>, places: Int32Array, values: Float64Array, start: number): void {
  for (let row = 0; row < places.length; row++) if (places[row] >= 0) values[start + places[row]] = given[row];
}
