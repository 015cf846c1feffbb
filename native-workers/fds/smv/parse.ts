import type { Colour } from "../../field/geometry.ts";
import type { Vec3 } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { splitLines } from "../../io/text.ts";
import { BadEntry, Cursor, leadingNumbers } from "./cursor.ts";
import { foreignFormat, isGarbled, lostEntries, looksLikeSwitch, withoutZeros } from "./damage.ts";
import { DATA_KEYWORDS, type Handler } from "./data-entries.ts";
import { HVAC_KEYWORDS } from "./hvac.ts";
import { MESH_KEYWORDS, isWhole } from "./meshes.ts";
import type { ParticleClass, Smv, SmvDevice, Switch } from "./model.ts";

function device(cursor: Cursor): SmvDevice {
  const name = cursor.filled();
  const place = cursor.filled();
  const position = leadingNumbers(place).slice(0, 3) as Vec3;
  if (position.length < 3) throw new BadEntry();
  const extent = place.includes("#") ? leadingNumbers(place.slice(place.indexOf("#") + 1)) : [];
  // An ID may hold a per cent sign too, so the last one parts it from the quantity.
  const mark = name.lastIndexOf(" % ");
  return {
    id: mark < 0 ? name.replace(/ %$/, "") : name.slice(0, mark).trim(),
    quantity: mark < 0 ? undefined : name.slice(mark + 3).trim(),
    position,
    bounds: extent.length === 6 ? { min: extent.slice(0, 3) as Vec3, max: extent.slice(3) as Vec3 } : undefined,
  };
}

function particleClass(cursor: Cursor): ParticleClass {
  const name = cursor.filled().replace(/\s+% %.*/, "");
  const colour = cursor.numbers(3);
  return { name, colour, quantities: Array.from({ length: cursor.count() }, () => cursor.quantity()) };
}

const switches =
  (kind: Switch["kind"], state?: boolean): Handler =>
  (smv, cursor, rest) => {
    cursor.filled();
    // The index has six columns, and a late time fills those after them.
    const line = cursor.lines[cursor.at - 1].replace(/^(?=\s*\d+[.,])([ \d]{6})/, "$1 ");
    const [index, time, flag] = leadingNumbers(line);
    const mesh = kind === "device" ? 0 : Number(rest || 1);
    if (time === undefined || !Number.isInteger(index) || !Number.isInteger(mesh)) throw new BadEntry();
    const doubt = 0.51 * 10 ** -(/[.,](\d*)/.exec(line)?.[1].length ?? 0) + 2e-7 * Math.abs(time);
    smv.switches.push({
      kind,
      mesh,
      name: kind === "device" ? rest : undefined,
      index,
      time,
      state: state ?? flag > 0,
      doubt,
    });
  };

const KEYWORDS = new Map<string, Handler>(
  Object.entries({
    ...MESH_KEYWORDS,
    ...HVAC_KEYWORDS,
    ...DATA_KEYWORDS,
    TITLE: (smv, cursor) => (smv.title = /^[A-Z]+\s*$/.test(cursor.lines[cursor.at] ?? "") ? "" : cursor.text()),
    CHID: (smv, cursor) => (smv.chid = cursor.filled()),
    INPF: (smv, cursor) => (smv.inputFile = cursor.filled()),
    FDSVERSION: (smv, cursor) => (smv.version = cursor.text() || null),
    VERSION: (smv, cursor) => (smv.version ??= cursor.filled().split(/\s+/).at(-1) ?? null),
    NMESHES: (smv, cursor) => (smv.meshCount = cursor.numbers(1)[0]),
    TIMES: (smv, cursor) => ([smv.startTime, smv.endTime] = cursor.numbers(2)),
    VIEWTIMES: (smv, cursor) => (smv.endTime ??= cursor.numbers(2)[1]),
    TOFFSET: (smv, cursor) => (smv.textureOrigin = cursor.numbers(3).slice(0, 3) as Vec3),
    HRRPUV_MINMAX: (smv, cursor) => (smv.fireRange = cursor.numbers(2)),
    TEMP_MINMAX: (smv, cursor) => (smv.temperatureRange = cursor.numbers(2)),
    CSVF: (smv, cursor) => smv.tables.push({ kind: cursor.filled().toLowerCase(), file: cursor.filled() }),
    SURFACE(smv, cursor) {
      // Surfaces are known by their position, so a damaged one keeps its place.
      const surface = { name: cursor.filled(), colour: [1, 0.8, 0.4, 1] as Colour };
      smv.surfaces.push(surface);
      cursor.filled();
      const [red, green, blue, opacity = 1] = cursor.numbers(6).slice(3);
      surface.colour = [red, green, blue, opacity];
    },
    DEVICE: (smv, cursor) => smv.devices.push(device(cursor)),
    CLASS_OF_PARTICLES: (smv, cursor) => smv.particleClasses.push(particleClass(cursor)),
    CLASS_OF_HUMANS: (smv, cursor) => smv.peopleClasses.push(particleClass(cursor)),
    DEVICE_ACT: switches("device"),
    HIDE_OBST: switches("obstruction", false),
    SHOW_OBST: switches("obstruction", true),
    CLOSE_VENT: switches("vent", false),
    OPEN_VENT: switches("vent", true),
    CLOSE_CVENT: switches("round-vent", false),
    OPEN_CVENT: switches("round-vent", true),
  } satisfies Record<string, Handler>),
);

