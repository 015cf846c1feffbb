// Files of triangles (.ge, .gcf, .gbf, .gsf) and of values on them (.be, .viso, and the .sf of a cut slice).
import type { Body } from "../field/geometry.ts";
import type { Triangles } from "../field/model.ts";
import type { BinaryFile } from "../io/binary-file.ts";
import { closedAt, type Frames, scanFrames, TIME_RECORD } from "./binary/frames.ts";
import { Records, recordSize } from "./binary/records.ts";
import type { Output } from "./output.ts";

export interface TriangleFile extends Triangles {
  /** One for each triangle: its surface in a .ge file, its flags elsewhere. */
  tags: Uint32Array;
}

export function readTriangleFile(file: BinaryFile): TriangleFile {
  const records = new Records(file);
  records.ints(1);
  records.ints(1);
  const [floats, integers] = records.ints(2, 3);
  if (floats > 0) records.skip();
  if (integers > 0) records.skip();
  records.skip(4, 8);
  const [vertexCount, faceCount] = records.ints(2, 3);
  if (vertexCount === 0 || faceCount === 0) {
    return { vertices: new Float32Array(0), triangles: new Uint32Array(0), tags: new Uint32Array(0) };
  }
  const vertices = records.floats(3 * vertexCount);
  return { vertices, triangles: records.triangles(faceCount, vertexCount), tags: records.indices(faceCount) };
}

export function readBodies(output: Output): Body[] {
  return [...new Set(output.smv.bodyFiles)].flatMap((name) => {
    const read = output.attempt(name, readTriangleFile);
    if (!read) return [];
    const colours = new Float32Array(4 * read.tags.length);
    read.tags.forEach((surface, i) => colours.set(output.smv.surfaces[surface]?.colour ?? [0.7, 0.7, 0.7, 1], 4 * i));
    return [{ name: "GEOM", vertices: read.vertices, triangles: read.triangles, colours }];
  });
}

const COUNTS_RECORD = recordSize(16);

export function scanValueFile(output: Output, name: string): Frames | null {
  return output.attempt(name, (file) => {
    const header = new Records(file);
    header.ints(1);
    header.ints(1);
    return scanFrames(output, name, {
      start: header.position,
      end(window, at) {
        const counts = at + TIME_RECORD;
        if (!window.isRecord(at, 4) || !window.isRecord(counts, 16)) return NaN;
        const bytes = 4 * (window.int(counts + 12) + window.int(counts + 16));
        const values = counts + COUNTS_RECORD;
        if (bytes === 0) return values;
        return bytes > 0 && window.int(values) === bytes ? closedAt(window, values + recordSize(bytes), bytes) : NaN;
      },
    });
  });
}

export function readValueFrame(
  { file, positions }: Frames,
  frame: number,
): { values: Float32Array; valuesAt: "vertex" | "face" } {
  const records = new Records(file, positions[frame] + TIME_RECORD);
  const [, , atVertices, atFaces] = records.ints(4);
  const count = atVertices + atFaces;
  return {
    values: count > 0 ? records.floats(count) : new Float32Array(0),
    valuesAt: atVertices > 0 ? "vertex" : "face",
  };
}
