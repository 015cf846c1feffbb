import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runBatch, writeReport } from "../../../native-workers/index.ts";
import { VERSION } from "../../../native-workers/io/bundle.ts";
import { plumescope } from "../../support/cli.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../../support/files.ts";

const room = join(EXAMPLE, "smoky_room");
const report = async (path: string, options = {}) =>
  readFileSync(await writeReport(path, join(scratchFolder(), "report.html"), options), "utf8");

test("a run's report is one page in which every figure names its files and our version", async () => {
  const page = await report(room, { tenability: { height: 2 } });
  const figures = page.match(/<figure>.*?<\/figure>/gs)!;
  expect(figures.length).toBeGreaterThan(10);
  for (const figure of figures)
    expect(/<figcaption>(.*)<\/figcaption>/s.exec(figure)![1]).toMatch(
      new RegExp(`smoky_room_\\w+\\.(sf|csv).*Plumescope ${VERSION}`),
    );
  expect(page).toMatch(/<td[^>]*>Cells<\/td><td[^>]*>6000<\/td>/);
  expect(page).toMatch(/<h2>Tenability/);
  expect(page.match(/\b(href|src)="(?!data:)/g)).toBeNull();
});

test("names from a run stay text in a report and in a campaign's table", async () => {
  const folder = scratchCopy(join(EXAMPLE, "two_mesh_room"));
  const hostile = "=cmd()<img src=x onerror=alert(1)>";
  for (const name of ["two_mesh_room.smv", "two_mesh_room_devc.csv"]) {
    const text = readFileSync(join(folder, name), "utf8");
    writeFileSync(
      join(folder, name),
      text.replace("Tmax", hostile).replace("Room with a door", "</title><script>alert(1)</script>"),
    );
  }
  await runBatch(folder, { threads: 1 });
  for (const page of [await report(folder, { datasets: [hostile] }), await report(folder, { campaign: true })]) {
    expect(page).toContain("&#60;img src=x");
    expect(page).not.toMatch(/<img|<script/);
  }
  expect(readFileSync(join(folder, "plumescope-results", "campaign.csv"), "utf8")).toContain(",'=cmd()");
});

test("a comparison's report records both sides and its settings", async () => {
  const page = await report(join(EXAMPLE, "two_mesh_room"), {
    against: join(EXAMPLE, "synthetic_measurements.csv"),
    comparison: { average: 2 },
  });
  expect(page).toMatch(/bias factor/i);
  expect(page).toMatch(/two_mesh_room_devc\.csv.*synthetic_measurements\.csv.*<dt>Average<\/dt><dd>2</s);
});

test("a report that cannot be made says what to do, and writes over nothing", () => {
  expect(plumescope(["report", EXAMPLE, "--out", join(scratchFolder(), "a.html")]).stderr).toMatch(
    /Run "plumescope batch" on it first/,
  );
  expect(plumescope(["report", room, "--out", join(room, "smoky_room.fds")])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/must end in \.html/),
  });
});
