// The study file: all that a design study needs beside the runs. Free of Node, so the app's editor checks with it too.
import { z } from "zod";
import { storeyEdit } from "../storeys/edits.ts";
import { criterionFields, criterionFault } from "../tenability/criterion-schema.ts";
import { beforeTravel } from "./parts/before-travel.ts";
import { chapterSettings } from "./parts/chapter.ts";
import { trajectorySettings } from "./parts/trajectories.ts";
import { underlaySettings } from "./parts/underlays.ts";

export const STUDY_FILE = "plumescope-study.json";
export const STUDY_FILE_VERSION = 1;

const name = z.string().min(1).max(200);
const prose = z.string().max(5000);
const coordinate = z.number().min(-1e8).max(1e8);
const point = z.tuple([coordinate, coordinate]);
const duration = z.number().nonnegative();
const heightAbove = z.number().positive().max(100);

/** An outline that makes no polygon is not refused here: it costs only its own rows. */
const polygon = z.array(point).max(5000);

const scenario = z.strictObject({
  /** The run's folder or .smv file, from the project's folder, with forward slashes. */
  run: z.string().min(1).max(1000),
  name: name.optional(),
  description: prose.optional(),
  skip: z.boolean().optional(),
});

const criterion = z
  .strictObject({
    ...criterionFields,
    /** In place of the study's height above the floor. */
    above: heightAbove.optional(),
    /** It holds only in the zones of these names. */
    zones: z.array(name).min(1).max(1000).optional(),
  })
  .superRefine(criterionFault);

const rsetParts = z
  .strictObject({
    ...beforeTravel,
    /** Seconds, metres at a speed, or the walk along the route of this name. */
    travel: z
      .union([
        duration,
        z.strictObject({ distance: duration, speed: z.number().positive().optional() }),
        z.strictObject({ route: name }),
      ])
      .optional(),
  })
  .refine((parts) => Object.values(parts).some((part) => part !== undefined), { error: "give at least one part" });

/** "trajectories": the last time that anyone of the scenario's crowds is in the zone. */
const rset = z.union([duration, rsetParts, z.literal("trajectories")]);

const zone = z.strictObject({
  name,
  /** A storey's level. */
  floor: coordinate,
  polygon,
  rset: rset.optional(),
});

const leftOutArea = z.strictObject({
  name: name.optional(),
  /** Without a level, it is left out of every storey. */
  floor: coordinate.optional(),
  polygon,
  /** It is left out only in the scenarios of these names. */
  scenarios: z.array(name).min(1).max(1000).optional(),
});

const route = z.strictObject({
  name,
  /** The level of the storey where it begins. From there it follows the floor, up and down stairs. */
  floor: coordinate,
  points: z.array(point).max(1000),
  /** In clear air, in m/s. */
  speed: z.number().positive().optional(),
  /** When the walker sets off. */
  start: z.union([z.number(), z.strictObject(beforeTravel)]).optional(),
  slowedBySmoke: z.boolean().optional(),
});

export const designStudySchema = z.strictObject({
  title: name.optional(),
  /** Names, order and exceptions. Every other FDS run in the folder is a scenario too, after these. */
  scenarios: z.array(scenario).max(1000).optional(),
  storeys: z.array(storeyEdit).max(500).optional(),
  zones: z.array(zone).max(1000).optional(),
  leftOut: z.array(leftOutArea).max(1000).optional(),
  /** The distance that is left out around each burner, in metres. */
  clearance: duration.optional(),

  /** The ID or name of a preset. `criteria` are judged as well. */
  preset: name.optional(),
  criteria: z.array(criterion).min(1).max(24).optional(),
  /** Where `criteria` come from, for the chapter to cite. */
  criteriaSource: prose.optional(),
  visibilityFactor: z.number().positive().optional(),
  activity: z.enum(["rest", "light", "heavy"]).optional(),

  /** The height over the local floor, in metres. */
  above: heightAbove.optional(),
  /** How far from that height a slice may lie, in metres. */
  tolerance: duration.optional(),
  /** The part of a zone's walkable area that must fail. 0 is any cell. */
  share: z.number().min(0).max(1, { error: "give a share from 0 to 1, such as 0.05 for 5%" }).optional(),
  /** For how many seconds it must fail. */
  hold: duration.optional(),

  /** Of the zones that have none of their own. */
  rset: rset.optional(),
  /** A zone passes if ASET is at least RSET × `safetyFactor` + `safetyMargin`. */
  safetyFactor: z.number().min(1).optional(),
  safetyMargin: duration.optional(),
  routes: z.array(route).max(200).optional(),

  underlays: z.array(underlaySettings).max(500).optional(),
  trajectories: z.array(trajectorySettings).max(1000).optional(),
  chapter: chapterSettings.optional(),
});

export type DesignStudy = z.infer<typeof designStudySchema>;
export type ScenarioEntry = z.infer<typeof scenario>;
export type DesignCriterion = z.infer<typeof criterion>;
export type Zone = z.infer<typeof zone>;
export type LeftOutArea = z.infer<typeof leftOutArea>;
export type DesignRoute = z.infer<typeof route>;
export type RsetSetting = z.infer<typeof rset>;
export type RsetPartSettings = z.infer<typeof rsetParts>;
