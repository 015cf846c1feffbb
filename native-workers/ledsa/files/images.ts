// The tables that give each image its ID and time.
import type { Image } from "../model.ts";
import { secondsOfDay } from "../photos/clock.ts";
import { floatText } from "./numbers.ts";
import { readIdTable } from "./table.ts";

export const EXPERIMENT_IMAGES_FILE = "image_infos.csv";
export const IMAGES_FILE = "analysis/image_infos_analysis.csv";
export const AVERAGED_IMAGES_FILE = "analysis/image_infos_analysis_avg.csv";
export const SKIPPED_IMAGES_FILE = "analysis/corrupted_images.csv";

const HEADINGS = [/^(id|count)$/i, /^name$/i, /^time/i, /^experiment_time/i];

const readTable = (path: string): ReturnType<typeof readIdTable> =>
  readIdTable(path, HEADINGS, "an image's ID, name, time of day and experiment time", [1, 2]);

/** The time of day at 0 s, in seconds. NaN if the table does not tell. */
export function readStartTime(path: string): number {
  const { columns, places, row } = readTable(path);
  const clock = columns[0].length > 0 ? (row(0).cells[places[2]] ?? "") : "";
  return /^\d+:\d+:[\d.]+$/.test(clock) ? secondsOfDay(clock) - columns[3][0] : NaN;
}

/** By rising ID. */
export function readImages(path: string): Image[] {
  const { columns, places, row } = readTable(path);
  const images = Array.from(columns[0], (id, i) => ({ id, name: row(i).cells[places[1]] ?? "", time: columns[3][i] }));
  return images.sort((a, b) => a.id - b.id);
}

const cell = (text: string): string => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** `zero` is the true time of day at which the experiment starts, in seconds. */
export function imagesText(images: readonly Image[], zero: number, idName: "ID" | "Count"): string {
  const rows = images.map(({ id, name, time }) => {
    const clock = new Date(Math.round(1000 * (zero + time))).toISOString().slice(-13, -1).replace(".000", "");
    return `${id},${cell(name)},${clock},${floatText(time)}\n`;
  });
  return `#${idName},Name,Time[s],Experiment_Time[s]\n${rows.join("")}`;
}

export function averagedImagesText(images: readonly Image[]): string {
  const rows = images.map(({ id, name, time }, row) => `${row},${id},${cell(name)},${floatText(time)}\n`);
  return `,#ID,Name,Experiment_Time[s]\n${rows.join("")}`;
}
