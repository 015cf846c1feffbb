// FDS+Evac's _evac.fed: the gas at head height on each floor, as the people meet it. See EVAC_MESH_EXCHANGE in evac.f90.
import { flatAxis, blockBounds } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import type { Block, Field, Quantity } from "../field/model.ts";
import type { BinaryFile } from "../io/binary-file.ts";
import { type FrameLayout, type Frames, scanFrames } from "./binary/frames.ts";
import { damaged, Records, recordSize, Window } from "./binary/records.ts";
import { deckLines } from "./deck.ts";
import { axisBetween, tidy } from "./grid.ts";
import { meshField, type Part } from "./mesh-field.ts";
import { metres, slug } from "./names.ts";
import type { Output } from "./output.ts";
import type { SmvMesh } from "./smv/model.ts";
import type { Solids } from "./solid/solids.ts";

/** In the order of a cell's record. */
const QUANTITIES: (Quantity & { title: string })[] = [
  { name: "FED RATE", title: "FED rate", unit: "1/s" },
  { name: "SOOT DENSITY", title: "Soot density", unit: "mg/m3" },
  { name: "GAS TEMPERATURE", title: "Gas temperature", unit: "K" },
  { name: "RADIATIVE FLUX", title: "Radiative flux", unit: "W/m2" },
];
const TEMPERATURE = 2;
const USUAL_HEAD_HEIGHT = 1.6;

const TIME_BYTES = 8;
/** A floor begins with four integers, and has a record of four values for each cell. */
const CELL_BYTES = 16;
const CELL_RECORD = recordSize(CELL_BYTES);

interface Floor {
  mesh: SmvMesh;
  /** Of the head. */
  z: number;
  /** Where its records begin and end within a frame. */
  start: number;
  end: number;
}

/** The meshes that hold people. */
function floorsOf(output: Output): Floor[] {
  const given = deckLines(output, "PERS")?.flatMap((line) => parseFloat(line.get("HUMAN_SMOKE_HEIGHT") ?? "") || []);
  const headHeight = given?.at(-1) ?? USUAL_HEAD_HEIGHT;
  let end = recordSize(TIME_BYTES);
  return output.smv.meshes.flatMap((mesh) => {
    const aboveFloor = output.smv.particles.find((entry) => entry.mesh === mesh.number)?.aboveFloor;
    if (aboveFloor === undefined) return [];
    const z = tidy((mesh.bounds.min[2] + mesh.bounds.max[2]) / 2 - aboveFloor + headHeight);
    return [{ mesh, z, start: end, end: (end += CELL_RECORD * (1 + mesh.cells[0] * mesh.cells[1])) }];
  });
}

/** The records between frames, of corridors and devices, differ by version and are stepped over. */
function frameLayout(file: BinaryFile, floors: Floor[]): FrameLayout {
  const isFloor = (window: Window, at: number, { cells }: SmvMesh): boolean =>
    window.isRecord(at, CELL_BYTES) &&
    [cells[0], cells[1], 1, QUANTITIES.length].every((count, i) => window.int(at + 4 + 4 * i) === count);
  const isFrame = (window: Window, at: number): boolean =>
    window.isRecord(at, TIME_BYTES) && isFloor(window, at + floors[0].start, floors[0].mesh);
  const nextFrame = (window: Window, from: number): number => {
    let at = from;
    while (!isFrame(window, at) && window.isRecord(at, window.int(at))) at += recordSize(window.int(at));
    return at;
  };
  const records = new Records(file);
  const [[format], [count]] = [records.ints(1), records.ints(4, 6)];
  const start = nextFrame(new Window(file), records.position);
  if (format >= 0 || count !== floors.length || (start >= file.size && start > records.position + CELL_RECORD)) {
    throw damaged(file, "its floors are not those of the .smv");
  }
  return {
    start,
    timeBytes: TIME_BYTES,
    end: (window, at) =>
      isFrame(window, at) && floors.every((floor) => isFloor(window, at + floor.start, floor.mesh))
        ? nextFrame(window, at + floors[floors.length - 1].end)
        : NaN,
  };
}

function floorPart(solids: Solids, floor: Floor, block: Block, quantity: number, frames: () => Frames | null): Part {
  const [nx, ny] = floor.mesh.cells;
  return {
    block,
    source: 0,
    packed: true,
    solid: solids.gasMask(floor.mesh, block, [0, 0, 0], true),
    read(frame, target, start) {
      const found = frames();
      if (!found) return;
      const words = CELL_RECORD / 4;
      const position = found.positions[frame] + floor.start + CELL_RECORD;
      const records = found.file.readInto(new Float32Array(words * nx * ny), position);
      for (let i = 0; i < target.length; i++) {
        // Here y runs fastest. A cell that no fire mesh covers has 0 K.
        const first = words * (((start + i) % nx) * ny + Math.floor((start + i) / nx)) + 1;
        target[i] = records[first + TEMPERATURE] > 0 ? records[first + quantity] : NaN;
      }
    },
  };
}

export function fedGridFields(solids: Solids): Field[] {
  const { output } = solids;
  const file = output.beside.get("_evac.fed");
  if (!file || output.present([{ file }], "the gas at head height").length === 0) return [];
  const floors = floorsOf(output);
  if (floors.length === 0) output.warn(file, `Not read: ${file} (the .smv names no floor with people).`, []);
  const frames = once(() => output.attempt(file, (opened) => scanFrames(output, file, frameLayout(opened, floors))));
  return floors.flatMap((floor) => {
    const { mesh, z } = floor;
    const [x, y] = [0, 1].map((axis) => axisBetween(mesh.nodes[axis], 0, mesh.cells[axis], true));
    const block: Block = { axes: [x, y, flatAxis(z)], mesh: mesh.number };
    return QUANTITIES.map(({ title, ...quantity }, i) =>
      meshField(
        output,
        {
          ...output.names.take(
            `fed-grid.${slug(quantity.name)}.${slug(mesh.name)}`,
            `${title}, z = ${metres(z)} m (${mesh.name})`,
          ),
          ...{ ...quantity, kind: "fed-grid", group: ["Evacuation"], files: [file], cellCentered: true },
          spans: [0, 1],
          plane: { axis: 2, position: z },
          bounds: blockBounds(block),
          notes: ["Each cell holds the value of the fire mesh's cell at head height."],
        },
        { parts: () => [floorPart(solids, floor, block, i, frames)], sources: () => [frames()] },
      ),
    );
  });
}
