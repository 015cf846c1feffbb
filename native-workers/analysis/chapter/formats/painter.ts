// Paints a chapter's figures to fit its paper, and reports how far that has come.
import { figureToPng } from "../../../export/figure/png.ts";
import type { FigureStyle } from "../../../export/figure/style.ts";
import { figureToSvg } from "../../../export/figure/svg.ts";
import type { WorkOptions } from "../../../field/model.ts";
import { type Figure, isMap } from "../../../figure/model.ts";
import type { AtomicFile } from "../../../io/write.ts";
import type { Chapter, Paper, Picture } from "../document.ts";

export type ChapterWriter = (chapter: Chapter, file: AtomicFile, painter: Painter) => Promise<void>;

/** In twentieths of a point, as Word counts. */
export const PAGES: Record<Paper, { width: number; height: number; margin: number }> = {
  A4: { width: 11906, height: 16838, margin: 1247 },
  Letter: { width: 12240, height: 15840, margin: 1296 },
};
export const TWIPS_PER_PIXEL = 15;

const PRINT_DPI = 300;
const SCREEN_DPI = 150;
/** In CSS pixels. The tallest leaves room for a heading and a caption on either paper. */
const TALLEST = 690;
const PLOT_HEIGHT = 300;

export class Painter {
  readonly warnings = new Set<string>();
  readonly #figures: Picture[];
  readonly #painted = new Set<Picture>();
  readonly #width: number;
  readonly #work: WorkOptions;
  readonly #keep?: (name: string, png: Uint8Array) => void;

  /** `keep` gets every figure as a PNG. */
  constructor({ blocks, paper }: Chapter, work: WorkOptions, keep?: (name: string, png: Uint8Array) => void) {
    this.#figures = blocks.filter((block) => block.type === "figure");
    this.#width = Math.floor((PAGES[paper].width - 2 * PAGES[paper].margin) / TWIPS_PER_PIXEL);
    this.#work = work;
    this.#keep = keep;
  }

  /** The size is in CSS pixels. */
  async png(picture: Picture): Promise<{ data: Uint8Array; width: number; height: number }> {
    const figure = await this.#draw(picture);
    const data = await this.#toPng(picture, figure);
    const header = new DataView(data.buffer, data.byteOffset);
    return { data, width: this.#width, height: (this.#width * header.getUint32(20)) / header.getUint32(16) };
  }

  async svg(picture: Picture): Promise<string> {
    const figure = await this.#draw(picture);
    if (this.#keep) await this.#toPng(picture, figure);
    return figureToSvg(figure, { ...this.#styleOf(figure), dpi: SCREEN_DPI });
  }

  /** The figures that the writer did not ask for. */
  async keepTheRest(): Promise<void> {
    for (const picture of this.#figures) if (this.#keep && !this.#painted.has(picture)) await this.png(picture);
  }

  #draw(picture: Picture): Figure | Promise<Figure> {
    const [done, total] = [this.#painted.size, this.#figures.length];
    this.#work.onProgress?.({ done, total, label: `Drawing figure ${done + 1} of ${total}` });
    this.#painted.add(picture);
    return picture.draw();
  }

  async #toPng({ name }: Picture, figure: Figure): Promise<Uint8Array> {
    const data = await figureToPng(figure, { ...this.#styleOf(figure), dpi: PRINT_DPI }, ({ message }) =>
      this.warnings.add(message),
    );
    this.#keep?.(name, data);
    return data;
  }

  #styleOf(figure: Figure): FigureStyle {
    const width = this.#width;
    if (figure.panels.length === 1 && !isMap(figure.panels[0])) return { width, height: PLOT_HEIGHT };
    // A sketch without its images tells how tall the figure would be.
    const natural = Number(/ height="([\d.]+)"/.exec(figureToSvg(figure, { width, dpi: 1 }, () => ""))?.[1]);
    return natural > TALLEST ? { width, height: TALLEST } : { width };
  }
}
