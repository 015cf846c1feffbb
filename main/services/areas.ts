import type { Area } from "../../preload/contract/index.ts";

export type PoolArea = Exclude<Area, "host">;

/** The handlers of each area. A worker loads them on first use; the main process never does. */
export const AREA_HANDLERS: Record<PoolArea, () => Promise<{ handlers: object }>> = {
  tables: () => import("./tables.ts"),
  fields: () => import("./fields.ts"),
  points: () => import("./points.ts"),
  scene: () => import("./scene.ts"),
  exports: () => import("./exports.ts"),
  ledsa: () => import("./ledsa.ts"),
  studies: () => import("./studies.ts"),
  design: () => import("./design.ts"),
  designEditor: () => import("./design-editor.ts"),
  review: () => import("./review.ts"),
  measure: () => import("./measure.ts"),
  campaigns: () => import("./campaigns.ts"),
  chapter: () => import("./chapter.ts"),
};
