// Isosurfaces, values on GEOM, and slices cut by GEOM.
import { prettyUnit } from "../display/units.ts";
import { unionBounds } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import type { Surface, SurfacePart } from "../field/model.ts";
import { type Frames, scanFrames } from "./binary/frames.ts";
import { readTriangleFile, readValueFrame, scanValueFile, type TriangleFile } from "./geom-files.ts";
import { isoFormat } from "./iso-files.ts";
import { heading, slug } from "./names.ts";
import { groupOverMeshes, type Output } from "./output.ts";
import type { SliceGroup } from "./slice-groups.ts";
import type { Entry, IsosurfaceEntry } from "./smv/model.ts";
import { Timeline } from "./timeline.ts";

/** One mesh's file. `read` gives null where there is nothing to show. */
interface Piece {
  entry: Entry;
  frames(): Frames | null;
  read(frames: Frames, frame: number, raw: boolean): SurfacePart | null;
}

type SurfaceInfo = Omit<Surface, "shape" | "name" | "unit" | "files" | "times" | "read">;

function surfaceOf(output: Output, info: SurfaceInfo, pieces: Piece[]): Surface[] {
  if (pieces.length === 0) return [];
  const { name, unit } = pieces[0].entry;
  const timeline = once(
    () =>
      new Timeline(
        output,
        info.title,
        pieces.map((piece) => piece.frames()),
      ),
  );
  const surface: Surface = {
    bounds: unionBounds(pieces.map(({ entry }) => output.mesh(entry.mesh).bounds)),
    ...{ ...info, shape: "surface", name, unit },
    files: pieces.map(({ entry }) => entry.file),
    times: () => timeline().times,
    read: (frame, { raw = false } = {}) =>
      pieces.flatMap((piece, source) => {
        const [own, frames] = [timeline().frameIn(source, frame), piece.frames()];
        const part = frames && own >= 0 ? output.attempt(frames.name, () => piece.read(frames, own, raw)) : null;
        return part ? [{ ...part, mesh: piece.entry.mesh }] : [];
      }),
  };
  return [surface];
}

function isoPiece(output: Output, entry: IsosurfaceEntry): Piece {
  const format = once(() => output.attempt(entry.file, isoFormat));
  const colours = once(() => entry.colouredBy && scanValueFile(output, entry.colouredBy.file));
  return {
    entry,
    frames: once(() => {
      const known = format();
      return known && output.attempt(entry.file, () => scanFrames(output, entry.file, known.layout));
    }),
    read({ positions, times }, frame) {
      const part = format()?.read(positions[frame], output.mesh(entry.mesh).bounds);
      if (!part || part.vertices.length === 0) return null;
      if (!entry.colouredBy) return part;
      // The file of colours skips empty frames, so only the time finds the right one.
      const file = colours();
      const own = file?.times.indexOf(times[frame]) ?? -1;
      const values = file && own >= 0 ? readValueFrame(file, own).values : undefined;
      if (values?.length === part.vertices.length / 3) return { ...part, values, valuesAt: "vertex" };
      output.warn(entry.colouredBy.file, `${entry.colouredBy.file} lacks the colours of some frames of ${entry.file}.`);
      return { ...part, values: new Float32Array(part.vertices.length / 3).fill(NaN), valuesAt: "vertex" };
    },
  };
}

export function isosurfaces(output: Output): Surface[] {
  const groups = groupOverMeshes(output.smv.isosurfaces, ({ name, colouredBy }) => `${name}\n${colouredBy?.name}`);
  return groups.flatMap((all) => {
    const { name, unit, colouredBy } = all[0];
    const entries = output.present(all, `the isosurface of ${name}`);
    // Only the levels tell isosurfaces apart, and the .smv does not have them.
    const stored = entries.length > 0 ? output.attempt(entries[0].file, isoFormat)?.levels : undefined;
    const levels = stored?.map((level) => Number(level.toPrecision(7))) ?? [];
    const title =
      heading(name) + (levels.length > 0 ? ` = ${levels.join(", ")} ${prettyUnit({ name, unit })}`.trimEnd() : "");
    const info = {
      ...output.names.take(
        `isosurface.${slug(name)}`,
        title + (colouredBy ? `, coloured by ${colouredBy.name.toLowerCase()}` : ""),
      ),
      ...{ kind: "isosurface", group: ["Isosurfaces"], details: { levels } },
      colouredBy: colouredBy && { name: colouredBy.name, unit: colouredBy.unit },
    };
    return surfaceOf(
      output,
      info,
      entries.map((entry) => isoPiece(output, entry)),
    );
  });
}

