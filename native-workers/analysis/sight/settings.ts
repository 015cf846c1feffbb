// Free of Node, so the page can use it too.
import { z } from "zod";
import { name, point, positive } from "../setting-kinds.ts";

export const sightSettings = z.object({
  /** An extinction, optical density, soot density or visibility field, or 3D smoke. */
  dataset: name,
  from: point,
  to: point,
  /** m²/kg, in place of the run's own. */
  massExtinction: positive.optional(),
  /** C: a sign is seen while the optical depth stays below it. The run's own by default. */
  visibilityFactor: positive.optional(),
});
