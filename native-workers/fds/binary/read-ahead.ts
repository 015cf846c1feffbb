// A frame of a boundary file holds thousands of small patches, and on a network drive every read is a round trip.
import type { Frames } from "./frames.ts";

const PAGE_VALUES = 2 ** 17;
const MOST_KEPT_VALUES = 2 ** 22;

/** A stretch of a frame, counted in values from the frame's start. */
export interface Page {
  start: number;
  values: Float32Array;
}

interface FilePages {
  byFrame: Map<number, Page[]>;
  /** Where the last request began. */
  asked: number;
}

/** Keeps the latest stretches read from the frames of a run's files, up to 16 MB. */
export class ReadAhead {
  readonly #files = new Map<Frames, FilePages>();
  /** Oldest first, each with the list that holds it. */
  readonly #kept = new Map<Page, Page[]>();
  #keptValues = 0;

  /** A page that holds the values from `from` up to `to` of a frame of `length`. Null if they are better read alone. */
  page(frames: Frames, frame: number, from: number, to: number, length: number): Page | null {
    if (to - from > PAGE_VALUES) return null;
    let file = this.#files.get(frames);
    if (!file) this.#files.set(frames, (file = { byFrame: new Map(), asked: -1 }));
    const isThroughTime = file.asked === from;
    file.asked = from;
    let pages = file.byFrame.get(frame);
    if (!pages) file.byFrame.set(frame, (pages = []));
    for (let i = pages.length - 1; i >= 0; i--)
      if (pages[i].start <= from && to <= pages[i].start + pages[i].values.length) return pages[i];
    // Whoever follows one patch through time will follow the next one too, so a page of every frame must fit.
    const size = isThroughTime
      ? Math.min(PAGE_VALUES, Math.ceil(MOST_KEPT_VALUES / 4 / frames.times.length))
      : PAGE_VALUES;
    const start = from - (from % size);
    const end = Math.min(length, Math.max(start + size, to));
    const values = frames.file.readInto(new Float32Array(end - start), frames.positions[frame] + 4 * start);
    return this.#keep({ start, values }, pages);
  }

  #keep(page: Page, pages: Page[]): Page {
    this.#keptValues += page.values.length;
    for (const [oldest, list] of this.#kept) {
      if (this.#keptValues <= MOST_KEPT_VALUES) break;
      this.#kept.delete(oldest);
      list.splice(list.indexOf(oldest), 1);
      this.#keptValues -= oldest.values.length;
    }
    this.#kept.set(page, pages);
    pages.push(page);
    return page;
  }
}
