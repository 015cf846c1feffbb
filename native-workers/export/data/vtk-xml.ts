// VTK's XML files. Arrays stand in place, as base64: older ParaViews cannot read appended ones with Expat 2.6 or newer.
import { labelWithUnit } from "../../display/units.ts";
import { bytesOf } from "../../io/content.ts";
import type { AtomicFile } from "../../io/write.ts";
import { escapeXml } from "../figure/markup.ts";
import { streamArray, type StreamedArray } from "./arrays.ts";

/** By the name of the XML element that holds them. An array's second axis, if it has one, is its components. */
export type Sections = Partial<
  Record<"PointData" | "CellData" | "Coordinates" | "Points" | "Verts" | "Polys", StreamedArray[]>
>;

export interface VtkFile {
  type: "RectilinearGrid" | "PolyData";
  /** Of the data set's element and of its one piece, as XML. */
  whole?: string;
  piece: string;
  sections: Sections;
}

const PIECE_BYTES = 2 ** 16;

export function vtkOpening(type: string): string {
  return `<?xml version="1.0"?>\n<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n`;
}

const arrayName = ({ name, unit }: StreamedArray): string => escapeXml(labelWithUnit(name, unit));

/** Passes bytes on as one run of base64, however they are cut. */
function base64Writer(file: AtomicFile): { write(chunk: NodeJS.ArrayBufferView): void; end(): void } {
  let rest = Buffer.alloc(0);
  return {
    write(chunk) {
      const bytes = bytesOf(chunk);
      for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
        const piece = Buffer.concat([rest, bytes.subarray(start, start + PIECE_BYTES)]);
        const whole = piece.length - (piece.length % 3);
        file.write(piece.toString("base64", 0, whole));
        rest = piece.subarray(whole);
      }
    },
    end: () => file.write(rest.toString("base64")),
  };
}

function writeArray(file: AtomicFile, array: StreamedArray): void {
  const encoder = base64Writer(file);
  streamArray(
    array,
    ({ constructor, BYTES_PER_ELEMENT }) => {
      const kind = constructor.name.replace("Array", "").replace("Uint", "UInt");
      const components = array.shape[1] ?? 1;
      file.write(
        `<DataArray Name="${arrayName(array)}" NumberOfComponents="${components}" type="${kind}" format="binary">`,
      );
      encoder.write(BigUint64Array.of(BigInt(array.shape.reduce((a, b) => a * b, BYTES_PER_ELEMENT))));
    },
    encoder.write,
  );
  encoder.end();
  file.write("</DataArray>\n");
}

export function writeVtk(file: AtomicFile, { type, whole = "", piece, sections }: VtkFile): void {
  file.write(`${vtkOpening(type)}<${type} ${whole}>\n<Piece ${piece}>\n`);
  for (const [section, arrays] of Object.entries(sections)) {
    const scalars = section.endsWith("Data") && arrays.length > 0 ? ` Scalars="${arrayName(arrays[0])}"` : "";
    file.write(`<${section}${scalars}>\n`);
    for (const array of arrays) writeArray(file, array);
    file.write(`</${section}>\n`);
  }
  file.write(`</Piece>\n</${type}>\n</VTKFile>\n`);
}
