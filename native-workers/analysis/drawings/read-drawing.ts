import { resolve } from "node:path";
import { readBytes } from "../../io/binary-file.ts";
import { InputError } from "../../io/errors.ts";
import type { Underlay } from "../design/parts/underlays.ts";
import type { DrawingFile, ReadUnderlay } from "./model.ts";

const MOST_BYTES = 2 ** 27;

/** A PNG, JPEG or DXF file, whatever its name. */
export async function readDrawing(file: string): Promise<DrawingFile> {
  const bytes = readBytes(file, MOST_BYTES);
  const { imageTypeOf, readImage } = await import("./read-image.ts");
  const type = imageTypeOf(bytes);
  return type ? readImage(bytes, type, file) : (await import("./read-dxf.ts")).readDxf(bytes, file);
}

/** A plan that cannot be read costs only itself. */
export async function readUnderlays(
  folder: string,
  settings: readonly Underlay[] = [],
): Promise<{ underlays: ReadUnderlay[]; warnings: string[] }> {
  const underlays: ReadUnderlay[] = [];
  const warnings: string[] = [];
  for (const [file, users] of Map.groupBy(settings, (each) => each.file)) {
    try {
      const drawing = await readDrawing(resolve(folder, file.replaceAll("\\", "/")));
      underlays.push(...users.map((each) => ({ ...each, drawing })));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`${error.message} The maps are drawn without this plan.`);
    }
  }
  return { underlays, warnings };
}
