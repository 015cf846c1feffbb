import { InputError } from "../../io/errors.ts";
import { onSide } from "../grid/border.ts";
import { cutPlane } from "./cut.ts";
import { facingText } from "../datasets/describe.ts";
import type { Side } from "../grid/grid.ts";
import type { Facing, Field, Plane, Run } from "../model.ts";
import { hasPatches, normalOf, selectPatches } from "./patches.ts";

/** A part of a field, as plain data. */
export interface FieldSelection {
  /** A cut through a field; of boundary data, the patches in that plane. */
  plane?: Plane;
  side?: Side;
  facing?: Facing;
  /** An obstruction's `id` or unique name, or null for the outer walls. */
  obstruction?: string | null;
}

function obstructionId(run: Pick<Run, "name" | "geometry">, given: string): string {
  const all = run.geometry?.().obstructions ?? [];
  if (all.some(({ id }) => id === given)) return given;
  const named = all.filter(({ name }) => name.toLowerCase() === given.toLowerCase());
  if (named.length === 1) return named[0].id;
  throw new InputError(
    named.length === 0
      ? `${run.name} has no obstruction "${given}". "plumescope info" lists them.`
      : `"${given}" fits ${named.length} obstructions of ${run.name}. Use an ID, such as ${named[0].id}.`,
  );
}

function selectFaces(run: Pick<Run, "name" | "geometry">, field: Field, selection: FieldSelection): Field {
  const { plane, facing, obstruction } = selection;
  if (plane && facing === undefined) {
    throw new InputError(
      `"${field.title}" lies on faces, so a plane of it needs a facing too, such as ${plane.axis + 1}.`,
    );
  }
  if (plane && facing !== undefined && plane.axis !== normalOf(facing)) {
    throw new InputError(
      `Faces that look towards ${facingText(facing)} lie in no plane of constant ${"xyz"[plane.axis]}.`,
    );
  }
  const id = typeof obstruction === "string" ? obstructionId(run, obstruction) : obstruction;
  return selectPatches(field, { facing, obstruction: id, position: plane?.position });
}

/** The chosen part as a lazy field; the field itself if nothing is chosen. */
export function selectField(run: Pick<Run, "name" | "geometry">, field: Field, selection: FieldSelection): Field {
  const { plane, side, facing, obstruction } = selection;
  const wantsFaces = facing !== undefined || obstruction !== undefined;
  if ((wantsFaces || plane) && hasPatches(field)) return selectFaces(run, field, selection);
  if (wantsFaces) throw new InputError(`"${field.title}" is not boundary data, so it has no faces to choose from.`);
  if (plane) return cutPlane(field, plane, side);
  return side ? onSide(field, run.geometry?.().meshes ?? [], side) : field;
}
