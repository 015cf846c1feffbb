// A layout as it is stored.
import { z } from "zod";
import { withAbsolutePaths, withRelativePaths } from "./paths.ts";
import { unitsSchema } from "./units-schema.ts";

const share = z.number().min(0.1).max(0.9).catch(0.5);

const layoutSchema = z.object({
  panels: z.array(
    z.object({
      view: z.string(),
      run: z.string().optional(),
      dataset: z.string().optional(),
      state: z.record(z.string(), z.unknown()).catch({}),
    }),
  ),
  active: z.int().catch(0),
  maximised: z.boolean().catch(false),
  direction: z.enum(["columns", "rows"]).catch("columns"),
  split: z.object({ x: share, y: share }).catch({ x: 0.5, y: 0.5 }),
  /** Null stays at the last time. */
  time: z.number().nullable().catch(null),
  /** Only a named layout has them. */
  units: unitsSchema.optional().catch(undefined),
});

const storedSchema = z.object({
  version: z.literal(1),
  project: z.string(),
  /** Empty for the layout that was last on screen. */
  name: z.string(),
  /** Milliseconds since 1970. */
  saved: z.number(),
  layout: layoutSchema,
});

export type Layout = z.infer<typeof layoutSchema>;
export type StoredLayout = z.infer<typeof storedSchema>;

export function toStored(layout: Layout, project: string, name: string): StoredLayout {
  return { version: 1, project, name, saved: Date.now(), layout: withRelativePaths(layout, project) };
}

/** Undefined for what is damaged or comes from a newer release. */
export function readStored(value: unknown): StoredLayout | undefined {
  return storedSchema.safeParse(value).data;
}

/** The layout with the paths of the project as it lies now, on this system. */
export function fromStored({ layout }: StoredLayout, project: string): Layout {
  return withAbsolutePaths(layout, project);
}
