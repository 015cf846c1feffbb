import { blockShape, blockSize, unionBounds } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import type { Block, Facing, Field } from "../field/model.ts";
import { secondsText } from "../field/time/frames.ts";
import type { BinaryFile } from "../io/binary-file.ts";
import { FactKind } from "../io/growing-files.ts";
import { evenFile, evenFrames, evenSources, type Frames } from "./binary/frames.ts";
import { ReadAhead } from "./binary/read-ahead.ts";
import { assertQuantity, Window } from "./binary/records.ts";
import { copyStored, type StoredArray, storedBlock } from "./binary/stored-array.ts";
import { type BoundaryHeader, PATCH_NUMBERS, patchAt, readBoundaryHeader } from "./boundary-header.ts";
import { nodeCounts, perAxis, SharedAxes, volume } from "./grid.ts";
import { meshField, type Part } from "./mesh-field.ts";
import { heading, slug } from "./names.ts";
import { groupOverMeshes, type Output } from "./output.ts";
import type { BoundaryEntry } from "./smv/model.ts";
import { patchMasks } from "./solid/patch-mask.ts";
import type { Mask, Solids } from "./solid/solids.ts";

/** FDS writes a later arrival time where the fire has not come. */
const NEVER = 9e5;
const MOST_WINDOW_BYTES = 4096;
const HEADER = new FactKind<BoundaryHeader>();

/** What the patches of one file share. */
interface PatchFile {
  source: number;
  header: BoundaryHeader;
  cellCentered: boolean;
  frames(): Frames | null;
  readAhead(): ReadAhead;
  maskOf(patch: number, time: number): Mask;
  warnHole(time: number): void;
}

/** A building has a hundred thousand of these, so they hold no functions of their own. */
class PatchPart implements Part {
  readonly block: Block;
  readonly file: PatchFile;
  /** Its position in the file. */
  readonly index: number;

  constructor(block: Block, file: PatchFile, index: number) {
    this.block = block;
    this.file = file;
    this.index = index;
  }

  get source(): number {
    return this.file.source;
  }

  read(frame: number, target: Float32Array, start: number, _raw: boolean): void {
    const { header, cellCentered, frames, readAhead } = this.file;
    const found = frames();
    if (!found) return;
    const from = header.offsets[this.index] / 4;
    const array = cellCentered ? this.array() : null;
    const length = array ? array.stored[0] * array.stored[1] * array.stored[2] : blockSize(this.block);
    const page = readAhead().page(found, frame, from - 1, from + length + 1, header.frameBytes / 4);
    if (page) copyStored(page.values, from - page.start, array, target, start);
    else storedBlock(frames, 4 * from, this.array()).read(frame, target, start);
    const isHole = page
      ? page.values[from - 1 - page.start] === 0 || page.values[from + length - page.start] === 0
      : target.includes(0) && this.lacksMarkers(found, frame);
    if (!isHole) return;
    target.fill(NaN);
    this.file.warnHole(found.times[frame]);
  }

  readSeries(frames: Int32Array, offsets: readonly number[], series: Float32Array[], _raw: boolean): void {
    storedBlock(this.file.frames, this.file.header.offsets[this.index], this.array()).readSeries(
      frames,
      offsets,
      series,
    );
    const found = this.file.frames();
    if (!found || !series.some((values) => values.includes(0))) return;
    frames.forEach((frame, i) => {
      if (!series.some((values) => values[i] === 0) || !this.lacksMarkers(found, frame)) return;
      for (const values of series) values[i] = NaN;
      this.file.warnHole(found.times[frame]);
    });
  }

  /** Zeros that a crash left within a frame can be told from values only by the markers round the patch's record. */
  private lacksMarkers({ file, positions }: Frames, frame: number): boolean {
    const payload = 4 * volume(this.array().stored);
    const window = new Window(file, Math.min(payload + 8, MOST_WINDOW_BYTES));
    return !window.isRecord(positions[frame] + this.file.header.offsets[this.index] - 4, payload);
  }

  solid(time: number): Mask {
    return this.file.maskOf(this.index, time);
  }

  /** Face-centred records have as many values as node records; the last row on both axes is padding. */
  private array(): StoredArray {
    return {
      stored: nodeCounts(patchAt(this.file.header, this.index).box),
      first: [0, 0, 0],
      shape: blockShape(this.block),
    };
  }
}

const blankNever = (times: Float32Array): void => times.forEach((time, i) => time > NEVER && (times[i] = NaN));

