// The settings of the four measurements. Free of Node, so the page can use them too.
import { z } from "zod";
import { name, point } from "../setting-kinds.ts";

const number = z.number();
export const box = z.tuple([number, number, number, number, number, number]);

export const layerSettings = z.strictObject({
  /** A point in the gas. Its column reaches from the floor below it to the ceiling above. */
  at: point.optional(),
  /** The bottom and the top of the column, in place of floor and ceiling. */
  span: z.tuple([number, number]).optional(),
  /** In place of `at`: the level of the storey to map. */
  floor: number.optional(),
  /** Of the map. The last frame by default. */
  time: number.optional(),
  /** A temperature slice. The best that covers the place by default. */
  dataset: name.optional(),
});

export const flowSettings = z.strictObject({
  /** As FDS's XB, flat along one axis. */
  opening: box,
  /** A slice of the velocity across the opening. The best that covers it by default. */
  dataset: name.optional(),
});

export const memberSettings = z.strictObject({
  /** The ID of an obstruction with boundary data. `*` stands for any text and `?` for one character. */
  obstruction: name.optional(),
  /** Its boundary data. The adiabatic surface temperature by default. */
  dataset: name.optional(),
  /** In place of `obstruction`: a pattern of device IDs. */
  devices: name.optional(),
  /** What the devices measure. */
  quantity: name.optional(),
});

export const formulaSettings = z.strictObject({
  formula: z.string().min(1).max(2000),
  name: z.string().min(1).max(200).optional(),
  /** In place of the unit that follows from the formula. */
  unit: z.string().min(1).max(40).optional(),
});

export type LayerSettings = z.infer<typeof layerSettings>;
export type FlowSettings = z.infer<typeof flowSettings>;
export type MemberSettings = z.infer<typeof memberSettings>;
export type FormulaSettings = z.infer<typeof formulaSettings>;
