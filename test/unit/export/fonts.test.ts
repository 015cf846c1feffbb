import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { exportDatasets } from "../../../native-workers/export/export.ts";
import { memoryTable } from "../../../native-workers/field/build.ts";
import type { Dataset } from "../../../native-workers/field/model.ts";
import { readDependencyFile } from "../../../native-workers/io/dependency-file.ts";
import { scratchFolder } from "../../support/files.ts";
import { runOf, slice } from "./support.ts";

afterEach(() => vi.unstubAllEnvs());

/** Inter Black with another table of letters, in which this one letter has the shape of some glyph. */
function fontWith(letter: string, glyph: number): Buffer {
  const font = Buffer.from(readDependencyFile("@expo-google-fonts/inter/900Black/Inter_900Black.ttf"));
  const code = letter.codePointAt(0)!;
  const map = Buffer.alloc(40);
  [1, (3 << 16) + 10, 12, 12 << 16, 28, 0, 1, code, code, glyph].forEach((word, i) => map.writeUInt32BE(word, 4 * i));
  const entry = font.indexOf("cmap");
  font.writeUInt32BE(font.length, entry + 8);
  font.writeUInt32BE(map.length, entry + 12);
  return Buffer.concat([font, map]);
}

async function drawn(dataset: Dataset, title: string, fonts: Record<string, Buffer>, name = "a.png") {
  const folder = scratchFolder();
  for (const [file, bytes] of Object.entries(fonts)) writeFileSync(join(folder, file), bytes);
  vi.stubEnv("PLUMESCOPE_FONTS", folder);
  const options = name === "a.png" ? { title, dpi: 96 } : { title, width: 320 };
  const { path, warnings } = await exportDatasets([{ run: runOf([dataset]), dataset }], join(folder, name), options);
  return { bytes: readFileSync(path), warnings };
}

const table = memoryTable({
  id: "a",
  name: "a",
  unit: "C",
  times: [0, 1],
  columns: [{ name: "a", unit: "C", values: [1, 2] }],
});

it("draws a letter that our font lacks with a font of the system, and names those that none has", async () => {
  const damaged = fontWith("온", 5).subarray(0, 300);
  const first = await drawn(table, "T 温", { "a.ttf": damaged, "b.ttf": fontWith("温", 5) });
  expect(first.warnings).toEqual([]);
  // Boxes would be the same for both.
  const second = await drawn(table, "T 度", { "b.ttf": fontWith("度", 60) });
  expect(second.bytes.equals(first.bytes)).toBe(false);

  const { warnings } = await drawn(table, "温 온도 Ωж³", { "a.ttf": damaged, "b.ttf": fontWith("温", 5) });
  expect(warnings).toEqual([{ code: "missing-letters", message: expect.stringContaining("letters 온 도, so") }]);
});

it("warns once for a whole movie", async () => {
  const { warnings } = await drawn(slice, "烟", {}, "a.gif");
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("letters 烟, so")]);
});
