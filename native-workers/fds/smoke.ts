// 3D smoke: one byte a node, turned back into physical values.
import { prettyUnit } from "../display/units.ts";
import { unionBounds } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import type { Field } from "../field/model.ts";
import { meshField, type Part, wholeMeshPart } from "./mesh-field.ts";
import { slug } from "./names.ts";
import { groupOverMeshes, type Output } from "./output.ts";
import { frameMaxima, scanSmoke, type SmokeFile, unpackSmoke } from "./smoke-files.ts";
import type { SmokeEntry } from "./smv/model.ts";
import type { Solids } from "./solid/solids.ts";
import { matchTime } from "./timeline.ts";

const TOP = 254;
/** FDS's default for soot, in m²/kg. */
const SOOT_MASS_EXTINCTION = 8700;
const MAXIMUM_COLUMN = 3;
const DENSITY_MAXIMUM_COLUMN = 5;

const meaningsOf = (meaning: (byte: number) => number): Float32Array =>
  Float32Array.from({ length: 256 }, (_, byte) => meaning(byte));
const linear = (low: number, high: number): Float32Array => meaningsOf((byte) => low + ((high - low) * byte) / TOP);
const BYTES = meaningsOf((byte) => byte);

const FLAME_TEMPERATURE = "EFFECTIVE FLAME TEMPERATURE";

const isFds69Or610 = ({ smv }: Output): boolean => /(^|[^.\d])6\.(9|10)\b/.test(smv.version ?? "");

/** What the bytes stand for, where the label misleads. Versions that record no coefficient always wrote densities. */
function quantityOf(output: Output, { name, massExtinction }: SmokeEntry): string {
  if (name === "TEMPERATURE" && isFds69Or610(output)) return FLAME_TEMPERATURE;
  return massExtinction === undefined ? name.replace("MASS FRACTION", "DENSITY") : name;
}

const OF_A_SPECIES = /. (DENSITY|FRACTION|VISIBILITY|EXTINCTION COEFFICIENT|MASS FLUX [XYZ])$/;

/** With `&SM3D`, FDS turns any quantity of a species into an opacity as if it were a density. */
const isDensity = ({ unit, massExtinction }: SmokeEntry): boolean => massExtinction === undefined || unit === "kg/m3";

/** The fixed range that the bytes span; null for soot and other smoke, whose bytes have none. */
function fixedRange(output: Output, { name, massExtinction }: SmokeEntry): number[] | null {
  const { fireRange, temperatureRange } = output.smv;
  if (name === "HRRPUV") return fireRange ?? [0, 1200];
  // FDS scales any other quantity without a species as if it were a temperature.
  if (name.includes("TEMPERATURE") || (massExtinction === 0 && !OF_A_SPECIES.test(name))) {
    return temperatureRange ?? [(isFds69Or610(output) ? output.logged().ambientTemperature : null) ?? 20, 2000];
  }
  return name === "CARBON DIOXIDE DENSITY" && massExtinction === undefined ? [0, 0.1] : null;
}

type Unpack = (file: SmokeFile, frame: number, target: Float32Array, start: number) => void;

function densityUnpacker(output: Output, entry: SmokeEntry): Unpack {
  const mesh = output.mesh(entry.mesh);
  const [sizes, densities] = [`${entry.file}.sz`, `${entry.file}d`];
  const maxima = once(() => frameMaxima(output, sizes, MAXIMUM_COLUMN));
  // FDS 6.10 writes densities beside the opacities, and they keep thin and thick smoke apart.
  const finer = once(() => {
    const file = output.locate(densities) && scanSmoke(output, densities, mesh);
    return file && { file, maxima: frameMaxima(output, sizes, DENSITY_MAXIMUM_COLUMN) };
  });
  // The top byte means "at least this opaque".
  const path = (mesh.nodes[0][1] - mesh.nodes[0][0]) * (entry.massExtinction || SOOT_MASS_EXTINCTION);
  const opacities = once(() =>
    meaningsOf((byte) =>
      // A species that does not dim the light is written as all zeros, whatever there is of it.
      entry.massExtinction === 0 ? NaN : Math.log(TOP / (TOP - Math.min(byte, TOP - 0.5))) / path,
    ),
  );
  return (file, frame, target, start) => {
    const time = file.times[frame];
    if (file.version > 0) {
      const maximum = maxima()(time);
      if (Number.isNaN(maximum))
        output.warn(sizes, `${sizes} lacks the scale of some frames of ${entry.file}, so they have no values.`);
      return unpackSmoke(file, frame, linear(0, maximum), target, start);
    }
    const other = finer();
    const [own, maximum] = other ? [matchTime(other.file.times, time), other.maxima(time)] : [-1, NaN];
    if (other && own >= 0 && maximum >= 0) unpackSmoke(other.file, own, linear(0, maximum), target, start);
    else unpackSmoke(file, frame, opacities(), target, start);
  };
}

