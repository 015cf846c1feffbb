// A crowd: the trajectories of an egress simulation, and how they fit the fire's place and time. Free of Node.
import { z } from "zod";
import { beforeTravel } from "./before-travel.ts";

const name = z.string().min(1).max(200);
const file = z.string().min(1).max(4096);
const coordinate = z.number().min(-1e8).max(1e8);

export const LENGTH_UNITS = ["m", "cm", "mm", "ft"] as const;
export const DEFAULT_MAP_CELL = 0.6;

export const trajectorySettings = z.strictObject({
  name: name.optional(),
  /** From the project's folder. Several are repeats of one simulation. Without any, the scenario's own FDS+Evac people. */
  file: z.union([file, z.array(file).min(1).max(200)]).optional(),
  /** It holds only in the scenarios of these names. */
  scenarios: z.array(name).min(1).max(1000).optional(),
  /** The time of the fire at which the file's clock reads 0. */
  start: z.union([z.number().nonnegative(), z.strictObject(beforeTravel)]).optional(),
  /** The simulation ran until the last person had left. Most files cannot show that. */
  complete: z.boolean().optional(),
  /** The level of the storey that everyone is on, in place of the file's z. */
  floor: coordinate.optional(),
  /** Metres that are added to x, y and z. */
  offset: z.array(coordinate).min(2).max(3).optional(),
  /** For a file that does not state them. */
  unit: z.enum(LENGTH_UNITS).optional(),
  frameRate: z.number().positive().optional(),
  /** The side of the maps' cells, and a corner of one, in metres. */
  cell: z.number().min(0.2).max(10).multipleOf(0.1).optional(),
  cellCorner: z.tuple([coordinate, coordinate]).optional(),
  /** Of the repeats' times. By default the latest counts. */
  percentile: z.number().min(50).max(100).optional(),
});

export type CrowdSettings = z.infer<typeof trajectorySettings>;

export const filesOf = ({ file: given = [] }: CrowdSettings): string[] => [given].flat();

/** Its own name, or that of its first file. */
export const crowdName = (crowd: CrowdSettings): string =>
  crowd.name ??
  filesOf(crowd)
    .at(0)
    ?.replace(/^.*[/\\]/, "") ??
  "FDS+Evac";
