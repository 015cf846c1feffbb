import { read, utils } from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recordHtml } from "../../../native-workers/analysis/report/record.ts";
import { assessDesign, writeChapter } from "../../../native-workers/index.ts";
import { Cancelled } from "../../../native-workers/io/errors.ts";
import { plumescope } from "../../support/cli.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../../support/files.ts";
import { openInHost } from "../../support/host.ts";

const FOLDER = join(EXAMPLE, "two_storeys");
const STUDY = JSON.parse(readFileSync(join(FOLDER, "plumescope-study.json"), "utf8"));
const ONE_MAP = [{ quantity: "visibility", times: [100], storeys: [0] }];

async function written(name: string, options = {}, folder = FOLDER) {
  return readFileSync((await writeChapter(folder, join(scratchFolder(), name), options)).path);
}

const sheetsOf = (bytes: Buffer) =>
  Object.fromEntries(
    Object.entries(read(bytes).Sheets).map(([name, sheet]) => [
      name,
      utils.sheet_to_json<Record<string, never>>(sheet),
    ]),
  );
const words = (markup: string) => markup.replace(/<svg.*?<\/svg>|<style.*?<\/style>/gs, "").replace(/<[^>]+>/g, "");

test("the Word file has real headings, captions, references and tables, and sharp pictures that fit the paper", async () => {
  const chapter = { figures: ONE_MAP, number: 7, project: "R&D <hall>\u0007" };
  const parts = unzipSync(await written("a.docx", { study: { ...STUDY, chapter }, paper: "Letter" }));
  const xml = strFromU8(parts["word/document.xml"]);
  expect(xml).toMatch(/<w:pgSz w:w="12240" w:h="15840"/);
  expect(xml).toContain("R&amp;D &lt;hall&gt; <");
  const paragraphs = xml.split("<w:p>");
  const styled = (style: string) =>
    paragraphs.filter((each) => each.includes(`<w:pStyle w:val="${style}"/>`)).map(words);
  expect(styled("Heading2")).toEqual(
    expect.arrayContaining([
      "Summary",
      "Fire scenarios",
      "Basis of the assessment",
      "Results",
      "Caveats and limitations",
      "Sources",
      "Approval",
    ]),
  );
  const numbers = (word: string) =>
    styled("Caption")
      .flatMap((each) => new RegExp(`^${word} 7\\.(\\d+)\\.`).exec(each)?.[1] ?? [])
      .map(Number);
  const counting = (pattern: RegExp, less = 0) =>
    Array.from({ length: xml.match(pattern)!.length - less }, (_, i) => i + 1);
  expect(numbers("Figure")).toEqual(counting(/<w:drawing>/g));
  // The table for signatures has no caption.
  expect(numbers("Table")).toEqual(counting(/<w:tbl>/g, 1));
  expect(numbers("Table")).toEqual(counting(/SEQ Table/g));
  const targets = [...xml.matchAll(/"REF (\S+)/g)].map(([, name]) => name);
  expect(targets.length).toBeGreaterThan(10);
  expect(targets.filter((name) => !xml.includes(`w:name="${name}"`))).toEqual([]);
  const ids = [...xml.matchAll(/<w:bookmarkStart [^>]*w:id="(\d+)"/g)].map(([, id]) => id);
  expect(new Set(ids).size).toBe(ids.length);
  for (const [, width, height] of xml.matchAll(/<wp:extent cx="(\d+)" cy="(\d+)"/g)) {
    expect(Number(width) / 914_400).toBeLessThanOrEqual(6.7);
    expect(Number(height) / 914_400).toBeLessThan(7.5);
  }
  const pictures = Object.entries(parts).filter(([name]) => name.endsWith(".png"));
  expect(pictures.map(([, png]) => Buffer.from(png).readUInt32BE(16) > 2000)).toEqual(
    numbers("Figure").map(() => true),
  );
});

test("the workbook has the assessment's numbers as numbers, and a name never becomes a formula", async () => {
  const study = { ...STUDY, zones: STUDY.zones.with(1, { ...STUDY.zones[1], name: "=1+1" }) };
  const bytes = await written("a.xlsx", { study });
  const { rows } = await assessDesign(FOLDER, { study });
  const sheets = sheetsOf(bytes);
  expect(sheets.aset.slice(0, rows.length).map((row) => [row.Scenario, row.Zone, row["ASET (s)"]])).toEqual(
    rows.map(({ scenario, zone, aset }) => [scenario, zone, aset === null ? "> 150" : expect.closeTo(aset, 0.95)]),
  );
  expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet2.xml"])).not.toContain("<f>");
  const log = readFileSync(join(FOLDER, "roof_fan", "roof_fan_devc_ctrl_log.csv"), "utf8");
  const detection = parseFloat(log.split("\n").find((line) => line.includes("SD_workshop"))!);
  expect(sheets.activations.find((row) => row.Device === "SD_workshop")!["Roof fan (s)"]).toBeCloseTo(detection, 1);
  expect(sheets.differences.map((row) => `${row.Scenario}: ${row.Input}`)).toContain("Roof fan: VENT 'Roof fan'");
});

test("bad zones and runs cost their own rows, and their caveats stand beside them in the page and the workbook", async () => {
  const folder = scratchCopy(FOLDER);
  writeFileSync(join(folder, "roof_fan", "roof_fan.smv"), "");
  rmSync(join(folder, "door_closes", "door_closes_1_2.sf"));
  const knot = {
    name: "<b>Knot",
    floor: 0,
    polygon: [
      [5, 0],
      [9, 4],
      [9, 0],
      [5, 4],
    ],
  };
  const options = { study: { ...STUDY, zones: [STUDY.zones[1], knot], chapter: { figures: ONE_MAP } } };
  const rows = sheetsOf(await written("a.xlsx", options, folder)).aset.slice(0, 6);
  expect(rows.map((row) => row.Verdict)).toEqual(["Fail", ...Array<string>(5).fill("Not known")]);
  expect([1, 2, 4].map((i) => rows[i].Caveats)).toEqual(
    [/outline crosses/, /roof_fan\.smv/, /Temperature above 60/].map((text) => expect.stringMatching(text)),
  );
  const html = (await written("a.html", options, folder)).toString();
  const table = /<div class="table" id="table-aset">.*?<\/div>/s.exec(html)![0];
  const [, mark] = /&#60;b&#62;Knot<.*?Not known<sup> (\w)/.exec(table)!;
  expect(table).toMatch(new RegExp(`<sup>${mark}</sup> Its outline crosses`));
  expect(words(html)).toContain("Roof fan. Its results could not be read");
  expect(words(html)).not.toMatch(/[{}]|undefined|NaN|null/);
});

test("people who meet smoke are counted, mapped and named in the summary, although every zone passes", async () => {
  const folder = scratchCopy(join(FOLDER, "door_open"));
  const lingering = Array.from({ length: 121 }, (_, time) => `1,${time},3,4,0`);
  writeFileSync(join(folder, "people.csv"), ["id,t,x,y,z", ...lingering].join("\n"));
  const study = { above: 1.8, rset: 10, trajectories: [{ file: "people.csv" }], chapter: { figures: ONE_MAP } };
  const html = (await written("a.html", { study }, folder)).toString();
  expect(words(html)).toContain("Every zone passes in every scenario. Not every evacuation model passes.");
  expect(html).toMatch(/id="table-crowds".*?class="fail"/s);
  expect(html).toMatch(/id="figure-rset-door-open-.*id="figure-margin-door-open-/s);
});

test("progress only rises, and cancelling keeps the earlier file", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "a.docx"), "signed");
  const shares: number[] = [];
  const onProgress = ({ done, total }: { done: number; total: number }) => {
    shares.push(done / total);
    if (done / total > 0.6) throw new Cancelled();
  };
  await expect(writeChapter(FOLDER, join(folder, "a.docx"), { onProgress })).rejects.toThrow(Cancelled);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([readdirSync(folder), readFileSync(join(folder, "a.docx"), "utf8")]).toEqual([["a.docx"], "signed"]);
});

