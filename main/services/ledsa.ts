import { resolve } from "node:path";
import { isInside } from "../../native-workers/io/access.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import { checkLedsa, runLedsa } from "../../native-workers/ledsa/pipeline/run.ts";
import { initLedsa } from "../../native-workers/ledsa/setup/init.ts";
import { findLeds, ignoreLed, placeLed, setLedArrays } from "../../native-workers/ledsa/setup/leds.ts";
import { ledBox, previewPhoto } from "../../native-workers/ledsa/setup/preview.ts";
import { saveLedsaSettings } from "../../native-workers/ledsa/setup/settings.ts";
import { createStack, editStack, stackOf } from "../../native-workers/ledsa/setup/stack.ts";
import type { ledsaMethods } from "../../preload/contract/ledsa.ts";
import type { Handlers } from "./handlers.ts";
import { fitOf, intensitiesOf, layersOf } from "./ledsa-results.ts";
import { alignmentOf, photosOf, sideViewOf, stateOf } from "./ledsa-state.ts";

function folderWithin(project: string, folder: string): string {
  const run = resolve(project, folder);
  if (isInside(project, run)) return run;
  throw new InputError(`${run} lies outside the project, where the experiment would not be listed.`, { file: run });
}

export const handlers: Handlers<typeof ledsaMethods> = {
  "ledsa.state": ({ run }) => stateOf(run),
  "ledsa.save": ({ run, changes }) => saveLedsaSettings(run, changes),
  "ledsa.sideView": ({ run }, { onProgress }) => sideViewOf(run, { onProgress }),
  "ledsa.alignment": ({ run, array }) => alignmentOf(run, array),
  "ledsa.check": ({ run }, { onProgress }) => checkLedsa(run, { onProgress }),
  "ledsa.run": ({ run }, { onProgress }) => runLedsa(run, { onProgress }),

  async "ledsa.create"({ project, folder, photos }, { onProgress }) {
    const run = folderWithin(project, folder);
    return { ...(await initLedsa(run, { photos, onProgress })), run };
  },
  "ledsa.photos": ({ run }) => photosOf(run),
  "ledsa.preview": ({ run, ...options }) => previewPhoto(run, options),
  "ledsa.leds": ({ run }, { onProgress }) => findLeds(run, { onProgress }),
  "ledsa.setArrays": ({ run, arrays }, { onProgress }) => setLedArrays(run, arrays, { onProgress }),
  "ledsa.placeLed": ({ run, id, pixel }) => placeLed(run, id, pixel),
  "ledsa.ignoreLed": ({ run, id, ignored }) => ignoreLed(run, id, ignored),

  async "ledsa.createStack"({ project, folder, cameras }) {
    const run = folderWithin(project, folder);
    await createStack(run, cameras);
    return run;
  },
  "ledsa.stack": ({ run }) => stackOf(run),
  "ledsa.editStack": ({ run, edit }) => editStack(run, edit),

  "ledsa.layers": ({ smoothing, ...ref }, context) => layersOf(ref, smoothing, context),
  "ledsa.fit": (ref, context) => fitOf(ref, context),
  "ledsa.intensities": async ({ smoothing, references, ...ref }, context) =>
    intensitiesOf(await context.dataset(ref, "table"), references, smoothing),
  "ledsa.box": ({ run, ...which }) => ledBox(run, which),
};
