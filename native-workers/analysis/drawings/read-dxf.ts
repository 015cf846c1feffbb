// The lines of a DXF drawing's model space. Texts, hatches and dimensions are not drawn.
import dxf from "dxf";
import type { Box } from "../../field/parts/section.ts";
import { InputError } from "../../io/errors.ts";
import { decodeText, splitLines } from "../../io/text.ts";
import type { DrawingFile } from "./model.ts";

/** By the code of `$INSUNITS`. */
const METRES_PER_UNIT: Record<number, number | undefined> = { 1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1, 14: 0.1 };
const FROZEN = 1;

export function readDxf(bytes: Uint8Array, file: string): DrawingFile {
  function refuse(why: string, cause?: unknown): never {
    throw new InputError(`${file} ${why}.`, { file, cause });
  }
  const text = decodeText(bytes);
  if (text.startsWith("AutoCAD Binary DXF")) refuse("is a binary DXF file. Save it as ASCII DXF");
  if (/^AC\d{4}/.test(text)) refuse("is a DWG file. Save it as DXF");
  const rows = splitLines(text.trim()).map((row) => row.trim());
  if (!rows.includes("SECTION")) refuse("is no PNG, JPEG or DXF file");
  if (!rows.includes("EOF")) refuse("is cut off");
  let lines: Float64Array[];
  let units: number | undefined;
  try {
    const parsed = dxf.parseString(rows.join("\n"));
    const entities = parsed.entities.filter(({ paperSpace, visible, layer = "" }) => {
      const { colorNumber = 0, flags = 0 } = parsed.tables.layers[layer] ?? {};
      // A negative colour switches a layer off.
      return !paperSpace && visible !== false && colorNumber >= 0 && !(flags & FROZEN);
    });
    units = parsed.header.insUnits;
    lines = dxf
      .toPolylines({ ...parsed, entities })
      .polylines.map(({ vertices }) => Float64Array.from(vertices.flat()));
  } catch (cause) {
    refuse("is a damaged DXF file", cause);
  }
  lines = lines.filter((line) => line.length >= 4 && line.every(Number.isFinite));
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    line.forEach((at, i) => {
      box[i % 2] = Math.min(box[i % 2], at);
      box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], at);
    });
  }
  if (!(box[2] > box[0] && box[3] > box[1]))
    refuse("has no plan to draw: its model space shows no lines that span an area");
  return { box, lines, metresPerUnit: METRES_PER_UNIT[units ?? 0] ?? null };
}
