// STL and glTF 2.0.
import { tableIndex } from "../../display/colour-maps.ts";
import { colourScale, dataRange, scalePosition, scaleTable } from "../../display/colour-scale.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import type { AtomicFile } from "../../io/write.ts";
import type { GeometrySubject, SurfaceSubject } from "../subject.ts";
import { faceValues, geometrySolids, normalOf, type Solid, surfaceSolid } from "./solids.ts";

type ModelSubject = GeometrySubject | SurfaceSubject;

const GREY = 0.7;

function surfaceAsSolid(subject: SurfaceSubject): Solid {
  const { frames, options, title } = subject;
  if (frames.length > 1)
    throw new InputError("A model holds one frame. Choose it with --time or --frame, or use .pvd.");
  const surface = surfaceSolid(subject, frames[0]);
  const colours = new Float32Array((4 * surface.triangles.length) / 3).map((_, i) => (i % 4 === 3 ? 1 : GREY));
  const values = surface.data.length > 0 ? faceValues(surface, surface.data[0]) : [];
  const [min, max] = (options.range ?? []).map((limit) => limit ?? undefined);
  const scale = colourScale(dataRange(values), { map: options.colourMap, kind: options.scale, min, max });
  const table = Float32Array.from(scaleTable(scale, options.reverseColours), (byte) => byte / 255);
  values.forEach((value, i) => {
    const at = 4 * tableIndex(scalePosition(scale, value));
    if (!Number.isNaN(at)) colours.set(table.subarray(at, at + 4), 4 * i);
  });
  return { ...surface, name: title, colours };
}

function solidsOf(subject: ModelSubject, withVents: boolean): Solid[] {
  const solids = subject.content === "geometry" ? geometrySolids(subject, withVents) : [surfaceAsSolid(subject)];
  if (solids.some(({ triangles }) => triangles.length > 0)) return solids;
  throw new InputError(`"${subject.title}" has no triangles at that time.`);
}

/** x, y, z of the three corners of each triangle in turn. */
function cornersOf({ vertices, triangles }: Solid): Float32Array {
  return new Float32Array(3 * triangles.length).map((_, i) => vertices[3 * triangles[Math.floor(i / 3)] + (i % 3)]);
}

export function writeStl(file: AtomicFile, subject: ModelSubject): void {
  const solids = solidsOf(subject, false);
  file.write(`Plumescope, lengths in ${subject.options.units?.length ?? "m"}`.padEnd(80));
  file.write(Uint32Array.of(solids.reduce((sum, { triangles }) => sum + triangles.length / 3, 0)));
  const record = new Float32Array(13);
  for (const solid of solids) {
    const corners = cornersOf(solid);
    for (let at = 0; at < corners.length; at += 9) {
      record.set(normalOf(solid, at / 9));
      record.set(corners.subarray(at, at + 9), 3);
      file.write(new Uint8Array(record.buffer, 0, 50));
    }
  }
}

const FLOAT = 5126;
const VERTEX_BUFFER = 34962;
/** glTF has y up. */
const Z_TO_Y = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

/** glTF's vertex colours are linear. */
function linearColours({ colours }: Solid): Float32Array {
  const linear = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  return new Float32Array(3 * colours.length).map((_, i) => {
    const value = Math.max(0, Math.min(1, colours[4 * Math.floor(i / 12) + (i % 4)]));
    return i % 4 === 3 ? value : linear(value);
  });
}

function gltfOf(subject: ModelSubject): { scene: object; bytes: Buffer } {
  // The format's lengths are metres, whatever was chosen.
  const units = { ...subject.options.units, length: undefined };
  const solids = solidsOf({ ...subject, options: { ...subject.options, units } }, true);
  const arrays = solids.flatMap((solid) => [cornersOf(solid), linearColours(solid)]);
  let byteOffset = 0;
  const bufferViews = arrays.map(({ byteLength }) => ({
    buffer: 0,
    byteOffset: (byteOffset += byteLength) - byteLength,
    byteLength,
    target: VERTEX_BUFFER,
  }));
  const accessors = arrays.map((array, bufferView) => {
    const common = { bufferView, componentType: FLOAT };
    if (bufferView % 2 === 1) return { ...common, type: "VEC4", count: array.length / 4 };
    const ranges = [0, 1, 2].map((axis) => dataRange(array.filter((_, i) => i % 3 === axis)));
    return {
      ...common,
      type: "VEC3",
      count: array.length / 3,
      min: ranges.map(({ min }) => min),
      max: ranges.map(({ max }) => max),
    };
  });
  const meshes = solids.map(({ colours }, i) => {
    const material = colours.some((value, at) => at % 4 === 3 && value < 1) ? 1 : 0;
    return { primitives: [{ attributes: { POSITION: 2 * i, COLOR_0: 2 * i + 1 }, material }] };
  });
  const matte = { pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.9 }, doubleSided: true };
  const root = { name: subject.title, rotation: Z_TO_Y, children: solids.map((_, i) => i + 1) };
  const scene = {
    asset: { version: "2.0", generator: `Plumescope ${VERSION}` },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [root, ...solids.map(({ name }, mesh) => ({ name, mesh }))],
    materials: [matte, { ...matte, alphaMode: "BLEND" }],
    ...{ meshes, accessors, bufferViews },
  };
  return { scene, bytes: Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer))) };
}

export function writeGlb(file: AtomicFile, subject: ModelSubject): void {
  const { scene, bytes } = gltfOf(subject);
  const text = JSON.stringify({ ...scene, buffers: [{ byteLength: bytes.length }] });
  const json = Buffer.from(text + " ".repeat(-Buffer.byteLength(text) & 3));
  const header = ["glTF", Uint32Array.of(2, 28 + json.length + bytes.length)];
  const chunks = [Uint32Array.of(json.length), "JSON", json, Uint32Array.of(bytes.length), "BIN\0", bytes];
  for (const part of [...header, ...chunks]) file.write(part);
}

export function writeGltf(file: AtomicFile, subject: ModelSubject): void {
  const { scene, bytes } = gltfOf(subject);
  const uri = `data:application/octet-stream;base64,${bytes.toString("base64")}`;
  file.write(JSON.stringify({ ...scene, buffers: [{ byteLength: bytes.length, uri }] }));
}
