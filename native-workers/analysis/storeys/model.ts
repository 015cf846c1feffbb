// Storeys as plain data. Free of Node.
import type { Block } from "../../field/model.ts";
import type { Study } from "../study.ts";

export type PlanPoint = [x: number, y: number];
export type PlanRectangle = [left: number, bottom: number, right: number, top: number];

/** The clear height that makes a surface walkable, in metres. */
export const HEADROOM = 1.8;

export interface Storey {
  /** The user's name for it, or "Storey at 3.5 m". */
  name: string;
  /** The level on this run's grid. Where the meshes differ, that of the largest part; of a slope, its lowest. */
  z: number;
  /** The level as the input or the study file gives it. It is alike in all scenarios, so zones should name this one. */
  drawnZ: number;
  /** The lowest and the highest level of its floor on the grid. */
  levels: [number, number];
  /** Walkable square metres. 0 if the run has no floor where the study file names one. */
  area: number;
  bounds: PlanRectangle | null;
  origin: "found" | "added" | "moved";
  /** Places without a roof count too. */
  outdoors: boolean;
  sloping: boolean;
}

/** A storey from above. The arrays hold the cells of the blocks in turn, x fastest. */
export interface StoreyPlan {
  storey: Storey;
  /** One for each mesh that holds a part of the floor. */
  blocks: Block[];
  /** The level of the floor in each walkable cell, and NaN elsewhere. */
  floor: Float32Array;
  /** The obstructions that stand on the floor, up to head height. Thin ones have no width. */
  walls: PlanRectangle[];
  /** The outlines of the burners that stand on it. */
  burners: PlanRectangle[];
  /** The walls at head height, at which a burner's clearance ends. Empty without a burner. */
  screens: PlanRectangle[];
}

export interface Storeys extends Study<{ study?: string }> {
  run: string;
  /** Lowest first. */
  storeys: Storey[];
}

/** The room around a point, as an outline for a zone. */
export interface ProposedZone {
  floor: number;
  polygon: PlanPoint[];
  /** Walkable square metres. */
  area: number;
}
