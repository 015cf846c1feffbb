import { z } from "zod";
import { COLOUR_MAPS } from "../../../preload/contract/display.ts";
import type { Attribute } from "../../../preload/contract/model.ts";
import { binCount, limits, type PointsOutline } from "../../../preload/contract/points.ts";

const axis = z
  .object({ attribute: z.string().nullable(), range: limits, log: z.boolean() })
  .default(() => ({ attribute: null, range: [null, null] as z.infer<typeof limits>, log: false }));

/** Null leaves the choice to the data. Limits are in the stored units. */
export const pointsState = z.object({
  plot: z.enum(["scatter", "histogram", "density", "track"]).nullable().default(null),
  x: axis,
  y: axis,
  /** What the histogram counts. */
  counted: axis,
  bins: binCount.default(100),
  weighted: z.boolean().default(true),
  logCounts: z.boolean().nullable().default(null),
  map: z.enum(COLOUR_MAPS).default("inferno"),
  tag: z.int().nullable().default(null),
});

export type PointsState = z.infer<typeof pointsState>;
export type AxisState = PointsState["x"];

export interface Chosen {
  plot: NonNullable<PointsState["plot"]>;
  x: Attribute;
  y: Attribute;
  counted: Attribute;
  logCounts: boolean;
}

/** Positions open as a picture of them; any other quantity against the first coordinate, as a phase space does. People open as a plan. */
export function chosenOf(state: PointsState, outline: PointsOutline): Chosen {
  const { attributes, coordinates, onFloors, primary, weight, tag } = outline;
  const firstOf = (...ids: (string | null | undefined)[]): Attribute =>
    ids.flatMap((id) => attributes.filter((each) => each.id === id))[0];
  const quantity = attributes.find(({ id }) => ![...coordinates, weight, tag].includes(id))?.id;
  const position = coordinates.length > 1 ? coordinates.at(-1) : undefined;
  const isPhaseSpace = weight !== undefined && primary !== undefined && primary !== weight && primary !== tag;
  const plot = state.plot ?? (isPhaseSpace ? "density" : "scatter");
  return {
    plot,
    x: firstOf(state.x.attribute, coordinates[0]),
    y: firstOf(state.y.attribute, onFloors ? coordinates[1] : primary, position, quantity, weight, coordinates[0]),
    counted: firstOf(state.counted.attribute, primary, coordinates[0]),
    logCounts: state.logCounts ?? plot === "density",
  };
}
