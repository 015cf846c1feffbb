// A ParaView collection (.pvd), with a file for each frame and mesh in a folder beside it.
import { join, parse } from "node:path";
import { isFlat } from "../../field/grid/grid.ts";
import { readMasked } from "../../field/grid/masked.ts";
import type { Block, Triangles, Values } from "../../field/model.ts";
import { hasPatches } from "../../field/parts/patches.ts";
import { InputError } from "../../io/errors.ts";
import { type AtomicFile, moveFile, PARTIAL_SUFFIX, removeFile, writeAtomically } from "../../io/write.ts";
import { escapeXml } from "../figure/markup.ts";
import { converted, shownAxis, shownValues, tidied } from "../shown.ts";
import {
  type FieldSubject,
  type GeometrySubject,
  type PointsSubject,
  reporting,
  type SurfaceSubject,
} from "../subject.ts";
import { interleaved, mapped, pointChunks, shownAttributes, type StreamedArray, wholeArray } from "./arrays.ts";
import { joinParts } from "./join-parts.ts";
import { shareGrid } from "./same-grid.ts";
import { geometrySolids, surfaceSolid } from "./solids.ts";
import { type Sections, type VtkFile, vtkOpening, writeVtk } from "./vtk-xml.ts";

type VtkSubject = FieldSubject | PointsSubject | SurfaceSubject | GeometrySubject;

const named = (name: string): { name: string; unit: string } => ({ name, unit: "" });
const hasCells = ({ axes }: Block): boolean => axes.some(({ at }) => at === "cell");

/** `first`, and then so many in steps. */
function counting(name: string, count: number, first: number, step: number): StreamedArray {
  function* chunks(): Generator<Int32Array> {
    yield new Int32Array(0);
    for (let done = 0; done < count; done += 2 ** 18) {
      yield new Int32Array(Math.min(2 ** 18, count - done)).map((_, i) => first + step * (done + i));
    }
  }
  return { ...named(name), shape: [count], chunks: chunks() };
}

function polygons(vertices: Values, corners: ArrayLike<number>, sides: number, data: Sections): VtkFile {
  const [points, count] = [vertices.length / 3, corners.length / sides];
  const Polys = [wholeArray(named("connectivity"), Int32Array.from(corners)), counting("offsets", count, sides, sides)];
  const sections = { ...data, Points: [wholeArray(named("Points"), vertices, [points, 3])], Polys };
  return { type: "PolyData", piece: `NumberOfPoints="${points}" NumberOfPolys="${count}"`, sections };
}

/** The grid lines that VTK needs: the faces of cells, or the nodes. On a staggered grid each sample gets a cell. */
function linesOf({ fields, options }: FieldSubject, block: Block): Float64Array[] {
  return block.axes.map((axis, i) => {
    const lines = hasCells(block) && !isFlat(axis) ? axis.edges : axis.coordinates;
    return tidied(lines, shownAxis(fields[0].dataset.axes[i], options));
  });
}

function blockArrays(
  { fields, options }: FieldSubject,
  block: number,
  frame: number,
): (StreamedArray & { values: Values })[] {
  return fields.map(({ dataset, label }) => {
    const shown = shownValues(dataset, options);
    const values = converted(readMasked(dataset, block, frame, { raw: options.raw }), shown);
    return { ...wholeArray({ name: label, unit: shown.unit }, values), values };
  });
}

function* meshFiles(subject: FieldSubject, frame: number): Generator<VtkFile> {
  for (const [index, block] of subject.fields[0].dataset.blocks(frame).entries()) {
    const lines = linesOf(subject, block);
    const extent = lines.map(({ length }) => `0 ${length - 1}`).join(" ");
    const Coordinates = lines.map((each, i) => wholeArray(named("xyz"[i]), each));
    const sections = { [hasCells(block) ? "CellData" : "PointData"]: blockArrays(subject, index, frame), Coordinates };
    yield { type: "RectilinearGrid", whole: `WholeExtent="${extent}"`, piece: `Extent="${extent}"`, sections };
  }
}