class ArrivalPart extends PatchPart {
  override read(frame: number, target: Float32Array, start: number, raw: boolean): void {
    super.read(frame, target, start, raw);
    if (!raw) blankNever(target);
  }

  override readSeries(frames: Int32Array, offsets: readonly number[], series: Float32Array[], raw: boolean): void {
    super.readSeries(frames, offsets, series, raw);
    if (!raw) series.forEach(blankNever);
  }
}

function addParts(parts: Part[], solids: Solids, entry: BoundaryEntry, file: PatchFile, shared: SharedAxes): void {
  const { count, numbers } = file.header;
  const mesh = solids.output.mesh(entry.mesh);
  const [alongX, alongY, alongZ] = perAxis((axis) => shared.on(mesh.nodes[axis]));
  const Kind = entry.name === "FIRE ARRIVAL TIME" ? ArrivalPart : PatchPart;
  for (let index = 0, at = 0; index < count; index++, at += PATCH_NUMBERS) {
    let flatAxes = 0;
    for (let side = at; side < at + 6; side += 2) if (numbers[side] === numbers[side + 1]) flatAxes++;
    // The edge of a thin plate has no area.
    if (flatAxes !== 1) continue;
    const axes: Block["axes"] = [
      alongX(numbers[at], numbers[at + 1]),
      alongY(numbers[at + 2], numbers[at + 3]),
      alongZ(numbers[at + 4], numbers[at + 5]),
    ];
    const facing = numbers[at + 6] as Facing;
    const block: Block =
      numbers[at + 7] > 0
        ? { axes, mesh: mesh.number, facing, obstruction: solids.obstructionId(numbers[at + 8], numbers[at + 7]) }
        : { axes, mesh: mesh.number, facing };
    parts.push(new Kind(block, file, index));
  }
}

function headerOf(output: Output, file: BinaryFile, { mesh, name }: BoundaryEntry): BoundaryHeader {
  const header = output.growing?.recall(HEADER, file) ?? readBoundaryHeader(file, output.mesh(mesh));
  assertQuantity(file, header.quantity, name);
  return output.growing?.remember(HEADER, file, header) ?? header;
}

function boundaryField(solids: Solids, all: BoundaryEntry[], readAhead: () => ReadAhead): Field[] {
  const { output } = solids;
  const { name, unit, cellCentered } = all[0];
  const names = output.names.take(
    `boundary.${slug(name)}${cellCentered ? ".cell" : ""}`,
    heading(name) + (cellCentered ? ", face-centred" : ""),
  );
  if (!output.wants(names.id)) return [];
  const entries = output.present(all, `the boundary data "${names.title}"`);
  if (entries.length === 0) return [];
  const files = entries.map((entry) => {
    const header = once(() => output.attempt(entry.file, (file) => headerOf(output, file, entry)));
    const file = evenFile(output, entry.file, () => {
      const read = header();
      return read?.count ? evenFrames(read.end, read.firstPayload, read.frameBytes, read.lastPayload) : null;
    });
    return { ...file, entry, header };
  });
  const field = meshField(
    output,
    {
      ...names,
      ...{ kind: "boundary", name, unit, cellCentered, spans: [0, 1, 2], group: ["Boundaries"] },
      files: entries.map(({ file }) => file),
      bounds: unionBounds(entries.map(({ mesh }) => output.mesh(mesh).bounds)),
    },
    {
      parts() {
        const parts: Part[] = [];
        const shared = new SharedAxes(cellCentered);
        files.forEach(({ entry, frames, header: read }, source) => {
          const header = read();
          if (!header) return;
          const maskOf = patchMasks(solids, header, output.mesh(entry.mesh), cellCentered);
          const warnHole = (time: number): void =>
            output.warnOnce(
              `hole in ${entry.file}`,
              entry.file,
              `${entry.file} is damaged within a frame, as at ${secondsText(time)}. The damaged patches have no data then.`,
            );
          addParts(parts, solids, entry, { source, header, cellCentered, frames, readAhead, maskOf, warnHole }, shared);
        });
        return parts;
      },
      sources: () => evenSources(output, files),
    },
  );
  return [field];
}

export function boundaryFields(solids: Solids): Field[] {
  const groups = groupOverMeshes(solids.output.smv.boundaries, ({ name, cellCentered }) => `${cellCentered} ${name}`);
  const readAhead = solids.output.cached(() => new ReadAhead());
  return groups.flatMap((entries) => boundaryField(solids, entries, readAhead));
}
