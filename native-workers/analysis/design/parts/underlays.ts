// A plan that is laid under a storey's maps. The assessment does not read it, and saving keeps it. Free of Node.
import { z } from "zod";

export const underlaySettings = z.record(z.string(), z.unknown());
