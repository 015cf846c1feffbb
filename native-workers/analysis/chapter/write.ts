// Makes a design study's chapter and writes it. The command line, the library and the app all come here.
import { extname, join, resolve } from "node:path";
import type { Run, WorkOptions } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { fileStatus } from "../../io/folders.ts";
import { writeAtomically, writeWhole } from "../../io/write.ts";
import { readRun } from "../../read-run.ts";
import { assessDesign, type DesignOptions } from "../design/assess.ts";
import { partOf } from "../design/assess-scenario.ts";
import { PAPERS } from "../design/parts/chapter.ts";
import { chapterOf } from "./chapter.ts";
import type { Paper } from "./document.ts";
import type { ChapterWriter } from "./formats/painter.ts";
import { Painter } from "./formats/painter.ts";
import { memoryKeeper } from "./memory.ts";
import type { WrittenChapter } from "./model.ts";

export interface ChapterOptions extends Pick<DesignOptions, "study">, WorkOptions {
  /** In place of the study's own. */
  paper?: Paper;
  /** A folder that also gets each figure as a PNG, under its stable name. */
  figures?: string;
}

const html = async (): Promise<ChapterWriter> => (await import("./formats/html.ts")).writeHtml;
const WRITERS: Record<string, (() => Promise<ChapterWriter>) | undefined> = {
  ".docx": async () => (await import("./formats/docx.ts")).writeDocx,
  ".xlsx": async () => (await import("./formats/xlsx.ts")).writeXlsx,
  ".html": html,
  ".htm": html,
};

/** Keeps only the latest run open, so that many large ones fit in memory. */
function oneRunAtATime(): { open(path: string): Promise<Run>; release(): void } {
  let latest: { path: string; run: Run } | null = null;
  const release = (): void => {
    latest?.run.release();
    latest = null;
  };
  return {
    release,
    async open(path) {
      if (latest?.path === path) return latest.run;
      release();
      latest = { path, run: await readRun(path) };
      return latest.run;
    },
  };
}

/** `out` ends in .docx, .html or .xlsx. It appears whole or not at all. */
export async function writeChapter(path: string, out: string, options: ChapterOptions = {}): Promise<WrittenChapter> {
  const { study, paper, figures: folder } = options;
  const loadWriter = WRITERS[extname(out).toLowerCase()];
  if (!loadWriter)
    throw new InputError(`${out} must end in .docx or .html for the chapter, or in .xlsx for its tables.`);
  if (fileStatus(resolve(out))?.isFolder) throw new InputError(`${out} is a folder. Choose another name.`);
  if (paper !== undefined && !PAPERS.includes(paper))
    throw new InputError(`The paper is ${PAPERS.join(" or ")}, not "${paper}".`);
  const [runs, keepMemory] = [oneRunAtATime(), memoryKeeper()];
  const work: WorkOptions = {
    onProgress(progress) {
      options.onProgress?.(progress);
      keepMemory();
    },
  };
  try {
    const result = await assessDesign(path, { study, run: runs.open, ...partOf(work, 0, 2) });
    const problems = result.scenarios.flatMap(({ problem }) => problem ?? []);
    if (problems.length === result.scenarios.length)
      throw new InputError(`No scenario could be read. ${problems.join(" ")}`);
    const { warnings, ...made } = await chapterOf(result, runs.open, partOf(work, 5, 10));
    runs.release();
    const chapter = { ...made, paper: paper ?? made.paper };
    const figures = chapter.blocks.filter((block) => block.type === "figure");
    const keep = (name: string, png: Uint8Array): void =>
      writeAtomically(join(resolve(folder ?? ""), `${name}.png`), png);
    const painter = new Painter(chapter, partOf(work, 1.5, 2.5), folder === undefined ? undefined : keep);
    const write = await loadWriter();
    await writeWhole(resolve(out), async (file) => {
      await write(chapter, file, painter);
      await painter.keepTheRest();
      options.onProgress?.({ done: 1000, total: 1000, label: "Saving" });
    });
    return {
      path: resolve(out),
      figures: figures.map(({ name }) => name),
      warnings: [...warnings, ...painter.warnings],
    };
  } finally {
    runs.release();
  }
}
