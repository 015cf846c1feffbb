import { InputError } from "../../io/errors.ts";
import { defineStudy } from "../define-study.ts";
import { layerSettings } from "../measure/settings.ts";
import { layerMap } from "./layer-map.ts";
import { layerAt } from "./layer.ts";
import type { Layer, LayerMap } from "./model.ts";
import { presentLayer } from "./present.ts";

export const study = defineStudy({
  id: "layer",
  inputs: { run: "an FDS run" },
  schema: layerSettings,
  flags: {
    at: { usage: "--at <x,y,z>", help: "a point in the gas, for the column from its floor to its ceiling" },
    span: { usage: "--span <z0,z1>", help: "the bottom and top of the column instead", conflicts: "floor" },
    floor: { usage: "--floor <z>", help: "map the storey at this level", conflicts: "at" },
    time: { usage: "--time <s>", help: "of the map (default: the last frame)", conflicts: "at" },
    dataset: { usage: "--dataset <id>", help: "the temperature slice (default: cell-centred and 3D, if there is one)" },
  },
  command: {
    summary: "Find the smoke layer's height and temperatures, at a point or over a storey",
    examples: ["layer office --at=1.75,4.75,1", "layer office --floor=0 --time=120 --out=layer"],
    mostRows: 40,
  },
  async run({ run: path }, settings, context): Promise<Layer | LayerMap> {
    const { at, floor, span, time } = settings;
    const run = await context.run(path);
    if (at && floor === undefined && time === undefined) return layerAt(run, { ...settings, at }, context);
    if (floor !== undefined && !at && !span) return layerMap(run, { ...settings, floor }, context);
    throw new InputError(
      'Give either "at", a point that may have a "span", or "floor", a level that may have a "time".',
    );
  },
  present: presentLayer,
});
