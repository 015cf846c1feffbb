import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { blockShape } from "../../../native-workers/field/grid/axis.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import type { Field, Run } from "../../../native-workers/field/model.ts";
import { open } from "../../../native-workers/fds/reader.ts";
import { EXAMPLE, FIXTURES, scratchCopy } from "../../support/files.ts";

export const ROOM = join(EXAMPLE, "two_mesh_room");
export const SMOKY = join(EXAMPLE, "smoky_room");
export const fixture = (name: string) => join(FIXTURES, "fds", name);

export const openRoom = (folder = ROOM) => open(join(folder, "two_mesh_room.smv"));
export const fieldOf = (run: Run, id: string) => findShaped(run, id, "field");
export const tableOf = (run: Run, id: string) => findShaped(run, id, "table");
export const messages = (run: Run) =>
  run
    .warnings()
    .map(({ message }) => message)
    .join("\n");

/** A copy of the two-mesh room, and the paths of its files by what follows the CHID. */
export function roomCopy() {
  const folder = scratchCopy(ROOM);
  return { folder, file: (end: string) => join(folder, `two_mesh_room${end}`) };
}

/** Changes a text file byte for byte. */
export function edit(path: string, change: (text: string) => string) {
  writeFileSync(path, change(readFileSync(path, "latin1")), "latin1");
}

/** Every sample of a field that lies at a point. */
export function samplesAt(field: Field, at: number[], facing?: number) {
  return field.blocks().flatMap((each, block) => {
    const [i, j, k] = each.axes.map(({ coordinates }, axis) =>
      coordinates.findIndex((value) => Math.abs(value - at[axis]) < 2e-4),
    );
    const [nx, ny] = blockShape(each);
    return Math.min(i, j, k) < 0 || (facing && each.facing !== facing)
      ? []
      : [{ block, offset: i + nx * (j + ny * k) }];
  });
}

/** The values of a frame that are no placeholders. */
export function liveValues(field: Field, frame: number) {
  return field.blocks(frame).flatMap((_, block) => {
    const solid = field.solid(block, frame);
    return [...field.read(block, frame)].filter((_, offset) => !solid?.[offset]);
  });
}

/** A Fortran record. */
export function record(payload: Buffer | Int32Array | Float32Array) {
  const length = Buffer.from(Int32Array.of(payload.byteLength).buffer);
  return Buffer.concat([length, Buffer.from(payload.buffer, payload.byteOffset, payload.byteLength), length]);
}
