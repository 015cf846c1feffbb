// A run that died before its first flush has data files that its .smv does not name. The input says what they hold.
import { basename } from "node:path";
import { AXES } from "../field/build.ts";
import type { Quantity } from "../field/model.ts";
import { Records } from "./binary/records.ts";
import { deckLines, isOn, type Settings } from "./deck.ts";
import { fitsMesh } from "./grid.ts";
import type { Output } from "./output.ts";
import { COMPONENTS, readSliceHeader } from "./slice-groups.ts";
import { leadingNumbers } from "./smv/cursor.ts";
import type { Box, SmvMesh } from "./smv/model.ts";

interface Found {
  file: string;
  mesh: number;
  /** The last number in its name, or the time of a Plot3D file. */
  number: number;
}

const TEMPERATURE = { name: "TEMPERATURE", unit: "C" };
const HRRPUV = { name: "HRRPUV", unit: "kW/m3" };
const DEFAULT_SMOKE = [{ name: "SOOT DENSITY", unit: "kg/m3" }, HRRPUV, TEMPERATURE];
const DEFAULT_PLOT3D = [TEMPERATURE, ...COMPONENTS.map((name) => ({ name, unit: "m/s" })), HRRPUV];

function filesOf(output: Output, extension: string): Found[] {
  const pattern = new RegExp(String.raw`^_(\d+)(?:_(\d+(?:[p_]\d\d(?=\.q))?))?\.${extension}$`);
  return [...output.beside]
    .flatMap(([end, file]) => {
      const [, first, last] = pattern.exec(end) ?? [];
      // Up to FDS 6.7.0, the names of a case with one mesh have no mesh number.
      const [mesh, number] = last === undefined && extension !== "prt5" ? ["1", first] : [first, last ?? "0"];
      return first !== undefined && output.mesh(Number(mesh))
        ? [{ file, mesh: Number(mesh), number: Number(number.replace(/[p_]/, ".")) }]
        : [];
    })
    .sort((one, other) => one.mesh - other.mesh || one.number - other.number);
}

/** Whether an &SLCF line can have written a file with this label and these indices. */
function mayHaveWritten(line: Settings, label: string, box: Box, { nodes }: SmvMesh): boolean {
  const quantity = line.get("QUANTITY") ?? "";
  if (!label.endsWith(quantity) && !(isOn(line, "VECTOR") && COMPONENTS.includes(label))) return false;
  const extent = leadingNumbers(line.get("XB")?.replaceAll(",", " ") ?? "");
  return AXES.every((axis) => {
    const [low, high] = [box[2 * axis], box[2 * axis + 1]];
    const isFlat = extent.length === 6 && extent[2 * axis] === extent[2 * axis + 1];
    const position = isFlat ? extent[2 * axis] : Number.parseFloat(line.get(`PB${"XYZ"[axis]}`) ?? "");
    if (Number.isNaN(position))
      return low < high || !(extent.length === 6 || ["PBX", "PBY", "PBZ"].some((key) => line.has(key)));
    return (
      low === high && position >= (nodes[axis][low - 1] ?? -Infinity) && position <= (nodes[axis][low + 1] ?? Infinity)
    );
  });
}

function recoverSlices(output: Output): void {
  const lines = deckLines(output, "SLCF") ?? [];
  for (const { file, mesh } of filesOf(output, "sf")) {
    const header = output.attempt(file, readSliceHeader);
    if (!header || !fitsMesh(header.box, output.mesh(mesh))) continue;
    const { name, unit, box } = header;
    const writers = lines.filter((line) => mayHaveWritten(line, name, box, output.mesh(mesh)));
    // The file does not tell nodes from cells, and the wrong guess would shift every value.
    const kinds = new Set(writers.map((line) => isOn(line, "CELL_CENTERED")));
    if (kinds.size === 1 && !writers.some((line) => line.has("AGL_SLICE")))
      output.smv.slices.push({ file, mesh, name, unit, box, cellCentered: kinds.has(true) });
  }
}

function recoverBoundaries(output: Output): void {
  const lines = deckLines(output, "BNDF") ?? [];
  for (const { file, mesh, number } of filesOf(output, "bf")) {
    const labels = output.attempt(file, (opened): Quantity => {
      const records = new Records(opened);
      const [name, , unit] = [records.label(), records.label(), records.label()];
      return { name, unit };
    });
    if (labels && lines[number - 1])
      output.smv.boundaries.push({ file, mesh, ...labels, cellCentered: isOn(lines[number - 1], "CELL_CENTERED") });
  }
}

/** Smoke and Plot3D files have no labels, so they are known only where the input leaves them at their defaults. */
function recoverDefaults(output: Output): void {
  const { smv } = output;
  const dump = deckLines(output, "DUMP");
  if (!dump) return;
  const sets = (name: string): boolean => dump.some((line) => line.has(name));
  if (!sets("SMOKE3D_QUANTITY") && !sets("SMOKE3D_SPEC_ID") && deckLines(output, "SM3D")?.length === 0) {
    // Which temperature the third file holds varies from FDS 6.10 on.
    const known = DEFAULT_SMOKE.slice(0, smv.temperatureRange ? 2 : 3);
    for (const { number, ...found } of filesOf(output, "s3d"))
      if (known[number - 1]) smv.smoke.push({ ...found, ...known[number - 1] });
  }
  if (!sets("PLOT3D_QUANTITY"))
    for (const { number, ...found } of filesOf(output, "q"))
      smv.plot3d.push({ ...found, time: number, quantities: DEFAULT_PLOT3D });
}

export const hasDataFiles = ({ beside }: Output): boolean =>
  [...beside.keys()].some((end) => /\.(sf|bf|s3d|prt5|iso|q)$/.test(end));

export function recoverEntries(output: Output): void {
  const { smv } = output;
  if (smv.named.size > 0 || !hasDataFiles(output)) return;
  recoverSlices(output);
  recoverBoundaries(output);
  recoverDefaults(output);
  const classes = smv.particleClasses.map((_, i) => i + 1);
  for (const { file, mesh } of filesOf(output, "prt5")) smv.particles.push({ file, mesh, people: false, classes });
  const isosurfaces = deckLines(output, "ISOF") ?? [];
  for (const { file, mesh, number } of filesOf(output, "iso")) {
    const line = isosurfaces[number - 1];
    const name = [line?.get("SPEC_ID"), line?.get("QUANTITY")].filter(Boolean).join(" ");
    if (name)
      smv.isosurfaces.push({
        file,
        mesh,
        name,
        unit: [...DEFAULT_PLOT3D, ...smv.slices].find((each) => each.name === name)?.unit ?? "",
      });
  }
  const recovered = [
    ...smv.slices,
    ...smv.boundaries,
    ...smv.smoke,
    ...smv.plot3d,
    ...smv.particles,
    ...smv.isosurfaces,
  ];
  for (const { file } of recovered) smv.named.add(file.toLowerCase());
  if (recovered.length === 0) return;
  const name = basename(output.path);
  output.warn(
    name,
    `${name} names no data files, as when FDS is killed early. ${recovered.length} files named after the run were identified with the help of its input file. ` +
      "They could stem from an earlier run, and it is not known when obstructions came or went.",
  );
}
