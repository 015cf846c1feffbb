// Where the LEDs are in the photos and in the room, and which belong to each array.
import type { Vec3, Warning } from "../../field/model.ts";
import { isComment } from "../../io/delimited-dialect.ts";
import type { Led, SearchArea } from "../model.ts";
import { readIdTable } from "./table.ts";

export const AREAS_FILE = "analysis/led_search_areas.csv";
/** The LEDs under the IDs of the search, which LEDSA loses when it renumbers them. */
export const FOUND_FILE = "analysis/led_search_areas_found.csv";
export const COORDINATES_FILE = "analysis/led_search_areas_with_coordinates.csv";
export const RENUMBERED_FLAG = ".reorder_leds.flag";
export const INDEX_FILES = /^(led_array|line)_indices_(\d{3})(_merge)?\.csv$/i;

const NOWHERE = -1;
const PIXEL_HEADINGS = [/^LED id/i, /^pixel position x/i, /^pixel position y/i];

export function indexFile(array: number, { merged = false, legacy = false }): string {
  return `analysis/${legacy ? "line" : "led_array"}_indices_${String(array).padStart(3, "0")}${merged ? "_merge" : ""}.csv`;
}

export function readSearchAreas(path: string): { areas: SearchArea[]; renumbered: boolean } {
  const { columns, header } = readIdTable(path, PIXEL_HEADINGS, "an LED's ID, row and column");
  return {
    areas: Array.from(columns[0], (id, i) => ({
      id,
      row: Math.trunc(columns[1][i]),
      column: Math.trunc(columns[2][i]),
    })),
    renumbered: header.some(({ text }) => /reordered/i.test(text)),
  };
}

export function searchAreasText(areas: readonly SearchArea[], renumbered: boolean): string {
  const rows = areas.map(({ id, row, column }) => `${id},${row},${column}\n`);
  return `# LED id${renumbered ? " (reordered)" : ""}, pixel position x, pixel position y\n${rows.join("")}`;
}

export function readIndices(path: string, warn: (warning: Warning) => void): number[] {
  const { columns, header } = readIdTable(path, PIXEL_HEADINGS.slice(0, 1), "an LED's ID");
  // In a table of one column, nothing tells a title from a damaged first row.
  const doubtful = header.slice(-1).find(({ text }) => !isComment(text) && /\d/.test(text));
  if (doubtful) {
    const message = `${path}, line ${doubtful.line}: "${doubtful.text.slice(0, 40)}" is taken for a title, not for an LED.`;
    warn({ file: path, message });
  }
  return Array.from(columns[0]);
}

/** The LEDs that lie on an array. */
export function readCoordinates(path: string): Led[] {
  const [ids, rows, columns, ...xyz] = readIdTable(
    path,
    [...PIXEL_HEADINGS, /^x$/i, /^y$/i, /^z$/i],
    "an LED's ID, row, column, x, y and z",
  ).columns;
  const leds = Array.from(ids, (id, i) => ({
    id,
    row: rows[i],
    column: columns[i],
    position: [xyz[0][i], xyz[1][i], xyz[2][i]] as Vec3,
  }));
  return leds.filter(({ position }) => position.some((value) => value !== NOWHERE));
}

export function coordinatesText(areas: readonly SearchArea[], positions: ReadonlyMap<number, Vec3>): string {
  const widthOf = distanceAlongWall([...positions.values()]);
  const rows = areas.map(({ id, row, column }) => {
    const position = positions.get(id);
    const values = position ? [...position, widthOf(position), position[2]] : Array<number>(5).fill(NOWHERE);
    return `${id},${row},${column},${values.map((value) => value.toFixed(6)).join(",")}\n`;
  });
  return `# LED id, pixel position x, pixel position y, x, y, z, width, height\n${rows.join("")}`;
}

/** Metres along the horizontal line that fits the LEDs best, from the outermost one. */
export function distanceAlongWall(positions: readonly Vec3[]): (position: Vec3) => number {
  const [alongX, alongY] = principalAxis(positions);
  const along = ([x, y]: Vec3): number => x * alongX + y * alongY;
  const least = positions.reduce((low, position) => Math.min(low, along(position)), Infinity);
  return (position) => along(position) - least;
}

/** The unit vector along which points spread most, in their first two coordinates. */
export function principalAxis(points: readonly (readonly number[])[]): [number, number] {
  const mean = (term: (point: readonly number[]) => number): number =>
    points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const [x0, y0] = [mean(([x]) => x), mean(([, y]) => y)];
  const angle =
    Math.atan2(
      2 * mean(([x, y]) => (x - x0) * (y - y0)),
      mean(([x, y]) => (x - x0) ** 2 - (y - y0) ** 2),
    ) / 2;
  return [Math.cos(angle), Math.sin(angle)];
}
