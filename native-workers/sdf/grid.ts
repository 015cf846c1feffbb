// Where the values of a plain variable lie.
import { cellAxis, nodeAxis } from "../field/grid/axis.ts";
import type { Axis, Bounds, Quantity, Vec3 } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import type { Dump } from "./dump.ts";
import { coordinateSpans, type MeshAxis, type MeshBlock, STAGGERS, type VariableBlock } from "./format.ts";
import { readValues } from "./values.ts";

export const INDEX_AXES: Quantity[] = ["i", "j", "k"].map((name) => ({ name, unit: "" }));

export const isDistribution = ({ name }: VariableBlock): boolean => name.startsWith("dist_fn/");

/** "X" becomes "x", as for every other run; other labels stay. */
export function axisQuantity({ label, unit }: MeshAxis): Quantity {
  return { name: /^[XYZ]$/.test(label) ? label.toLowerCase() : label, unit };
}

export function meshBounds({ axes }: MeshBlock): Bounds {
  const corner = (pick: (a: number, b: number) => number): Vec3 =>
    [0, 1, 2].map((i) => (axes[i] ? pick(axes[i].min * axes[i].mult, axes[i].max * axes[i].mult) : 0)) as Vec3;
  return { min: corner(Math.min), max: corner(Math.max) };
}

/** True if the variable has one value for each node or each cell along every axis of the mesh. */
export function fitsMesh({ dims }: VariableBlock, mesh: MeshBlock): boolean {
  return (
    mesh.kind === "plain-mesh" &&
    dims.length === mesh.dims.length &&
    dims.every((size, axis) => size === mesh.dims[axis] || size === mesh.dims[axis] - 1)
  );
}

/** Bins around their centres; the outer ones are as wide as their neighbours. */
function binAxis(centres: ArrayLike<number>): Axis {
  const axis = nodeAxis(centres);
  const { edges } = axis;
  const count = centres.length;
  if (count < 2) return axis;
  edges[0] = 2 * centres[0] - edges[1];
  edges[count] = 2 * centres[count - 1] - edges[count - 1];
  return { ...axis, at: "cell" };
}

export function indexAxis(size: number): Axis {
  return binAxis(Float64Array.from({ length: size }, (_, i) => i));
}

/** The axes of a variable that fits its mesh. `dump` is the file that holds the mesh. */
export function variableAxes(variable: VariableBlock, mesh: MeshBlock, dump: Dump, raw = false): Axis[] {
  const onNodes = STAGGERS.indexOf(variable.stagger ?? "CellCentre");
  return coordinateSpans(mesh).map((span, axis) => {
    const nodes = readValues(dump, mesh, span, raw ? 1 : mesh.axes[axis].mult);
    if (!nodes.every((node, i) => Number.isFinite(node) && (i === 0 || node >= nodes[i - 1]))) {
      const cause = `its ${mesh.axes[axis].label} coordinates do not rise`;
      throw new InputError(`Mesh "${mesh.id}" of ${dump.name} cannot be used: ${cause}.`, { file: dump.file.path });
    }
    if (variable.dims[axis] === nodes.length) return isDistribution(variable) ? binAxis(nodes) : nodeAxis(nodes);
    // EPOCH leaves out the first face: value i lies on the upper face of cell i.
    return onNodes & (1 << axis) ? nodeAxis(nodes.subarray(1)) : cellAxis(nodes);
  });
}