const MOST_FAULTS = 20;
const OVERFLOW = "FDS wrote stars for a number that is too wide for its column";

export function emptySmv(): Smv {
  return {
    ...{ chid: "", title: "", version: null, inputFile: null, startTime: null, endTime: null, meshCount: null },
    ...{ meshes: [], surfaces: [], devices: [], particleClasses: [], peopleClasses: [], switches: [], tables: [] },
    ...{ slices: [], boundaries: [], smoke: [], plot3d: [], particles: [], isosurfaces: [], geomBoundaries: [] },
    ...{ hvac: { nodes: [], ducts: [] }, bodyFiles: [], cutFaceFiles: [], named: new Set(), faults: [] },
  };
}

/** A number that fills its column touches the keyword before it. */
function keywordOf(line: string): string {
  const word = /^\w*/.exec(line)?.[0] ?? "";
  if (KEYWORDS.has(word)) return word;
  const stem = /^(PL3D|PRT5|EVA5|SMOK.3D|[A-Z_]+)\d+$/.exec(word)?.[1];
  return stem && KEYWORDS.has(stem) ? stem : word;
}

/** `entries` collects the keywords that were met, each after the number of the mesh that it follows. */
function parseInto(smv: Smv, written: string, name: string, entries: Set<string>): void {
  const { text, zerosAt } = withoutZeros(written);
  if (zerosAt) {
    const loss = "They are skipped; if they replaced entries, such as the removal of an obstruction, those are lost";
    smv.faults.push(`${name}, line ${zerosAt}: the file is damaged by zero bytes. ${loss}.`);
  }
  const lines = text.includes("\r") ? splitLines(text) : text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  const cursor = new Cursor(lines);
  let faultyLine = -1;
  const report = (line: number, fault: string): void => {
    if (line !== faultyLine) smv.faults.push(`${name}, line ${(faultyLine = line)}: ${fault}.`);
  };
  while (cursor.at < lines.length) {
    if (smv.faults.length >= MOST_FAULTS) return void smv.faults.push(`The rest of ${name} is not read.`);
    const line = lines[cursor.at++];
    const resume = cursor.at;
    if (line === "") continue;
    if (line[0] === " ") {
      const followsMeshes = smv.meshes.length === smv.meshCount && entries.has(`${smv.meshCount} VENT`);
      if (followsMeshes && looksLikeSwitch(line))
        report(resume - 1, "a change of an obstruction, vent or device has no readable keyword, and is left out");
      continue;
    }
    const keyword = keywordOf(line);
    const handler = KEYWORDS.get(keyword);
    entries.add(`${smv.meshes.length} ${keyword}`);
    if (!handler && isGarbled(line)) report(resume, "the line is garbled, and its entry is left out");
    try {
      handler?.(smv, cursor, line.slice(keyword.length).trim());
    } catch (error) {
      if (!(error instanceof BadEntry)) throw error;
      const isOverflow = lines.slice(resume - 1, cursor.at).some((each) => each.includes("***"));
      report(
        resume,
        `the ${keyword} entry ${isOverflow ? `is left out, since ${OVERFLOW}` : "is cut off or damaged, and is left out"}`,
      );
      cursor.at = resume;
    }
  }
}

/** Reads a .smv file, followed by the parts that other processes wrote. A damaged entry costs only itself. */
export function parseSmv(path: string, texts: { name: string; text: string }[]): Smv {
  const smv = emptySmv();
  const entries = new Set<string>();
  for (const { name, text } of texts) parseInto(smv, text, name, entries);
  const refuse = (cause: string): never => {
    throw new InputError(`${path} ${cause}.`, { file: path });
  };
  if (texts[0].text.trim() === "") refuse("is empty: FDS stopped before it described the case");
  // Meshes are known by their position, so none can be skipped.
  const damaged = smv.meshes.findIndex((mesh) => !isWhole(mesh));
  if (damaged >= 0) {
    smv.meshes.length = damaged;
    if (damaged === 0) {
      const isOverflow = /^\s*\d+\*{6}/m.test(texts[0].text);
      refuse(
        isOverflow ? `has no grid: ${OVERFLOW}` : "is cut off or damaged: the grid of its first mesh is incomplete",
      );
    }
  }
  if (smv.meshes.length === 0)
    refuse(foreignFormat(texts[0].text) ?? "describes no mesh: it is cut off, or is not the .smv file of an FDS run");
  smv.faults.push(...lostEntries(smv, entries).map((loss) => `${texts[0].name} ${loss}.`));
  if (smv.meshes.length < (smv.meshCount ?? 0) || damaged >= 0) {
    smv.faults.push(`${texts[0].name} describes only ${smv.meshes.length} of the meshes; the others are left out.`);
  }
  return smv;
}
