// Tenability on the command line. Its flags edit the default criteria, or those of a file.
import { InputError } from "../../io/errors.ts";
import type { Flag, FlagValues } from "../define-study.ts";
import { readNumber, readNumbers } from "../flags.ts";
import { positive } from "../setting-kinds.ts";
import {
  type Criterion,
  DEFAULT_CRITERIA,
  DEFAULT_SIGN_FACTOR,
  type EscapeRoute,
  type ExitSign,
  type FloorPoint,
  QUANTITIES,
  routeSettings,
  routesOf,
  type TenabilitySettings,
} from "./criteria.ts";
import { findPreset } from "./preset-files.ts";
import { PRESETS } from "./presets.ts";
import { readSettingsFile } from "./settings-file.ts";

interface Options {
  criteriaFile?: string;
  saveCriteria?: string;
  preset?: string;
  savePreset?: string;
  limit?: Criterion[];
  without?: string[];
  walks?: EscapeRoute[];
  speed?: number;
  start?: number;
}

const KNOWN = [...QUANTITIES].map(([key, { unit }]) => (unit ? `${key} (${unit})` : key)).join(", ");

const QUALIFIERS = {
  clothed: { clothing: "clothed" },
  unclothed: { clothing: "unclothed" },
  pain: { endPoint: "pain" },
  burns: { endPoint: "burns" },
} as const;

/** "device:ID", or a dose with its kinds, as in "heat-dose:unclothed:burns:1.7". */
function readQuantity(text: string): Omit<Criterion, "limit"> {
  const [quantity, ...words] = text.split(":");
  if (words.length === 0 || !/^(device|\w+-dose)$/i.test(quantity)) return { quantity: text };
  if (quantity.toLowerCase() === "device") return { quantity, device: words.join(":") };
  const kinds = words.map((word) => {
    if (Object.hasOwn(QUALIFIERS, word)) return QUALIFIERS[word as keyof typeof QUALIFIERS];
    if (/^[\d.]+$/.test(word)) return { leastFlux: readNumber(word) };
    throw new InputError(`After a dose, give ${Object.keys(QUALIFIERS).join(", ")} or the least flux that counts.`);
  });
  return Object.assign({ quantity }, ...kinds);
}

function readLimit(text: string): Criterion {
  const [, name, relation, limit, height] = /^\s*(.+?)\s*([=<>])([^@]+)(?:@(.+))?$/.exec(text) ?? [];
  const what = readQuantity(name ?? "");
  if (!name || (relation === "=" && !QUANTITIES.has(what.quantity.toLowerCase()))) {
    throw new InputError(
      `Give a limit such as temperature=80, for one of ${KNOWN}; or "NAME>5" or "NAME<5" for any other slice, and "device:ID>5" for a device.`,
    );
  }
  const untenable = relation === "=" ? undefined : relation === ">" ? "above" : "below";
  return {
    ...what,
    limit: readNumber(limit),
    untenable,
    height: height === undefined ? undefined : readNumber(height),
  };
}

function readRoute(text: string): EscapeRoute {
  const form = "two or more points, as in 1,1:1,3:4,3, and if wanted @START or @START,SPEED";
  const [way, timing, ...rest] = text.split("@");
  if (!way.includes(":") || rest.length > 0) throw new InputError(`Give ${form}.`);
  const [start, speed] = timing === undefined ? [] : readNumbers(timing, [1, 2], form);
  return { points: way.split(":").map((point) => readNumbers(point, [2], form) as FloorPoint), start, speed };
}

function readSign(text: string): ExitSign {
  const [x, y, factor, facing] = readNumbers(
    text,
    [2, 3, 4],
    "x,y, and if wanted the factor C and the facing in degrees, as in 4,3,8,180",
  );
  return { at: [x, y], factor, facing };
}

function writeLimit({ quantity, untenable, limit, height, device, clothing, endPoint, leastFlux }: Criterion): string {
  const name = [quantity, device, clothing, endPoint, leastFlux].filter((word) => word !== undefined).join(":");
  const relation = untenable === undefined ? "=" : untenable === "above" ? ">" : "<";
  return `${name}${relation}${limit}${height === undefined ? "" : `@${height}`}`;
}

function writeRoute({ points, start, speed }: EscapeRoute): string {
  const timing = speed === undefined ? start : `${start ?? 0},${speed}`;
  return `${points.join(":")}${timing === undefined ? "" : `@${timing}`}`;
}

const writeSign = ({ at, factor, facing }: ExitSign): string =>
  String(facing === undefined ? at.concat(factor ?? []) : [...at, factor ?? DEFAULT_SIGN_FACTOR, facing]);

