// The small part of HDF5 that a pandas frame needs: groups, contiguous arrays and scalar attributes. The library
// would take longer to load than a solve takes, and would stamp the time into the file.

export type Attributes = Record<string, string | number>;

/** Numbers come piece by piece, so that the whole table is never in memory. */
export type Hdf5Numbers =
  { type: "int32"; pieces(): Iterable<Int32Array> } | { type: "float64"; pieces(): Iterable<Float64Array> };

export interface Hdf5Array {
  values: Hdf5Numbers | string[];
  /** Slowest axis first. */
  shape: number[];
  attributes: Attributes;
}

export interface Hdf5Group {
  members: Record<string, Hdf5Group | Hdf5Array>;
  attributes: Attributes;
}

const MESSAGE = { dataspace: 1, linkInfo: 2, datatype: 3, link: 6, layout: 8, groupInfo: 10, attribute: 12 };
const SIGNATURE = Buffer.from("\x89HDF\r\n\x1a\n", "latin1");
const SUPERBLOCK_BYTES = 96;
const NO_ADDRESS = Buffer.alloc(8, 0xff);

/** Little-endian whole numbers of one size. */
function words(size: 1 | 2 | 4 | 8, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, i) => bytes.writeUIntLE(value, size * i, Math.min(size, 6)));
  return bytes;
}

function padded(...parts: Uint8Array[]): Buffer {
  return Buffer.concat(parts, 8 * Math.ceil(parts.reduce((size, { length }) => size + length, 0) / 8));
}

const INT32 = Buffer.concat([words(1, 0x10, 0x08, 0, 0), words(4, 4), words(2, 0, 32)]);
const FLOAT64 = Buffer.concat([
  words(1, 0x11, 0x20, 63, 0),
  words(4, 8),
  words(2, 0, 64),
  words(1, 52, 11, 0, 52),
  words(4, 1023),
]);
/** PyTables reads an attribute as text only if it is marked as UTF-8. */
const textType = (size: number, isUtf8: boolean): Buffer =>
  Buffer.concat([words(1, 0x13, isUtf8 ? 0x11 : 0x01, 0, 0), words(4, size)]);
const dataspace = (shape: number[]): Buffer =>
  Buffer.concat([words(1, 1, shape.length, 0, 0), words(4, 0), words(8, ...shape)]);

function message(type: number, ...parts: Uint8Array[]): Buffer {
  const body = padded(...parts);
  return Buffer.concat([words(2, type, body.length), words(4, 0), body]);
}

function attribute([name, value]: [string, string | number]): Buffer {
  const [type, data] =
    typeof value === "string" ? [textType(value.length, true), Buffer.from(value)] : [INT32, words(4, value)];
  const sizes = words(2, name.length + 1, type.length, dataspace([]).length);
  return message(
    MESSAGE.attribute,
    words(1, 1, 0),
    sizes,
    padded(Buffer.from(`${name}\0`)),
    padded(type),
    dataspace([]),
    data,
  );
}

interface Chunk {
  length: number;
  pieces(): Iterable<NodeJS.ArrayBufferView>;
}

const chunkOf = (bytes: Uint8Array): Chunk => ({ length: bytes.length, pieces: () => [bytes] });

function typeAndChunk({ values, shape }: Hdf5Array): [Buffer, Chunk] {
  if (Array.isArray(values)) {
    const size = Math.max(1, ...values.map(({ length }) => length));
    const texts = values.map((text) => text.padEnd(size, "\0")).join("");
    return [textType(size, false), chunkOf(Buffer.from(texts, "latin1"))];
  }
  const count = shape.reduce((product, size) => product * size, 1);
  const [type, size] = values.type === "int32" ? [INT32, 4] : [FLOAT64, 8];
  return [type, { length: size * count, pieces: values.pieces }];
}

/** The file, piece by piece. Names and texts must be ASCII. */
export function* hdf5Pieces(root: Hdf5Group): Generator<NodeJS.ArrayBufferView> {
  const chunks: Chunk[] = [];
  let end = SUPERBLOCK_BYTES;
  const place = (chunk: Chunk): number => {
    const address = end;
    chunks.push(chunk);
    end += 8 * Math.ceil(chunk.length / 8);
    return address;
  };
  const arrayMessages = (array: Hdf5Array): Buffer[] => {
    const [type, chunk] = typeAndChunk(array);
    return [
      message(MESSAGE.dataspace, dataspace(array.shape)),
      message(MESSAGE.datatype, type),
      message(MESSAGE.layout, words(1, 3, 1), words(8, place(chunk), chunk.length)),
    ];
  };
  const groupMessages = ({ members }: Hdf5Group): Buffer[] => [
    message(MESSAGE.linkInfo, words(1, 0, 0), NO_ADDRESS, NO_ADDRESS),
    message(MESSAGE.groupInfo, words(1, 0, 0)),
    ...Object.entries(members).map(([name, member]) =>
      message(MESSAGE.link, words(1, 1, 0, name.length), Buffer.from(name), words(8, placeObject(member))),
    ),
  ];
  const placeObject = (object: Hdf5Group | Hdf5Array): number => {
    const messages = [
      ...("members" in object ? groupMessages(object) : arrayMessages(object)),
      ...Object.entries(object.attributes).map(attribute),
    ];
    const body = Buffer.concat(messages);
    return place(
      chunkOf(Buffer.concat([words(1, 1, 0), words(2, messages.length), words(4, 1, body.length, 0), body])),
    );
  };
  const rootAddress = placeObject(root);
  const superblock = [
    SIGNATURE,
    words(1, 0, 0, 0, 0, 0, 8, 8, 0),
    words(2, 4, 16),
    words(4, 0),
    words(8, 0),
    NO_ADDRESS,
    words(8, end),
    NO_ADDRESS,
    words(8, 0, rootAddress, 0, 0, 0),
  ];
  yield Buffer.concat(superblock);
  for (const chunk of chunks) {
    yield* chunk.pieces();
    if (chunk.length % 8 !== 0) yield new Uint8Array(8 - (chunk.length % 8));
  }
}
