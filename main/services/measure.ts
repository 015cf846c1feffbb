import { openingAlong, openingNear } from "../../native-workers/analysis/flow/find-opening.ts";
import { membersOf } from "../../native-workers/analysis/member/member.ts";
import { datasetInfo } from "../../native-workers/field/datasets/dataset-info.ts";
import { findDataset } from "../../native-workers/field/datasets/find-dataset.ts";
import type { DatasetInfo } from "../../native-workers/field/model.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import type { measureMethods } from "../../preload/contract/measure.ts";
import type { Handlers } from "./handlers.ts";

export const handlers: Handlers<typeof measureMethods> = {
  async "measure.opening"({ run: path, floor, from, to }, context) {
    const run = await context.run(path);
    return to ? openingAlong(run, floor, from, to) : openingNear(run, floor, from);
  },

  "measure.members": async ({ run }, context) => membersOf(await context.run(run)),

  async "measure.describe"({ run: path, datasets }, context) {
    const run = await context.run(path);
    return datasets.map(({ id, title }, done): DatasetInfo => {
      context.onProgress({ done, total: datasets.length });
      try {
        return { ...datasetInfo(findDataset(run, id)), id };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const alert = { severity: "error" as const, text: "cannot be made", reasons: [error.message] };
        return {
          id,
          title,
          name: title,
          unit: "",
          shape: "table",
          kind: "derived",
          group: ["Measured"],
          files: [],
          alert,
        };
      }
    });
  },
};