const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** A limit takes the place of those for its quantity; the others stay. */
function editCriteria(base: readonly Criterion[], { limit = [], without = [] }: Options): Criterion[] {
  const unknown = without.find((name) => !base.some(({ quantity }) => isSame(quantity, name)));
  if (unknown)
    throw new InputError(
      `There is no criterion "${unknown}" to leave out. There are: ${base.map(({ quantity }) => quantity).join(", ")}.`,
    );
  const edited = base.flatMap((criterion) => {
    const own = limit.filter(
      ({ quantity, device }) => isSame(quantity, criterion.quantity) && device === criterion.device,
    );
    return own.length > 0 ? own : without.some((name) => isSame(name, criterion.quantity)) ? [] : [criterion];
  });
  return [...new Set([...edited, ...limit])];
}

/** Routes that are given take the place of the file's. Its speed and start stay, if they are the same for all. */
function editRoutes(stored: EscapeRoute[], { walks: given, speed, start }: Options): EscapeRoute[] {
  if (!given && stored.length === 0 && (speed !== undefined || start !== undefined))
    throw new InputError("--speed and --start need a --route.");
  if (!given) return stored.map((route) => ({ ...route, speed: speed ?? route.speed, start: start ?? route.start }));
  const shared = (key: "speed" | "start"): number | undefined => {
    if (stored.every((route) => route[key] === stored[0][key])) return stored[0]?.[key];
    throw new InputError(`The routes of the criteria file differ in their ${key}, so give --${key} with --route.`);
  };
  return given.map((route) => ({
    points: route.points,
    speed: route.speed ?? speed ?? shared("speed"),
    start: route.start ?? start ?? shared("start"),
  }));
}

export function toSettings(flags: FlagValues): Partial<TenabilitySettings> {
  const { criteriaFile, saveCriteria, preset, savePreset, limit, without, walks, speed, start, ...plain }: Options =
    flags;
  const file = criteriaFile === undefined ? {} : readSettingsFile(criteriaFile);
  return {
    ...file,
    ...plain,
    criteria: editCriteria(
      preset === undefined ? (file.criteria ?? DEFAULT_CRITERIA) : findPreset(preset).criteria,
      flags,
    ),
    ...routeSettings(editRoutes(routesOf(file), flags)),
  };
}

export function toFlags({ criteria, ...settings }: Partial<TenabilitySettings>): FlagValues {
  const dropped = DEFAULT_CRITERIA.filter((each) =>
    criteria?.every(({ quantity }) => !isSame(quantity, each.quantity)),
  );
  return { ...settings, limit: criteria, without: dropped.map(({ quantity }) => quantity), walks: routesOf(settings) };
}

export const FLAGS: Record<string, Flag> = {
  height: {
    usage: "--height <z>",
    help: "the z of the plane, in metres (default: 2 m above the bottom of the meshes)",
  },
  limit: {
    usage: "--limit <quantity=value[@z]>",
    help: `change or add a limit (default: visibility=10, temperature=60, fed=0.3). Quantities: ${KNOWN}`,
    repeated: true,
    read: readLimit,
    write: writeLimit,
  },
  preset: {
    usage: "--preset <name>",
    help: `start from a preset's limits: ${PRESETS.map(({ id }) => id).join(", ")}, or one that you have saved`,
  },
  savePreset: {
    usage: "--save-preset <name>",
    help: "keep the limits as used under this name, for other runs and studies",
  },
  without: { usage: "--without <quantity>", help: "leave a criterion out", repeated: true },
  criteriaFile: {
    usage: "--criteria <file>",
    help: "read the criteria and other settings from a JSON file; flags win",
  },
  saveCriteria: { usage: "--save-criteria <file>", help: "write the settings as used to a JSON file" },
  tolerance: { usage: "--tolerance <metres>", help: "how far from the height a slice may lie (default: half a cell)" },
  visibilityFactor: { usage: "--visibility-factor <C>", help: "C in S = C / K (default: the run's)" },
  activity: { usage: "--activity <level>", help: "for the uptake of CO (default: light)" },
  region: { usage: "--region <x0,x1,y0,y1>", help: "count only this part of the floor" },
  walks: {
    usage: "--route <x,y:x,y:…[@start[,speed]]>",
    help: "an escape route, with its own start and speed if wanted; repeat it for several",
    repeated: true,
    read: readRoute,
    write: writeRoute,
  },
  speed: { usage: "--speed <m/s>", help: "the walking speed (default: 1.2)", schema: positive.optional() },
  start: { usage: "--start <seconds>", help: "when the walk begins (default: 0)", read: readNumber },
  signs: {
    usage: "--sign <x,y[,C[,degrees]]>",
    help: "an exit sign, its factor (default: 3) and where it faces, anticlockwise from +x",
    repeated: true,
    read: readSign,
    write: writeSign,
  },
};
