// What the results chapter holds, such as its figures. The assessment does not read it, and saving keeps it. Free of Node.
import { z } from "zod";

export const chapterSettings = z.record(z.string(), z.unknown());