test("the app's job writes the chapter of the project's study", async () => {
  const path = join(scratchFolder(), "a.xlsx");
  const { client } = await openInHost(FOLDER, { dialogs: { pick: async () => null, save: async () => path } });
  const out = (await client.call("files.choose", { name: "a.xlsx" }))!;
  await client.call("chapter.write", { path: FOLDER, out });
  expect(sheetsOf(readFileSync(out)).zones.map((row) => row.Zone)).toEqual(["Workshop", "Hall", "Gallery", "Office"]);
});

test.each([
  ["--study none.json --out a.docx", 1, /none\.json/],
  ["--study plumescope-study.json --out a.pdf", 1, /must end in \.docx/],
  ["--out a.docx --height 2", 2, /--height is not for a design study/],
  ["--out a.docx --paper A3", 2, /A4 or Letter/],
])("report %s is refused", (line, status, stderr) => {
  expect(plumescope(["report", ".", ...line.split(" ")], { cwd: scratchCopy(FOLDER) })).toMatchObject({
    status,
    stderr: expect.stringMatching(stderr),
  });
});

test("a report's settings are listed in words", () => {
  const settings = {
    visibilityFactor: 3,
    checks: false,
    probes: [],
    route: {
      points: [
        [0, 1],
        [2, 3],
      ],
    },
    settings: { lambda_reg: "<1" },
  };
  expect(recordHtml(settings).replace(/(<[^>]+>)+/g, "|")).toBe(
    "|Visibility factor|3|Checks|no|Route|Points|(0, 1), (2, 3)|Settings|lambda_reg|&#60;1|",
  );
});