/** The two lowest bits of a slice's flags say whether a triangle lies in gas, in a solid or in a cut cell. */
const isInSolid = (flags: number): boolean => (flags & 3) === 1;

function withoutSolids(
  { vertices, triangles, tags }: TriangleFile,
  values: Float32Array,
  valuesAt: "vertex" | "face",
): SurfacePart {
  const kept = triangles.filter((_, corner) => !isInSolid(tags[Math.floor(corner / 3)]));
  const used = [...new Set(kept)];
  const renumbered = new Uint32Array(vertices.length / 3);
  used.forEach((vertex, number) => (renumbered[vertex] = number));
  return {
    vertices: new Float32Array(3 * used.length).map((_, i) => vertices[3 * used[Math.floor(i / 3)] + (i % 3)]),
    triangles: kept.map((vertex) => renumbered[vertex]),
    values:
      valuesAt === "face"
        ? values.filter((_, face) => !isInSolid(tags[face]))
        : Float32Array.from(used, (vertex) => values[vertex]),
    valuesAt,
  };
}

function valuePiece(output: Output, entry: Entry, geometryFile: string, isSlice: boolean): Piece {
  const geometry = output.cached(() => output.attempt(geometryFile, readTriangleFile));
  return {
    entry,
    frames: once(() => scanValueFile(output, entry.file)),
    read(frames, frame, raw) {
      const { values, valuesAt } = readValueFrame(frames, frame);
      const shape = values.length > 0 ? geometry() : null;
      if (!shape) return null;
      if (values.length !== (valuesAt === "face" ? shape.triangles : shape.vertices).length / 3) {
        output.warn(entry.file, `${entry.file} is left out: its values do not fit the triangles of ${geometryFile}.`);
        return null;
      }
      if (isSlice && !raw) return withoutSolids(shape, values, valuesAt);
      return { vertices: shape.vertices.slice(), triangles: shape.triangles.slice(), values, valuesAt };
    },
  };
}

/** The pieces that have both their values and their triangles. */
function valuePieces(
  output: Output,
  all: (Entry & { geometryFile?: string })[],
  title: string,
  isSlice: boolean,
): Piece[] {
  const { cutFaceFiles, chid } = output.smv;
  const withTriangles = output.present(all, `"${title}"`).map((entry) => {
    // CGEOM does not say which mesh it belongs to, but its file name does.
    const named = cutFaceFiles.find((file) => Number(/_(\d+)\.gcf$/i.exec(file)?.[1]) === entry.mesh);
    return {
      entry,
      mesh: entry.mesh,
      dataFile: entry.file,
      file: entry.geometryFile ?? named ?? `${chid}_${entry.mesh}.gcf`,
    };
  });
  return output.present(withTriangles, `"${title}"`).map(({ entry, file }) => valuePiece(output, entry, file, isSlice));
}

export function geomBoundaries(output: Output): Surface[] {
  return groupOverMeshes(output.smv.geomBoundaries, ({ name }) => name).flatMap((all) => {
    const names = output.names.take(`geom-boundary.${slug(all[0].name)}`, `${heading(all[0].name)} on GEOM`);
    return surfaceOf(
      output,
      { ...names, kind: "geom-boundary", group: ["Boundaries"] },
      valuePieces(output, all, names.title, false),
    );
  });
}

export function geomSlice(output: Output, { id, title, pieces, bounds, plane, notes }: SliceGroup): Surface[] {
  const { label, cellCentered } = pieces[0];
  const info = { id, title, bounds, plane, notes, label, cellCentered, kind: "geom-slice", group: ["Slices"] };
  return surfaceOf(output, info, valuePieces(output, pieces, title, true));
}
