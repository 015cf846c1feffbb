// What the view of measurements asks for. The measurements themselves are studies.
import { z } from "zod";
import type { Box } from "../../native-workers/analysis/measure/model.ts";
import { name } from "../../native-workers/analysis/setting-kinds.ts";
import type { DatasetInfo } from "../../native-workers/field/model.ts";
import { path, query } from "./method.ts";

export * from "../../native-workers/analysis/measure/settings.ts";

const place = z.tuple([z.number(), z.number()]);

export const measureMethods = {
  /** What a click on a storey's plan means, or with `to` a drag. */
  "measure.opening": query<Box>()(z.object({ run: path, floor: z.number(), from: place, to: place.optional() })),
  /** The obstructions that have an adiabatic surface temperature. */
  "measure.members": query<string[]>()(z.object({ run: path })),
  /** Measured datasets by their IDs. One that cannot be made has an alert with the cause. */
  "measure.describe": query<DatasetInfo[]>()(
    z.object({ run: path, datasets: z.array(z.object({ id: name, title: name })).max(1000) }),
  ),
};
