// An input file without output, as a run: it has nothing to show, but it can be reviewed.
import { basename, dirname } from "node:path";
import type { Run } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import { listFolder } from "../io/folders.ts";
import { unstartedDecks } from "./unstarted.ts";

export function openUnstarted(path: string): Run {
  const folder = dirname(path);
  const deck = unstartedDecks(listFolder(folder)).find((each) => basename(each.path) === basename(path));
  if (!deck) throw new InputError(`${path} is not a run: give the .smv file of its case.`, { file: path });
  const { refusal, chid } = deck;
  const message = refusal
    ? `FDS refused ${basename(path)} at set-up: ${refusal.text} See ${refusal.file}.`
    : `${basename(path)} has no output beside it. It was not started, or FDS refused it and no log was kept.`;
  return {
    kind: "fds",
    path,
    folder,
    name: chid,
    datasets: [],
    details: { chid, inputFile: path },
    warnings: () => [{ message, file: refusal?.file ?? basename(path) }],
    progress: () => ({
      state: "stopped",
      time: null,
      endTime: null,
      ...(refusal && { failure: "setup-error" as const }),
    }),
    release() {},
  };
}
