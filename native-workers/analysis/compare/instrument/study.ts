import { InputError } from "../../../io/errors.ts";
import { defineStudy, type Flag } from "../../define-study.ts";
import { readNumbers } from "../../flags.ts";
import { study as againstFds } from "../experiment/study.ts";
import { study as againstTable } from "../measured/study.ts";
import type { InstrumentComparison, LayerPairing } from "./model.ts";
import { presentInstrumentComparison } from "./present.ts";
import { instrumentSettings, LED_WAVELENGTHS, WAVELENGTH_EXPONENT } from "./settings.ts";

/** "Laser", "Laser=2.3", "Laser=2.3,638" or "Laser=,638". A column's name may hold an equals sign itself. */
function readLayer(text: string): LayerPairing {
  const [, column = text, height, wavelength] = /^(.+)=\s*(-?[\d.]*)\s*(?:,\s*([\d.]+)\s*)?$/.exec(text) ?? [];
  if (column.trim() === "") throw new InputError('Give a column and its height, as in "Laser=2.3".');
  return {
    column: column.trim(),
    ...(height && { height: Number(height) }),
    ...(wavelength && { wavelength: Number(wavelength) }),
  };
}

const timeSpan = (usage: string, help: string): Flag => ({
  usage,
  help,
  read: (text) => readNumbers(text.replace(":", ","), [2], "two times in seconds, as in 300:580"),
  write: (span: number[]) => span.join(":"),
});

/** Those that mean the same in the other comparisons. */
const sharedFlags = Object.entries({ ...againstTable.flags, ...againstFds.flags }).filter(
  ([key]) => key in instrumentSettings.shape,
);

export const study = defineStudy({
  id: "compare.instrument",
  inputs: { experiment: "a solved LEDSA folder", table: "a CSV or Excel table" },
  schema: instrumentSettings,
  flags: {
    layers: {
      usage: "--layer <column=height[,nm]>",
      help: "hold the layer at this height against this column; a name such as k_z2.3_638nm needs neither number",
      repeated: true,
      read: readLayer,
      write: ({ column, height, wavelength }: LayerPairing) =>
        `${column}=${height ?? ""}${wavelength ? `,${wavelength}` : ""}`,
    },
    wavelength: { usage: "--wavelength <nm>", help: "of the instrument (default: what its column's name says)" },
    ledWavelengths: { usage: "--led-wavelengths <red,green,blue>", help: `in nm (default: ${LED_WAVELENGTHS})` },
    exponent: { usage: "--exponent <n>", help: `the n of k ∝ λⁿ (default: ${WAVELENGTH_EXPONENT})` },
    pathLength: { usage: "--path-length <metres>", help: "of the beam, for a column of transmission" },
    baseline: timeSpan("--baseline <from:to>", "take each curve's median over these seconds off it"),
    plateau: timeSpan("--plateau <from:to>", "in seconds (default: while the instrument reads 80% of its peak)"),
    ...Object.fromEntries(sharedFlags),
  },
  command: {
    summary:
      "A LEDSA result and a reference instrument, also with the flags above for reading a table and choosing results",
    examples: ['compare synthetic_ledsa laser.csv --layer "Laser=2.3" --wavelength 638 --average 20'],
    mostRows: 25,
    finish: ({ comparisons }: InstrumentComparison) =>
      comparisons.length > 0
        ? {}
        : { failed: true, message: 'error: No column is paired with a layer. Pair one with --layer "COLUMN=HEIGHT".' },
  },
  run: async ({ experiment, table }, settings, context): Promise<InstrumentComparison> =>
    (await import("./compare.ts")).compareWithInstrument(await context.run(experiment), table, settings),
  present: presentInstrumentComparison,
});
