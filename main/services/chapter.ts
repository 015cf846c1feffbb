import { writeChapter } from "../../native-workers/analysis/chapter/write.ts";
import type { chapterMethods } from "../../preload/contract/chapter.ts";
import type { Handlers } from "./handlers.ts";

export const handlers: Handlers<typeof chapterMethods> = {
  "chapter.write": ({ path, out, ...options }, { onProgress }) => writeChapter(path, out, { ...options, onProgress }),
};