function smokePart(
  solids: Solids,
  entry: SmokeEntry,
  range: number[] | null,
  source: number,
  scan: () => SmokeFile | null,
): Part {
  const scale = range && linear(range[0], range[1]);
  const unpack: Unpack = scale
    ? (file, frame, target, start) => unpackSmoke(file, frame, scale, target, start)
    : densityUnpacker(solids.output, entry);
  return {
    ...wholeMeshPart(solids, entry.mesh),
    source,
    packed: true,
    read(frame, target, start, raw) {
      const file = scan();
      if (file && raw) unpackSmoke(file, frame, BYTES, target, start);
      else if (file) unpack(file, frame, target, start);
    },
  };
}

function precisionNotes(entry: SmokeEntry, range: number[] | null): string[] {
  const { unit, massExtinction } = entry;
  const walls = "FDS counts solid cells into the mean at a node, so values on walls and obstructions are too low.";
  if (range) {
    const shown = prettyUnit(unit);
    const step = Number(((range[1] - range[0]) / TOP).toPrecision(2));
    return [
      `Stored as one byte: steps of ${step} ${shown}, cut off at ${range[0]} and ${range[1]} ${shown}. Use a slice for exact values.`,
      walls,
    ];
  }
  if (massExtinction === 0) {
    return [
      "The species has no mass extinction coefficient, so its opacities are all zero and give no values. Use a slice.",
      walls,
    ];
  }
  if (!isDensity(entry)) {
    return [
      "Stored as one byte, in 254 steps of an opacity that FDS computes as if this were a density: small values round to zero, and large ones are cut off. Use a slice for exact values.",
      walls,
    ];
  }
  return [
    "Stored as one byte, in 254 steps of a cell's opacity or of the frame's greatest density: thin smoke rounds to zero, and an opaque cell gives a lower bound. Use a slice for exact values.",
    walls,
    massExtinction === undefined
      ? `The run does not record its mass extinction coefficient, so the density assumes ${SOOT_MASS_EXTINCTION} m²/kg. Times that, it is the extinction coefficient that FDS used.`
      : `Times ${massExtinction} m²/kg, the density is the extinction coefficient.`,
  ];
}

function smokeField(solids: Solids, all: SmokeEntry[]): Field[] {
  const { output } = solids;
  const [first] = all;
  const range = fixedRange(output, first);
  const quantity = quantityOf(output, first);
  const names = output.names.takePlaced(`smoke3d.${slug(quantity)}`, quantity, "3D smoke");
  if (!output.wants(names.id)) return [];
  const entries = output.present(all, `"${names.title}"`);
  if (entries.length === 0) return [];
  const scans = entries.map(({ file, mesh }) => once(() => scanSmoke(output, file, output.mesh(mesh))));
  const field = meshField(
    output,
    {
      ...names,
      ...{ kind: "smoke3d", name: first.name, cellCentered: false, spans: [0, 1, 2], group: ["3D smoke"] },
      quantity: quantity === first.name ? undefined : quantity,
      unit: range || !isDensity(first) ? first.unit : "kg/m3",
      files: entries.map(({ file }) => file),
      bounds: unionBounds(entries.map(({ mesh }) => output.mesh(mesh).bounds)),
      notes: [
        ...(quantity === FLAME_TEMPERATURE
          ? ["This is not the gas temperature: in flames, FDS raises it to account for the radiative fraction."]
          : []),
        ...precisionNotes(first, range),
      ],
      details: range
        ? { storedRange: range }
        : isDensity(first)
          ? {
              massExtinction: first.massExtinction ?? SOOT_MASS_EXTINCTION,
              ...(first.massExtinction === undefined && { assumed: true }),
            }
          : undefined,
    },
    {
      parts: () => entries.map((entry, i) => smokePart(solids, entry, range, i, scans[i])),
      sources: () => scans.map((scan) => scan()),
    },
  );
  return [field];
}

export function smokeFields(solids: Solids): Field[] {
  return groupOverMeshes(solids.output.smv.smoke, ({ name }) => name).flatMap((entries) => smokeField(solids, entries));
}
