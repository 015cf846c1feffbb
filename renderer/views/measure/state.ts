import { z } from "zod";
import { box } from "../../../preload/contract/measure.ts";
import { vec3 } from "../../../preload/contract/method.ts";
import type { Panel } from "../../app/panel.svelte.ts";

const optionalText = z.string().nullable().default(null);

export const measureState = z.object({
  tab: z.enum(["layer", "flow", "member", "formula"]).default("layer"),
  /** The level of the storey whose plan is shown. */
  floor: z.number().nullable().default(null),
  at: vec3.nullable().default(null),
  map: z.enum(["height", "upper", "lower"]).default("height"),
  temperature: optionalText,
  opening: box.nullable().default(null),
  velocity: optionalText,
  memberFrom: z.enum(["boundary", "devices"]).nullable().default(null),
  obstruction: optionalText,
  devices: z.string().default(""),
  quantity: optionalText,
  formula: z.string().default(""),
  name: z.string().default(""),
  unit: z.string().default(""),
});

export type MeasurePanel = Panel<z.output<typeof measureState>>;
