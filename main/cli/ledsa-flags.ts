// LEDSA's own flags. Several letters follow a single dash in them, which commander cannot parse.
import type { ClassicRequest } from "../../native-workers/ledsa/pipeline/classic.ts";

interface Flag {
  names: string[];
  help: string;
  /** The most values that may follow it. */
  values?: number;
}

const FLAGS = {
  config: { names: ["-conf", "--config"], values: 3, help: "write a config.ini [photo folder [search photo [cores]]]" },
  search: { names: ["-s1", "--step_1", "--find_search_areas"], help: "find the LEDs" },
  arrays: { names: ["-s2", "--step_2", "--analyse_positions"], help: "assign them to arrays" },
  fit: { names: ["-s3", "--step_3", "--analyse_photo"], help: "extract intensities and fit each LED" },
  fast: { names: ["-s3_fast", "--step_3_fast", "--analyse_photo_fast"], help: "extract intensities" },
  red: { names: ["-r", "--red"], help: "of the red channel (the default)" },
  green: { names: ["-g", "--green"], help: "of the green channel" },
  blue: { names: ["-b", "--blue"], help: "of the blue channel" },
  rgb: { names: ["-rgb", "--rgb"], help: "of all three" },
  restart: { names: ["-re", "--restart"], help: "extract only what is missing" },
  coordinates: { names: ["-coord", "--coordinates"], help: "compute the LEDs' positions" },
  analysisConfig: { names: ["-conf_a", "--config_analysis"], help: "write a config_analysis.ini" },
  colour: { names: ["--cc", "--color_correction"], help: "solve the colour-corrected intensities" },
  colourChannels: { names: ["--cc_channels"], values: 3, help: "correct only these channels" },
  analysis: { names: ["-a", "--analysis"], help: "solve" },
  stackConfig: { names: ["-conf_s", "--config_stacked"], values: 1, help: "write a config_stacked.ini [file]" },
  cameras: { names: ["--n_simulations"], values: 1, help: "for so many cameras (2)" },
  stacked: { names: ["-as", "--analysis_stacked"], help: "solve the stacked experiment" },
} satisfies Record<string, Flag>;

const SELF_TEST = "Plumescope has its own tests; to check an experiment, use ledsa check";
const DEMO = "the example project holds a small experiment, which plumescope open shows";
const WITHOUT_COUNTERPART = new Map([
  ["--prepare_images", "Plumescope never renames photos, and ledsa init copes with counters that wrap"],
  ...["-d", "--demo", "--setup", "--run", "--n_cores"].map((name) => [name, DEMO] as const),
  ...["-atest", "--acceptance_test", "-atest_debug", "--acceptance_test_debug"].map(
    (name) => [name, SELF_TEST] as const,
  ),
]);

export const FLAG_HELP = Object.values(FLAGS).map(({ names, help }) => [`  ${names.slice(0, 2).join(", ")}`, help]);

/** `refuse` reports wrong usage. */
export function parseClassicFlags(words: readonly string[], refuse: (message: string) => never): ClassicRequest {
  const given: Partial<Record<keyof typeof FLAGS, string[]>> = {};
  for (let at = 0; at < words.length;) {
    const word = words[at++];
    if (WITHOUT_COUNTERPART.has(word)) refuse(`${word} is not available: ${WITHOUT_COUNTERPART.get(word)}`);
    const [key, { values = 0 }] =
      (Object.entries(FLAGS) as [keyof typeof FLAGS, Flag][]).find(([, { names }]) => names.includes(word)) ??
      refuse(`unknown ${word.startsWith("-") ? "option" : "command"} '${word}'`);
    const own: string[] = (given[key] = []);
    while (own.length < values && at < words.length && !words[at].startsWith("-")) own.push(words[at++]);
  }
  const numbers = (key: keyof typeof FLAGS, pattern: RegExp, wanted: string): number[] | undefined =>
    given[key]?.length === 0 || given[key]?.some((word) => !pattern.test(word))
      ? refuse(`${FLAGS[key].names[0]} takes ${wanted}`)
      : given[key]?.map(Number);
  if (given.cameras && !given.stackConfig) refuse("--n_simulations goes with -conf_s");
  if (given.colourChannels && new Set(given.colourChannels).size < given.colourChannels.length)
    refuse("--cc_channels names a channel twice");
  const channels = [given.red, given.green, given.blue].flatMap((isGiven, channel) =>
    isGiven || given.rgb ? [channel] : [],
  );
  const isQuick = Boolean(given.fast ?? given.restart);
  // As in LEDSA, a channel alone asks for step 3 with the fit.
  const fit = Boolean(given.fit) || (channels.length > 0 && !isQuick);
  const [img_directory, ref_img_id, num_cores] = given.config ?? [];
  return {
    cameraTemplate: given.config && { img_directory, ref_img_id, num_cores },
    analysisTemplate: Boolean(given.analysisConfig),
    stackTemplate: given.stackConfig && {
      name: given.stackConfig[0],
      cameras: numbers("cameras", /^[1-9]\d?$/, "a number from 1 to 99")?.[0] ?? 2,
    },
    search: Boolean(given.search),
    arrays: Boolean(given.arrays),
    extract:
      fit || isQuick ? { channels: channels.length > 0 ? channels : [0], fit, resume: !given.fast && !fit } : undefined,
    coordinates: Boolean(given.coordinates),
    colourCorrection: (given.colour ?? given.colourChannels) && {
      channels: numbers("colourChannels", /^[012]$/, "channels from 0 to 2"),
    },
    analysis: Boolean(given.analysis),
    stackedAnalysis: Boolean(given.stacked),
  };
}
