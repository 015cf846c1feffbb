// What has no plane of its own, as a field in the plane that is judged: a device's reading, and the layer height.
import { layoutOf, lazyField, memoryField, once } from "../../field/build.ts";
import { blockSize, cellAxis, flatAxis } from "../../field/grid/axis.ts";
import { covers, finestFirst, highEnd, lowEnd, sharedLength } from "../../field/grid/grid.ts";
import { readMasked } from "../../field/grid/masked.ts";
import type { Axis, Block, Field, Run, Table, Values } from "../../field/model.ts";
import { gasFields } from "../derived/quantities.ts";
import { twoZonesOf } from "../layer/two-zone.ts";
import { countBelow, NOISE } from "../storeys/solid-columns.ts";
import { geometryOf, type Spaces, spacesOf } from "../storeys/spaces.ts";
import { floorBlocks } from "./floor.ts";

export const STAND_IN = "stand-in";

export function devicesNamed(run: Run, id: string): Table[] {
  return run.datasets.filter(
    (each): each is Table => each.shape === "table" && each.kind === "device" && each.name === id,
  );
}

export function deviceStandIn(run: Run, device: Table, height: number): Field {
  const { min, max } = geometryOf(run).bounds;
  const { id, name, unit, title, files } = device;
  const readings = once(() => device.read(0));
  return memoryField({
    ...{ id, name, unit, title, files },
    kind: STAND_IN,
    cellCentered: true,
    times: device.times(),
    blocks: [{ axes: [cellAxis([min[0], max[0]]), cellAxis([min[1], max[1]]), flatAxis(height)] }],
    values: (_, frame) => [readings()[frame]],
  });
}

const facesOf = ({ at, coordinates, edges }: Axis): Float64Array => (at === "node" ? coordinates : edges);
const cellOf = (faces: Float64Array, at: number): number =>
  Math.max(0, Math.min(faces.length - 2, countBelow(faces, at) - 1));

/** The value of a cell: its own, or the mean of its eight nodes. */
function cellValue({ axes }: Block, values: Values, i: number, j: number, k: number): number {
  const [nx, ny] = [axes[0].coordinates.length, axes[1].coordinates.length];
  const first = i + nx * (j + ny * k);
  if (axes[0].at === "cell") return values[first];
  let sum = 0;
  for (let corner = 0; corner < 8; corner++)
    sum += values[first + (corner & 1) + nx * (((corner >> 1) & 1) + ny * (corner >> 2))];
  return sum / 8;
}

/** NaN unless the slice holds the whole column from floor to ceiling. Under the open sky, it ends where the data do. */
function layerHeights(spaces: Spaces, field: Field, plane: Block, frame: number, clear: number): Float32Array {
  const all = field.blocks();
  const stacked = finestFirst(all)
    .filter((index) => sharedLength(all[index], plane, 0) > NOISE && sharedLength(all[index], plane, 1) > NOISE)
    .map((index) => ({ block: all[index], values: once(() => readMasked(field, index, frame)) }));
  const [xs, ys, [height]] = plane.axes.map(({ coordinates }) => coordinates);
  const [temperatures, thicknesses]: number[][] = [[], []];
  return new Float32Array(blockSize(plane)).map((_, cell) => {
    const [x, y] = [xs[cell % xs.length], ys[Math.floor(cell / xs.length)]];
    const space = spaces.around(x, y, height) ?? spaces.around(x, y, height + 2 * NOISE);
    if (!space) return NaN;
    let [z, count] = [space.floor, 0];
    while (z < space.ceiling - NOISE) {
      const next = stacked.find(
        ({ block: { axes } }) =>
          z > lowEnd(axes[2]) - NOISE && z < highEnd(axes[2]) - NOISE && covers(axes[0], x, 0) && covers(axes[1], y, 0),
      );
      if (!next && space.ceiling === Infinity) break;
      if (!next) return NaN;
      const faces = next.block.axes.map(facesOf);
      const [i, j] = [cellOf(faces[0], x), cellOf(faces[1], y)];
      for (let k = cellOf(faces[2], z + NOISE); k + 1 < faces[2].length && z < space.ceiling - NOISE; k++) {
        const top = Math.min(faces[2][k + 1], space.ceiling);
        temperatures[count] = cellValue(next.block, next.values(), i, j, k);
        thicknesses[count++] = top - z;
        z = top;
      }
    }
    const { height: level, hasUpperLayer } = twoZonesOf(temperatures, thicknesses, count);
    return hasUpperLayer ? level : Math.max(level, clear);
  });
}

/** One for each 3D slice of temperature. A column without an upper layer reads at least `clear`, however low it is. */
export function layerStandIns(run: Run, height: number, clear: number): { field: Field; isOnNodes: boolean }[] {
  const slices = gasFields(run).filter(
    ({ name, spans, kind }) => kind !== "smoke3d" && spans.length === 3 && name.toUpperCase() === "TEMPERATURE",
  );
  const meshes = floorBlocks(run, height, "cell");
  // Rounded up, since the heights are kept in single precision.
  const least = clear + 1e-5 * Math.abs(clear);
  return slices.flatMap((slice) => {
    const own = slice.blocks().filter(({ axes }) => covers(axes[2], height, NOISE));
    const blocks = own.flatMap(({ mesh, axes }): Block[] =>
      meshes.some((each) => each.mesh === mesh)
        ? [{ mesh, axes: [cellAxis(facesOf(axes[0])), cellAxis(facesOf(axes[1])), flatAxis(height)] }]
        : [],
    );
    if (blocks.length === 0) return [];
    const field = lazyField({
      ...layoutOf(blocks),
      id: slice.id,
      name: "Layer height",
      unit: "m",
      title: slice.title,
      files: slice.files,
      kind: STAND_IN,
      times: () => slice.times(),
      blocks: () => blocks,
      read: (block, frame, { span } = {}) =>
        layerHeights(spacesOf(run), slice, blocks[block], frame, least).subarray(...(span ?? [])),
    });
    return [{ field, isOnNodes: !slice.cellCentered }];
  });
}
