// Reads and writes many numbers at once. A command is over before plain JavaScript would be compiled for it.
import { once } from "../../field/build.ts";
import { loadKernel } from "../../io/kernel.ts";
import { fullPrecision } from "./numbers.ts";

interface Kernel {
  memory: WebAssembly.Memory;
  freeMemory(): number;
  countLines(start: number, end: number): number;
  parseRows(start: number, rows: number, width: number, out: number): number;
  spell(value: number, out: number): number;
}

/** The kernel's memory never shrinks, so it takes no larger text. */
const MOST_BYTES = 2 ** 20;
const PAGE_BYTES = 2 ** 16;
const LONGEST_CELL = 27;
const COMMA = 44;

const loadedKernel = once(() => loadKernel<Kernel>("number-tables"));
let memory = Buffer.alloc(0);

/** The address of so many free bytes, which the next call gives away again. */
function reserve(kernel: Kernel, bytes: number): number {
  const start = kernel.freeMemory();
  if (start + bytes > memory.length) {
    kernel.memory.grow(Math.ceil((start + bytes - memory.length) / PAGE_BYTES));
    memory = Buffer.from(kernel.memory.buffer);
  }
  return start;
}

/** Lines of `width` plain numbers between commas, column after column. Null for any other text, or without a kernel. */
export function parsePlainRows(text: Uint8Array, width: number): Float64Array | null {
  const kernel = loadedKernel();
  if (!kernel || text.length > MOST_BYTES || text[text.length - 1] !== 10) return null;
  // A number takes two bytes of text or more, and eight as a double.
  const room = 8 * Math.ceil(text.length / 8);
  const start = reserve(kernel, 5 * room);
  memory.set(text, start);
  const rows = kernel.countLines(start, start + text.length);
  if (2 * rows * width > text.length || !kernel.parseRows(start, rows, width, start + room)) return null;
  return new Float64Array(memory.buffer, start + room, rows * width).slice();
}

/** The values from `start` up to `end` in `fullPrecision`, each after a comma. */
export function fullPrecisionCells(values: Float64Array, start: number, end: number): string {
  const kernel = loadedKernel();
  if (!kernel) return Array.from(values.subarray(start, end), (value) => `,${fullPrecision(value)}`).join("");
  const first = reserve(kernel, LONGEST_CELL * (end - start));
  let at = first;
  for (let i = start; i < end; i++) {
    memory[at++] = COMMA;
    at += kernel.spell(values[i], at) || memory.write(fullPrecision(values[i]), at, "latin1");
  }
  return memory.toString("latin1", first, at);
}
