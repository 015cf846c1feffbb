import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { openSdf } from "../../../native-workers/library/sdf.ts";
import { everyKindOfBlock } from "../../fixtures/sdf/every-block.ts";
import { writeDump } from "../../fixtures/sdf/writer.ts";
import { type FuzzTarget, readEverything } from "../target.ts";

const FILES = ["0000.sdf", "0001.sdf", "0002.sdf"];

export const targets: FuzzTarget[] = [
  {
    name: "sdf",
    prepare(folder) {
      const variants = [{}, { summary: false }, { bigEndian: true, revision: 0, summary: false }];
      FILES.forEach((file, time) => writeDump(join(folder, file), everyKindOfBlock(), { time, ...variants[time] }));
      return FILES;
    },
    async exercise(folder, file) {
      await readEverything(folder, file);
      const dump = openSdf(join(folder, file));
      for (const { id } of dump.blocks) dump.read(id);
    },
  },
  {
    name: "sdf-list",
    prepare(folder) {
      FILES.forEach((file, time) => writeDump(join(folder, file), everyKindOfBlock(), { time }));
      writeFileSync(join(folder, "all.visit"), `${FILES.join("\n")}\n`);
      return ["all.visit"];
    },
    exercise: (folder, file) => readEverything(join(folder, file)),
  },
];
