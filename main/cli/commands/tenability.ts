import { type Command, InvalidArgumentError, Option } from "commander";
import type { Study } from "../../../native-workers/analysis/study.ts";
import {
  type Criterion,
  DEFAULT_CRITERIA,
  type EscapeRoute,
  type ExitSign,
  type FloorPoint,
  QUANTITIES,
  routeSettings,
  routesOf,
  type TenabilitySettings,
} from "../../../native-workers/analysis/tenability/criteria.ts";
import { presentTenability } from "../../../native-workers/analysis/tenability/present.ts";
import { readSettingsFile, writeSettingsFile } from "../../../native-workers/analysis/tenability/settings-file.ts";
import { assessTenability } from "../../../native-workers/analysis/tenability/tenability.ts";
import { InputError } from "../../../native-workers/io/errors.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { defineCommand, parseNumber, repeated } from "../arguments.ts";
import { printProgress } from "../output.ts";
import {
  addOutputOptions,
  parseNonNegative,
  parseNumbers,
  parsePositive,
  printStudy,
  type StudyOptions,
} from "../studies.ts";
import type { Outcome, Tenability } from "../../../native-workers/analysis/tenability/model.ts";

interface Options
  extends
    StudyOptions,
    Partial<Pick<TenabilitySettings, "height" | "tolerance" | "visibilityFactor" | "activity" | "region">> {
  criteria?: string;
  saveCriteria?: string;
  limit?: Criterion[];
  without?: string[];
  route?: EscapeRoute[];
  speed?: number;
  start?: number;
  sign?: ExitSign[];
}

const KNOWN = [...QUANTITIES].map(([key, { unit }]) => (unit ? `${key} (${unit})` : key)).join(", ");

function parseLimit(text: string): Criterion {
  const [, quantity, relation, limit, height] = /^\s*(.+?)\s*([=<>])([^@]+)(?:@(.+))?$/.exec(text) ?? [];
  if (!quantity || (relation === "=" && !QUANTITIES.has(quantity.toLowerCase()))) {
    throw new InvalidArgumentError(
      `Give a limit such as temperature=80, for one of ${KNOWN}; or "NAME>5" or "NAME<5" for any other slice.`,
    );
  }
  const untenable = relation === "=" ? undefined : relation === ">" ? "above" : "below";
  return {
    quantity,
    limit: parseNumber(limit),
    untenable,
    height: height === undefined ? undefined : parseNumber(height),
  };
}

function parseRoute(text: string): EscapeRoute {
  const form = "two or more points, as in 1,1:1,3:4,3, and if wanted @START or @START,SPEED";
  const [way, timing, ...rest] = text.split("@");
  if (!way.includes(":") || rest.length > 0) throw new InvalidArgumentError(`Give ${form}.`);
  const [start, speed] = timing === undefined ? [] : parseNumbers(timing, [1, 2], form);
  return { points: way.split(":").map((point) => parseNumbers(point, [2], form) as FloorPoint), start, speed };
}

function parseSign(text: string): ExitSign {
  const [x, y, factor, facing] = parseNumbers(
    text,
    [2, 3, 4],
    "x,y, and if wanted the factor C and the facing in degrees, as in 4,3,8,180",
  );
  return { at: [x, y], factor, facing };
}

const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** A limit takes the place of those for its quantity; the others stay. */
function editCriteria(base: readonly Criterion[], { limit = [], without = [] }: Options): Criterion[] {
  const unknown = without.find((name) => !base.some(({ quantity }) => isSame(quantity, name)));
  if (unknown)
    throw new InputError(
      `There is no criterion "${unknown}" to leave out. There are: ${base.map(({ quantity }) => quantity).join(", ")}.`,
    );
  const edited = base.flatMap((criterion) => {
    const own = limit.filter(({ quantity }) => isSame(quantity, criterion.quantity));
    return own.length > 0 ? own : without.some((name) => isSame(name, criterion.quantity)) ? [] : [criterion];
  });
  return [...new Set([...edited, ...limit])];
}

