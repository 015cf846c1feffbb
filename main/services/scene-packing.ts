// Obstructions and blocks as a few arrays. A building has 100,000 of them, which as objects would take seconds to send.
import type { Obstruction } from "../../native-workers/field/geometry.ts";
import type { Axis, Block } from "../../native-workers/field/model.ts";
import type { PackedBlocks, PackedSolids, SolidLook } from "../../preload/contract/scene.ts";

const sameNumbers = (a: Float64Array, b: Float64Array): boolean => a.every((value, i) => value === b[i]);

export function packBlocks(blocks: readonly Block[]): PackedBlocks {
  const axes: Axis[] = [];
  const byStart = new Map<number, number[]>();
  const numberOf = (axis: Axis): number => {
    const alike = byStart.get(axis.edges[0]) ?? [];
    const isSame = (other: Axis): boolean =>
      other === axis ||
      (other.edges.length === axis.edges.length &&
        other.at === axis.at &&
        sameNumbers(other.edges, axis.edges) &&
        sameNumbers(other.coordinates, axis.coordinates));
    const known = alike.find((number) => isSame(axes[number]));
    if (known !== undefined) return known;
    byStart.set(axis.edges[0], [...alike, axes.length]);
    // Copies, since a view would take its whole buffer along.
    return axes.push({ at: axis.at, coordinates: axis.coordinates.slice(), edges: axis.edges.slice() }) - 1;
  };
  const axisNumbers = new Int32Array(3 * blocks.length);
  const facings = new Int8Array(blocks.length);
  blocks.forEach((block, i) => {
    block.axes.forEach((axis, along) => (axisNumbers[3 * i + along] = numberOf(axis)));
    facings[i] = block.facing ?? 0;
  });
  return { axes, axisNumbers, facings };
}

export function packSolids(obstructions: readonly Obstruction[]): PackedSolids {
  const count = obstructions.reduce((sum, { pieces }) => sum + pieces.length, 0);
  const boxes = new Float64Array(6 * count);
  const owners = new Int32Array(count);
  const lookNumbers = new Int32Array(count);
  const looks: SolidLook[] = [];
  const known = new Map<string, number>();
  let at = 0;
  obstructions.forEach(({ pieces }, owner) => {
    for (const { bounds, surfaces, colours, exists } of pieces) {
      const look = { surfaces, colours, exists };
      const key = JSON.stringify(look);
      const number = known.get(key) ?? looks.push(look) - 1;
      known.set(key, number);
      boxes.set(bounds.min, 6 * at);
      boxes.set(bounds.max, 6 * at + 3);
      owners[at] = owner;
      lookNumbers[at++] = number;
    }
  });
  const ids = obstructions.map(({ id }) => id);
  return { boxes, owners, lookNumbers, looks, ids, names: obstructions.map(({ name }) => name) };
}
