// Every method, by area. The methods of area X are answered in the pool, by main/services/X.ts.
import type { z } from "zod";
import { campaignsMethods } from "./campaigns.ts";
import { designEditorMethods } from "./design-editor.ts";
import { designMethods } from "./design.ts";
import { chapterMethods } from "./chapter.ts";
import { exportsMethods } from "./exports.ts";
import { fieldsMethods } from "./fields.ts";
import { hostMethods } from "./host.ts";
import { ledsaMethods } from "./ledsa.ts";
import { measureMethods } from "./measure.ts";
import { pointsMethods } from "./points.ts";
import { reviewMethods } from "./review.ts";
import { sceneMethods } from "./scene.ts";
import { studiesMethods } from "./studies.ts";
import { tablesMethods } from "./tables.ts";
import type { Method } from "./method.ts";

export const AREAS = {
  host: hostMethods,
  tables: tablesMethods,
  fields: fieldsMethods,
  points: pointsMethods,
  scene: sceneMethods,
  exports: exportsMethods,
  ledsa: ledsaMethods,
  studies: studiesMethods,
  design: designMethods,
  designEditor: designEditorMethods,
  review: reviewMethods,
  measure: measureMethods,
  campaigns: campaignsMethods,
  chapter: chapterMethods,
};

export type Area = keyof typeof AREAS;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

export type Methods = Intersection<(typeof AREAS)[Area]>;
export type MethodName = keyof Methods;
export type InputOf<Name extends MethodName> = z.input<Methods[Name]["input"]>;
export type OutputOf<Name extends MethodName> = Methods[Name] extends Method<z.ZodType, infer Output> ? Output : never;
