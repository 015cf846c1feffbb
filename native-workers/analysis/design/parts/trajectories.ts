// A file of people's trajectories. The assessment does not read it, and saving keeps it. Free of Node.
import { z } from "zod";

export const trajectorySettings = z.record(z.string(), z.unknown());
