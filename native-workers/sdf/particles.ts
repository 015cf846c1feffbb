// Point meshes, point variables and Lagrangian meshes as points. Each offers every variable of its species.
import { unionBounds } from "../field/grid/axis.ts";
import type { Attribute, Points, ReadOptions, Values } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import { coordinateSpans, isMesh, type MeshBlock, product, type VariableBlock } from "./format.ts";
import { axisQuantity, meshBounds } from "./grid.ts";
import { describe, type Frame, frameAt, type History, latest } from "./history.ts";
import { readValues, type Span } from "./values.ts";
import { windowNote } from "./window.ts";

const CHUNK_POINTS = 2 ** 16;
const COORDINATES = ["x", "y", "z"];
/** Stands in for the coordinates of particles that were written without them. */
const INDEX: Attribute = { id: "#", name: "Index", unit: "" };

type PointBlock = MeshBlock | VariableBlock;

const meshIdOf = (block: PointBlock): string => (isMesh(block) ? block.id : block.meshId);

/** "Particles/Px/Electron" gives "Px", and a probe's "forward/Px" does too. */
function shortName({ name, id }: VariableBlock): string {
  const parts = name.split("/");
  return parts[Math.min(1, parts.length - 1)].replaceAll("_", " ") || id;
}

/** "Grid/Particles/Electron" gives "Electron"; a subset keeps its name. */
function speciesName(meshId: string, mesh: MeshBlock | undefined): string {
  return (mesh?.name.replace(/^Grid\/(Particles\/)?/, "") || meshId.replace(/^grid\//, "")).replaceAll("/", " ");
}

/** Reads spans of one attribute. One that this dump does not hold for these points is all NaN. */
function attributeReader(
  { dump, block }: Frame<PointBlock>,
  id: string,
  options?: ReadOptions,
): (span: Span) => Values {
  if (id === INDEX.id) return ([start, end]) => new Float64Array(end - start).map((_, i) => start + i);
  const count = product(block.dims);
  const axis = COORDINATES.indexOf(id);
  const memory = new ArrayBuffer(8 * Math.min(count, CHUNK_POINTS));
  const mesh = dump.blocks.get(meshIdOf(block));
  if (isMesh(mesh) && mesh.kind !== "plain-mesh" && mesh.axes[axis] && product(mesh.dims) === count) {
    const [first] = coordinateSpans(mesh)[axis];
    const mult = options?.raw ? 1 : mesh.axes[axis].mult;
    return ([start, end]) => readValues(dump, mesh, [first + start, first + end], mult, memory);
  }
  const variable = dump.blocks.get(blockIdOf(id));
  if (axis < 0 && variable?.kind === "point-variable" && variable.dims[0] === count) {
    return (span) => readValues(dump, variable, span, options?.raw ? 1 : variable.mult, memory);
  }
  const shared = axis < 0 && variable?.kind === "constant" ? Number(variable.value) : NaN;
  return ([start, end]) => new Float64Array(memory, 0, end - start).fill(shared);
}

// A variable's attribute has its block's ID, unless that is taken by a coordinate.
const attributeIdOf = ({ id }: VariableBlock): string => (/^[xyz#]'*$/.test(id) ? `${id}'` : id);
const blockIdOf = (id: string): string => id.replace(/^([xyz#]'*)'$/, "$1");

export function pointSet(history: History<PointBlock>, all: Map<string, History>): Points {
  const block = latest(history);
  const meshId = meshIdOf(block);
  const meshFrames = history
    .map(({ dump }) => ({ dump, block: dump.blocks.get(meshId) }))
    .filter((each): each is Frame<MeshBlock> => isMesh(each.block) && each.block.kind !== "plain-mesh");
  const meshes = meshFrames.map((each) => each.block);
  const note =
    meshes.length > 0 ? windowNote(meshFrames) : `These particles were written without their positions ("${meshId}").`;
  const mesh = meshes.at(0);
  const variables = [...all.values()]
    .map(latest)
    .filter((each): each is VariableBlock => each.kind === "point-variable" && each.meshId === meshId);
  const coordinates = mesh?.axes.slice(0, 3).map((axis, i) => ({ id: COORDINATES[i], ...axisQuantity(axis) })) ?? [
    INDEX,
  ];
  const quantities = variables.map((each) => ({ id: attributeIdOf(each), name: shortName(each), unit: each.unit }));
  // Built with PER_SPECIES_WEIGHT, EPOCH writes one weight for all particles of a species.
  const weightName = `Particles/Weight/${(mesh ?? block).name.split("/").slice(2).join("/")}`;
  const sharedWeight = [...all.values()]
    .map(latest)
    .find(({ kind, name }) => kind === "constant" && name === weightName);
  if (sharedWeight) quantities.push({ id: sharedWeight.id, name: "Weight", unit: "" });
  const attributes = [...coordinates, ...quantities];
  const called = (name: string): string | undefined => quantities.find((each) => each.name.toLowerCase() === name)?.id;
  const species = speciesName(meshId, mesh);
  const filled = meshes.filter(({ dims }) => product(dims) > 0);
  return {
    ...describe(history),
    ...(block.kind !== "lagrangian-mesh" && {
      title: `${isMesh(block) ? "Positions" : shortName(block)}, ${species}`,
      group: ["Particles", species],
    }),
    ...(filled.length > 0 && { bounds: unionBounds(filled.map(meshBounds)) }),
    notes: note === undefined ? undefined : [note],
    shape: "points",
    coordinates: coordinates.map(({ id }) => id),
    primary: isMesh(block) ? undefined : attributeIdOf(block),
    weight: called("weight"),
    tag: called("id"),
    attributes: () => attributes,
    count: (frame) => product(frameAt(history, frame).block.dims),
    *chunks(frame, ids, options) {
      const unknown = ids.find((id) => !attributes.some((each) => each.id === id));
      if (unknown !== undefined) throw new InputError(`"${block.name}" has no attribute "${unknown}".`);
      const source = frameAt(history, frame);
      const readers = ids.map((id) => attributeReader(source, id, options));
      const count = product(source.block.dims);
      for (let start = 0; start < count; start += CHUNK_POINTS) {
        yield readers.map((read) => read([start, Math.min(count, start + CHUNK_POINTS)]));
      }
    },
  };
}
