// What an experiment is solved from, told without reading photos or intensities.
import { isBadInput } from "../../io/errors.ts";
import { COLOUR_MATRIX_FILE } from "../analysis/colour.ts";
import { stackCameras } from "../config/stack.ts";
import type { Experiment } from "../experiment.ts";
import { IMAGES_FILE } from "../files/images.ts";
import { COORDINATES_FILE } from "../files/leds.ts";
import { findNamed } from "../locate.ts";
import { PhotoFolder } from "../photos/folder.ts";
import { neededChannels } from "./steps/result-basis.ts";

/** Results are often published without what they were solved from. A sentence on what is absent, or null. */
export function absentSource(experiment: Experiment): string | null {
  const { config, folder, stacked } = experiment;
  config.check();
  for (const member of stacked ? stackCameras(config.ini, experiment.overrides).values() : []) {
    const written = member.need("path");
    if (!findNamed(folder, written, [".", ".."])) return `The camera's folder ${written} is not here.`;
  }
  for (const camera of experiment.cameras) {
    camera.config.check();
    const lacking = neededChannels(experiment).filter((channel) => camera.channel(channel).isEmpty);
    if (lacking.length > 0 && new PhotoFolder(camera.folder, camera.config).path === null)
      return `${camera.folder} has neither its photos nor intensities of channel ${lacking.join(", ")}.`;
  }
  return null;
}

/** The small files that decide the results, wherever they lie. Those that a bad setting hides are left out. */
export function decidingFiles(experiment: Experiment): string[] {
  const files: (string | null)[] = [];
  try {
    for (const camera of experiment.cameras) {
      const names = [COLOUR_MATRIX_FILE, IMAGES_FILE, COORDINATES_FILE, ...camera.indexFiles().map(({ name }) => name)];
      files.push(camera.config.ini.path, ...names.map((name) => camera.find(name)));
    }
    for (const channel of experiment.settings.camera_channels) files.push(experiment.reductionFile(channel));
  } catch (error) {
    if (!isBadInput(error)) throw error;
  }
  return files.filter((file) => file !== null);
}