/** There can be thousands of patches, so they share a file. Faces without data are left out. */
function patchFile(subject: FieldSubject, frame: number): VtkFile {
  const blocks = subject.fields[0].dataset.blocks(frame);
  const [vertices, corners] = [[] as number[], [] as number[]];
  const values = subject.fields.map((): number[] => []);
  let arrays: ReturnType<typeof blockArrays> = [];
  blocks.forEach((block, index) => {
    arrays = blockArrays(subject, index, frame);
    const [own, first, lines] = [arrays[0].values, vertices.length / 3, linesOf(subject, block)];
    for (const z of lines[2]) for (const y of lines[1]) for (const x of lines[0]) vertices.push(x, y, z);
    const normal = Math.abs(block.facing ?? 3) - 1;
    const [nu, nv] = lines.filter((_, axis) => axis !== normal).map(({ length }) => length);
    const isTurned = (block.facing ?? 1) < 0 !== (normal === 1);
    if (!hasCells(block)) arrays.forEach((each, i) => each.values.forEach((value) => values[i].push(value)));
    for (let cell = 0; cell < (nu - 1) * (nv - 1); cell++) {
      const at = cell + Math.floor(cell / (nu - 1));
      const quad = [at, at + 1, at + nu + 1, at + nu];
      if ((hasCells(block) ? [cell] : quad).every((sample) => Number.isNaN(own[sample]))) continue;
      corners.push(...(isTurned ? quad.reverse() : quad).map((corner) => first + corner));
      if (hasCells(block)) arrays.forEach((each, i) => values[i].push(each.values[cell]));
    }
  });
  const data = arrays.map((each, i) =>
    wholeArray(each, new (each.values.constructor as Float64ArrayConstructor)(values[i])),
  );
  return polygons(Float64Array.from(vertices), corners, 4, { [hasCells(blocks[0]) ? "CellData" : "PointData"]: data });
}

function pointsFile(subject: PointsSubject, frame: number): VtkFile {
  const { dataset: points, options } = subject;
  const count = points.count(frame);
  const streamed = (attributes: ReturnType<typeof shownAttributes>, width: number): Iterable<Values> =>
    mapped(pointChunks(points, [frame], attributes, { options }), ([columns]) => interleaved(columns, width));
  const others = shownAttributes(points, options.columns, options).filter(({ id }) => !points.coordinates.includes(id));
  const sections = {
    PointData: others.map((each) => ({ ...each, shape: [count], chunks: streamed([each], 1) })),
    Points: [
      {
        ...named("Points"),
        shape: [count, 3],
        chunks: streamed(shownAttributes(points, points.coordinates, options), 3),
      },
    ],
    Verts: [counting("connectivity", count, 0, 1), counting("offsets", count, 1, 1)],
  };
  return { type: "PolyData", piece: `NumberOfPoints="${count}" NumberOfVerts="${count}"`, sections };
}

const triangleFile = ({ vertices, triangles }: Triangles, data: Sections): VtkFile =>
  polygons(vertices, triangles, 3, data);

function filesOf(subject: VtkSubject, frame: number): Iterable<VtkFile> {
  if (subject.content === "points") return [pointsFile(subject, frame)];
  if (subject.content === "field")
    return hasPatches(subject.fields[0].dataset) ? [patchFile(subject, frame)] : meshFiles(subject, frame);
  if (subject.content === "geometry") {
    const solids = geometrySolids(subject, true);
    const colours = Float32Array.from(solids.flatMap((solid) => [...solid.colours]));
    return [
      triangleFile(joinParts(solids), {
        CellData: [wholeArray(named("Colour"), colours, [colours.length / 4, 4])],
      }),
    ];
  }
  const surface = surfaceSolid(subject, frame);
  const on = (at: string): StreamedArray[] =>
    surface.data.filter((each) => each.at === at).map((each) => wholeArray(each, each.values));
  return [triangleFile(surface, { PointData: on("vertex"), CellData: on("face") })];
}

function stepsOf(subject: VtkSubject): { frame: number; time: number }[] {
  if (subject.content === "geometry") return [{ frame: 0, time: [subject.options.time ?? 0].flat()[0] }];
  if (subject.content === "field" && !shareGrid(subject.fields)) {
    throw new InputError(
      "Fields go into one VTK series only if they have the same grid and times. Export them one by one.",
    );
  }
  const { dataset, frames } = subject.content === "field" ? subject.fields[0] : subject;
  const times = tidied(dataset.times());
  return frames.map((frame) => ({ frame, time: times[frame] }));
}

/** Answers with the folder. The frames of an older series stay as they are until all the new ones are written. */
export function writePvd(file: AtomicFile, subject: VtkSubject): string {
  const { dir, name: stem } = parse(file.path);
  const waiting = (name: string): string => join(dir, stem, `.${name}${PARTIAL_SUFFIX}`);
  const written: string[] = [];
  file.write(`${vtkOpening("Collection")}<Collection>\n`);
  try {
    for (const { frame, time } of reporting(stepsOf(subject), subject)) {
      let part = 0;
      for (const content of filesOf(subject, frame)) {
        const name = `frame${frame}_part${part}.${content.type === "PolyData" ? "vtp" : "vtr"}`;
        writeAtomically(waiting(name), (each) => writeVtk(each, content));
        written.push(name);
        file.write(`<DataSet timestep="${time}" part="${part++}" file="${escapeXml(`${stem}/${name}`)}"/>\n`);
      }
    }
    for (const name of written) moveFile(waiting(name), join(dir, stem, name));
  } catch (error) {
    for (const name of written) removeFile(waiting(name));
    throw error;
  }
  file.write("</Collection>\n</VTKFile>\n");
  return join(dir, stem);
}
