// What a .smv file says, in its own terms.
import type { Colour, Mesh } from "../../field/geometry.ts";
import type { Bounds, Quantity, Vec3 } from "../../field/model.ts";
import type { SmvHvac } from "./hvac.ts";

/** First and last node along x, y and z in turn. */
export type Box = [i0: number, i1: number, j0: number, j1: number, k0: number, k1: number];

export interface SmvMesh extends Mesh {
  /** The lines of its OBST, VENT and CVENT entries. A listing does not need them, so they are parsed later. */
  obstructionLines: string[];
  ventLines: string[];
  roundVentLines: string[];
  /** How many of the last vents stand for the outer walls. */
  wallVents: number;
}

export interface SmvSurface {
  name: string;
  colour: Colour;
}

export interface SmvDevice {
  id: string;
  quantity?: string;
  position: Vec3;
  bounds?: Bounds;
}

export interface ParticleClass {
  name: string;
  colour: number[];
  quantities: Quantity[];
}

/** An obstruction, vent or device changes its state. */
export interface Switch {
  kind: "obstruction" | "vent" | "round-vent" | "device";
  mesh: number;
  /** The position in the mesh's list, or in that of the devices, from 1. */
  index: number;
  /** Devices only: the ID. */
  name?: string;
  time: number;
  state: boolean;
  /** How far the true time may lie from the rounded one. */
  doubt: number;
}

export interface Entry extends Quantity {
  mesh: number;
  file: string;
}

export interface SliceEntry extends Entry {
  cellCentered: boolean;
  /** Absent in FDS 5. */
  box?: Box;
  label?: string;
  /** Which &SLCF line it comes from; absent before FDS 6.7.1. */
  number?: number;
  /** Terrain slices only. */
  aboveGround?: number;
  /** Slices cut by GEOM only. */
  geometryFile?: string;
}

export interface BoundaryEntry extends Entry {
  cellCentered: boolean;
}

export interface SmokeEntry extends Entry {
  massExtinction?: number;
}

export interface IsosurfaceEntry extends Entry {
  colouredBy?: Quantity & { file: string };
}

export interface Plot3dEntry {
  mesh: number;
  file: string;
  time: number;
  quantities: Quantity[];
}

export interface ParticleEntry {
  mesh: number;
  file: string;
  people: boolean;
  /** People only: how far the middle of their mesh lies above its floor. */
  aboveFloor?: number;
  /** Positions in the list of classes, from 1. */
  classes: number[];
}

export interface DataEntries {
  slices: SliceEntry[];
  boundaries: BoundaryEntry[];
  smoke: SmokeEntry[];
  plot3d: Plot3dEntry[];
  particles: ParticleEntry[];
  isosurfaces: IsosurfaceEntry[];
  geomBoundaries: (Entry & { geometryFile?: string })[];
}

export interface Smv extends DataEntries {
  chid: string;
  title: string;
  version: string | null;
  inputFile: string | null;
  startTime: number | null;
  endTime: number | null;
  meshCount: number | null;
  meshes: SmvMesh[];
  surfaces: SmvSurface[];
  devices: SmvDevice[];
  particleClasses: ParticleClass[];
  peopleClasses: ParticleClass[];
  switches: Switch[];
  tables: { kind: string; file: string }[];
  hvac: SmvHvac;
  bodyFiles: string[];
  cutFaceFiles: string[];
  textureOrigin?: Vec3;
  fireRange?: number[];
  temperatureRange?: number[];
  /** Every data file named, in lower case. */
  named: Set<string>;
  /** Entries that could not be read, as sentences. */
  faults: string[];
}
