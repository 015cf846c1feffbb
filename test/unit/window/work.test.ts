import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { originalOf, piecesFor, readPieces, toField, unreadableFields } from "../../../renderer/app/work/format.ts";
import { holdsWord } from "../../../renderer/shell/tree/search.ts";
import { viewpoints } from "../../../renderer/views/scene/state.ts";
import { FIXTURES } from "../../support/files.ts";
import { startHost } from "../../support/host.ts";

describe("stored work", () => {
  const fixture = JSON.parse(readFileSync(join(FIXTURES, "stored", "work-1.json"), "utf8"));
  const entry = (project: string, run: string, used: number, height: number) => ({
    key: project,
    value: Object.fromEntries([toField({ kind: "view", id: "t", run, copy: 0, used, state: { height } }, project)]),
  });

  test("version 1 opens on another system, and is stored again as it was", () => {
    const pieces = readPieces(fixture, "/data/moved");
    expect(pieces).toMatchObject([
      { run: "/data/moved/base/room.smv", state: { other: "/data/moved/sprinklered/room.smv", timeShift: 2.5 } },
      { id: "viewpoints", state: { value: { Door: { azimuth: 30 } } } },
    ]);
    expect(Object.fromEntries(pieces.map((piece) => toField(piece, "/data/moved")))).toEqual(fixture.value);
  });

  test("viewpoints of version 1 open whole", () => {
    const [{ state }] = readPieces(JSON.parse(readFileSync(join(FIXTURES, "stored", "viewpoints-1.json"), "utf8")));
    expect(state.value).toHaveLength(1);
    expect(viewpoints.parse(state.value)).toEqual(state.value);
  });

  test("a newer release's piece costs no other", () => {
    const mixed = { ...fixture, value: { ...fixture.value, newer: { version: 2 } } };
    expect([readPieces(mixed).length, unreadableFields(mixed)]).toEqual([2, ["newer"]]);
  });

  test("a run has its latest settings, whichever folder around it is open", () => {
    const all = [entry("/p", "/p/a/a.smv", 1, 2), entry("/p/a", "/p/a/a.smv", 2, 1.6), entry("/q", "/q/a/a.smv", 3, 9)];
    for (const project of ["/p", "/p/a"])
      expect(piecesFor(project, all).map(({ state }) => state)).toEqual([{ height: 1.6 }]);
    expect(piecesFor("/p/b", all)).toEqual([]);
  });

  test("only a folder with the same runs is taken for a copy", () => {
    expect(originalOf("/copy", [fixture], (run) => run === "/copy/base/room.smv")).toBe(fixture);
    expect(originalOf("/copy", [fixture], (run) => run === "/copy/other/room.smv")).toBeUndefined();
  });

  test("two windows keep each other's fields", async () => {
    const { client } = startHost();
    const where = { collection: "work", key: "/p" };
    await client.call("store.merge", { ...where, fields: { a: 1, b: 2 } });
    await client.call("store.merge", { ...where, fields: { b: null, c: { d: null } } });
    expect(await client.call("store.get", where)).toEqual({ a: 1, c: { d: null } });
  });
});

test.each([
  ["thermocouples", "thermocouple", true],
  ["velocities", "u-velocity", true],
  ["fluxes", "heat flux", true],
  ["gases", "gas temperature", true],
  ["leds", "led 4", true],
  ["mass", "mask", false],
  ["ts", "tc ceiling", false],
])("a search for %j in %j: %j", (word, text, found) => expect(holdsWord(text, word)).toBe(found));