/** Routes that are given take the place of the file's. Its speed and start stay, if they are the same for all. */
function editRoutes(stored: EscapeRoute[], { route: given, speed, start }: Options): EscapeRoute[] {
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

function settingsOf(options: Options): Partial<TenabilitySettings> {
  const file = options.criteria === undefined ? {} : readSettingsFile(options.criteria);
  const { height = file.height, tolerance = file.tolerance, visibilityFactor = file.visibilityFactor } = options;
  const { activity = file.activity, region = file.region, sign: signs = file.signs } = options;
  const routes = editRoutes(routesOf(file), options);
  const criteria = editCriteria(file.criteria ?? DEFAULT_CRITERIA, options);
  return {
    height,
    criteria,
    tolerance,
    visibilityFactor,
    activity,
    region,
    signs,
    ...routeSettings(routes),
  };
}

/** The maps go to files and are derived datasets; they would drown the rest. */
function withoutMaps({
  blocks,
  obstructions,
  criteria,
  overall: { which, ...overall },
  signs,
  ...rest
}: Tenability): Study<unknown> & Record<string, unknown> {
  const brief = ({ map, ...outcome }: Outcome): object => outcome;
  return { ...rest, criteria: criteria.map(brief), overall: brief(overall), signs: signs && brief(signs) };
}

export function register(program: Command): void {
  const command = defineCommand(
    program,
    "tenability",
    "Find when and where each tenability limit is first exceeded",
    "tenability smoky_room --height 2",
    "tenability smoky_room --height 2 --limit temperature=50 --limit fed=0.3@1.6 --route=0.4,2:2.6,2.6:3.9,3 --out results",
  )
    .argument("<path>", "an FDS run")
    .option("--height <z>", "the z of the plane, in metres (default: 2 m above the bottom of the meshes)", parseNumber)
    .option(
      "--limit <quantity=value[@z]>",
      `change or add a limit (default: visibility=10, temperature=60, fed=0.3). Quantities: ${KNOWN}`,
      repeated(parseLimit),
    )
    .option("--without <quantity>", "leave a criterion out", repeated(String))
    .option("--criteria <file>", "read the criteria and other settings from a JSON file; flags win")
    .option("--save-criteria <file>", "write the settings as used to a JSON file")
    .option("--tolerance <metres>", "how far from the height a slice may lie (default: half a cell)", parseNonNegative)
    .option("--visibility-factor <C>", "C in S = C / K (default: the run's)", parsePositive)
    .addOption(
      new Option("--activity <level>", "for the uptake of CO (default: light)").choices(["rest", "light", "heavy"]),
    )
    .option("--region <x0,x1,y0,y1>", "count only this part of the floor", (text) =>
      parseNumbers(text, [4], "x from, x to, y from and y to, as in 0,10,0,5"),
    )
    .option("--route <x,y:x,y:…[@start[,speed]]>", "an escape route, with its own start and speed if wanted; repeat it for several", repeated(parseRoute))
    .option("--speed <m/s>", "the walking speed (default: 1.2)", parsePositive)
    .option("--start <seconds>", "when the walk begins (default: 0)", parseNumber)
    .option(
      "--sign <x,y[,C[,degrees]]>",
      "an exit sign, its factor (default: 3) and where it faces, anticlockwise from +x",
      repeated(parseSign),
    );
  addOutputOptions(command).action(async (path: string, options: Options) => {
    const result = assessTenability(await readRun(path), settingsOf(options), { onProgress: printProgress });
    if (options.saveCriteria !== undefined) writeSettingsFile(options.saveCriteria, result.settings);
    await printStudy("tenability", options, withoutMaps(result), presentTenability(result));
    if (result.overall.status === "not-evaluated") process.exitCode = 1;
  });
}
