import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { test } from "../support/browser.ts";
import { EXAMPLE, scratchFolder } from "../support/files.ts";
import { expectDrawn, openDataset } from "../support/page.ts";
import { entriesOf } from "../support/zip.ts";

test("a lone table and a zipped run are in the tree, and plot", async ({ page, start }) => {
  const [folder, room] = [scratchFolder(), join(EXAMPLE, "two_mesh_room")];
  copyFileSync(join(room, "two_mesh_room_devc.csv"), join(folder, "mailed_devc.csv"));
  writeFileSync(join(folder, "room.zip"), zipSync(entriesOf(room, "two_mesh_room/"), { level: 1 }));
  await start(folder);
  await expectDrawn(await openDataset(page, "mailed", "TC ceiling"));
  await expectDrawn(await openDataset(page, "two_mesh_room", "Tmax"));
});
