// NumPy's .npy, version 1.0, and .npz, which is a ZIP archive of them.
import { crc32 } from "node:zlib";
import type { Chunk } from "../../io/content.ts";
import type { AtomicFile } from "../../io/write.ts";
import { streamArray, type StreamedArray } from "./arrays.ts";

const TYPES: Record<string, string> = {
  Float32Array: "<f4",
  Float64Array: "<f8",
  Int32Array: "<i4",
  Uint32Array: "<u4",
};

type Write = (chunk: Exclude<Chunk, string>) => void;

function header(type: string, shape: readonly number[]): Buffer {
  const text = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.map((length) => `${length},`).join(" ")}), }`;
  const bytes = Buffer.alloc(64 * Math.ceil((text.length + 11) / 64), " ");
  bytes.write("\x93NUMPY\x01\x00", "latin1");
  bytes.writeUInt16LE(bytes.length - 10, 8);
  bytes.write(text, 10);
  bytes.write("\n", bytes.length - 1);
  return bytes;
}

/** A string becomes an array without axes, which loads without unpickling. */
export function writeArray(content: StreamedArray | string, write: Write): void {
  if (typeof content !== "string") {
    streamArray(content, (sample) => write(header(TYPES[sample.constructor.name], content.shape)), write);
    return;
  }
  const codes = Uint32Array.from(content, (sign) => sign.codePointAt(0) ?? 0);
  write(header(`<U${codes.length}`, []));
  write(codes);
}

/** Little-endian fields, each as its size in bytes and its value. */
function record(...fields: ([bytes: 2 | 4 | 8, value: number] | string)[]): Buffer {
  return Buffer.concat(
    fields.map((field) => {
      if (typeof field === "string") return Buffer.from(field);
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(field[1]));
      return bytes.subarray(0, field[0]);
    }),
  );
}

const ZIP64 = 45;
const SEE_ZIP64 = 0xffffffff;
const FIRST_OF_JANUARY_1980 = 0x21;

/** What the local and the central header of an entry have in common. */
function entryFields(name: string, crc: number, extraBytes: number): Buffer {
  const stored = record([2, ZIP64], [2, 0], [2, 0], [2, 0], [2, FIRST_OF_JANUARY_1980]);
  return Buffer.concat([stored, record([4, crc], [4, SEE_ZIP64], [4, SEE_ZIP64], [2, name.length], [2, extraBytes])]);
}

/** Uncompressed, and always ZIP64, so that neither an entry nor the archive stops at 4 GB. Keys are ASCII. */
export function writeArchive(
  file: Pick<AtomicFile, "size" | "write" | "overwrite">,
  entries: Iterable<[string, StreamedArray | string]>,
): void {
  const directory: Buffer[] = [];
  for (const [key, content] of entries) {
    const [name, start] = [`${key}.npy`, file.size];
    let [crc, size] = [0, 0];
    const local = (): Buffer =>
      Buffer.concat([
        record("PK\x03\x04"),
        entryFields(name, crc, 20),
        record(name, [2, 1], [2, 16], [8, size], [8, size]),
      ]);
    file.write(local());
    writeArray(content, (chunk) => {
      if (chunk.byteLength === 0) return;
      crc = crc32(chunk, crc);
      size += chunk.byteLength;
      file.write(chunk);
    });
    file.overwrite(start, local());
    const place = record(
      [2, 0],
      [2, 0],
      [2, 0],
      [4, 0],
      [4, SEE_ZIP64],
      name,
      [2, 1],
      [2, 24],
      [8, size],
      [8, size],
      [8, start],
    );
    directory.push(Buffer.concat([record("PK\x01\x02", [2, ZIP64]), entryFields(name, crc, 28), place]));
  }
  const [start, count] = [file.size, directory.length];
  file.write(Buffer.concat(directory));
  const end = file.size;
  file.write(
    record("PK\x06\x06", [8, 44], [2, ZIP64], [2, ZIP64], [8, 0], [8, count], [8, count], [8, end - start], [8, start]),
  );
  file.write(record("PK\x06\x07", [4, 0], [8, end], [4, 1]));
  const short = Math.min(count, 0xffff);
  file.write(
    record("PK\x05\x06", [4, 0], [2, short], [2, short], [4, end - start], [4, Math.min(start, SEE_ZIP64)], [2, 0]),
  );
}
