import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BinaryFile } from "../../../native-workers/io/binary-file.ts";
import { holdsContent } from "../../../native-workers/io/content.ts";
import { digestOf } from "../../../native-workers/io/fact-cache.ts";
import { readScattered } from "../../../native-workers/io/scattered-reads.ts";
import { scratchFolder } from "../../support/files.ts";

const WORDS = 200_000;

/** Each word of the file holds its own number. */
function countingFile() {
  const path = join(scratchFolder(), "words");
  writeFileSync(
    path,
    Uint32Array.from({ length: WORDS }, (_, i) => i),
  );
  return new BinaryFile(path);
}

test("each place gets its own bytes, near or far, in any order", () => {
  const file = countingFile();
  const word = fc.oneof({ arbitrary: fc.nat(WORDS / 2), weight: 9 }, { arbitrary: fc.constant(NaN), weight: 1 });
  const places = fc.array(word, { size: "max", maxLength: 80 });
  fc.assert(
    fc.property(places, fc.boolean(), fc.constantFrom(1, 300, 20_000), (given, isSorted, length) => {
      const words = isSorted ? given.toSorted((a, b) => (a || 0) - (b || 0)) : given;
      const found = words.map(() => [NaN, NaN]);
      readScattered(
        file,
        words.map((each) => 4 * each),
        4 * length,
        (view, at, i) => {
          found[i] = [view.getUint32(at, true), view.getUint32(at + 4 * length - 4, true)];
        },
      );
      expect(found).toEqual(words.map((each) => [each, each + length - 1]));
    }),
  );
});

test("a place beyond the end is an error that names the file", () => {
  expect(() => readScattered(countingFile(), [0, 4 * WORDS], 4, () => {})).toThrow(/words is cut off/);
});

test("content in pieces counts as the whole", () => {
  const pieces = () => ["1234", new Uint8Array(0), Buffer.from("56789")];
  expect(digestOf(pieces)).toBe("cbf43926");
  const holds = (text: string) => holdsContent(Buffer.from(text), pieces);
  expect(["123456789", "12345678", "1234567890", "123456780"].map(holds)).toEqual([true, false, false, false]);
});
