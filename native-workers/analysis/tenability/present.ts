import { once } from "../../field/build.ts";
import { formatNumber } from "../../display/numbers.ts";
import { changesValues, conversionFor, convert, type UnitChoice } from "../../display/units.ts";
import type { CsvColumn } from "../../export/csv.ts";
import type { MapPanel, Panel, PlotPanel, Point } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import type { Overlay } from "../../figure/overlays/index.ts";
import { captionOf, columnsOf, inUnits, listed, metres, place, seconds, slug, withUnit } from "../presenting.ts";
import type { Presentation, StudyFigure, StudyTable } from "../study.ts";
import { EXCEEDED, NO_FLOOR, NOT_EXCEEDED, routesOf } from "./criteria.ts";
import { type ClassMap, timeClasses, whichFirstClasses } from "./floor-maps.ts";
import { Samples } from "./samples.ts";
import type { CriterionResult, Evaluation, Outcome, RouteResult, Tenability } from "./model.ts";

const endOf = ({ times }: Tenability): string => seconds(times[times.length - 1]);
const areaShare = (part: number, whole: number, units: UnitChoice): string =>
  `${formatNumber(convert(part, conversionFor("m²", units)))} of ${inUnits(whole, "m²", units)}`;

/** With each criterion's limit, label and values in the chosen units. Places and areas stay in metres. */
export function criteriaIn(result: Tenability, units: UnitChoice): Tenability {
  const conversions = result.criteria.map((each) => conversionFor(each, units));
  const criteria = result.criteria.map((each, i) => {
    if (!changesValues(conversions[i])) return each;
    const [limit, { unit }] = [Number(convert(each.limit, conversions[i]).toPrecision(5)), conversions[i]];
    const worst = each.worst === null ? null : convert(each.worst, conversions[i]);
    return { ...each, limit, unit, worst, label: `${each.name} ${each.untenable} ${withUnit(limit, unit, 6)}` };
  });
  const converted = (route: RouteResult): RouteResult => ({
    ...route,
    criteria: route.criteria.map((each, i) => ({
      ...each,
      met: each.met.map((value) => convert(value, conversions[i])),
    })),
  });
  return { ...result, criteria, route: result.route && converted(result.route), routes: result.routes.map(converted) };
}

export function planeOf({ used }: Evaluation, units: UnitChoice = {}): string {
  return used ? `z = ${[...new Set(used.z.map((z) => metres(z, units)))].join(" to ")}` : "";
}

/** "exceeded from 21.3 s". */
export function statusText(result: Tenability, { status, first }: Outcome): string {
  if (first) return `exceeded from ${seconds(first.time)}`;
  return status === "not-exceeded"
    ? `not exceeded by ${endOf(result)}`
    : status === "undetermined"
      ? "not known"
      : "not evaluated";
}

export function overallText(result: Tenability, units: UnitChoice = {}): string {
  const { overall, criteria, floorArea } = result;
  const doubtful = criteria.filter(
    ({ status, lack, area }) => status === "undetermined" || lack || area.undetermined > 0,
  );
  const names = listed(doubtful.map(({ name }) => name));
  if (overall.status === "not-evaluated") return "No criterion could be evaluated, so nothing is known of tenability.";
  if (!overall.first) {
    return overall.status === "not-exceeded"
      ? `No limit is exceeded anywhere on the ${inUnits(floorArea, "m²", units)} of floor up to ${endOf(result)}.`
      : `No limit is seen to be exceeded up to ${endOf(result)}, but tenability is not shown: data is lacking for ${names || "the floor"}.`;
  }
  const { time, at } = overall.first;
  const first = criteria.find((criterion) => criterion.first?.time === time);
  return (
    `The first limit is exceeded at ${seconds(time)}, at ${place(at.slice(0, 2), units)}: ${first?.label}. ` +
    `By ${endOf(result)}, a limit has been exceeded on ${areaShare(overall.area.exceeded, floorArea, units)}.` +
    (names && ` Data is lacking for ${names}, so the true times may be earlier.`)
  );
}

export function routeText(result: Tenability, route: RouteResult, units: UnitChoice = {}): string {
  const { verdict, failure, margin, doubts, distances, arrivals } = route;
  const number = result.routes.length > 1 ? result.routes.indexOf(route) + 1 : 0;
  const walk = `${number > 0 ? `Route ${number}` : "The route"} of ${inUnits(distances[distances.length - 1], "m", units)}, walked from ${seconds(arrivals[0])} to ${seconds(arrivals[arrivals.length - 1])},`;
  if (failure) {
    const where = `${inUnits(failure.distance, "m", units)} along it, at ${seconds(failure.time)}`;
    return [`${walk} fails ${where}: ${result.criteria[failure.criterion].label}.`, ...doubts].join(" ");
  }
  const spare =
    margin === null ? `no limit is exceeded on it up to ${endOf(result)}` : `the least margin is ${seconds(margin)}`;
  return verdict === "passes" ? `${walk} passes: ${spare}.` : [`${walk} cannot be shown to pass.`, ...doubts].join(" ");
}

/** "Of 3 routes, route 1 fails and route 3 cannot be shown to pass." Empty unless there are several. */
export function routesText({ routes }: Tenability): string {
  if (routes.length < 2) return "";
  const clause = (verdict: RouteResult["verdict"], one: string, many = one): string[] => {
    const numbers = routes.flatMap((route, i) => (route.verdict === verdict ? [String(i + 1)] : []));
    if (numbers.length === 0) return [];
    return [numbers.length > 1 ? `routes ${listed(numbers)} ${many}` : `route ${numbers[0]} ${one}`];
  };
  const bad = [...clause("fails", "fails", "fail"), ...clause("undetermined", "cannot be shown to pass")];
  return bad.length > 0 ? `Of ${routes.length} routes, ${bad.join(", and ")}.` : `All ${routes.length} routes pass.`;
}

/** The name of a route's figure and table. */
export const routeFigure = ({ routes }: Tenability, index: number): string =>
  routes.length > 1 ? `route-${index + 1}` : "route";

const routeTitle = ({ routes }: Tenability, index: number): string =>
  routes.length > 1 ? `Escape route ${index + 1}` : "Escape route";

export function signsText(
  result: Tenability,
  { used, curves: { tenable } }: Evaluation,
  units: UnitChoice = {},
): string {
  if (!used) return "The exit signs could not be evaluated.";
  const [first, last] = [tenable[0], tenable[tenable.length - 1]];
  return `An exit sign is seen from ${areaShare(first, result.floorArea, units)} at the start, and from ${inUnits(last, "m²", units)} at ${endOf(result)}.`;
}

export interface DrawnRoute {
  points: readonly Point[];
  /** Written at its start. */
  label: string;
}

function judgedRoutes({ settings }: Tenability): DrawnRoute[] {
  return routesOf(settings).map(({ points }, i, all) => ({
    points,
    label: all.length > 1 ? `Start ${i + 1}` : "Start",
  }));
}

/** With the signs, the routes and where each fails. A view gives the `routes` that are being drawn. */
export function floorPanel(
  result: Tenability,
  { picture, classes }: ClassMap,
  title: string,
  routes = judgedRoutes(result),
): MapPanel {
  const solids = result.obstructions.map((box) => ({ name: "an obstruction", box, isCut: true }));
  const dot = (at: Point, label: string, colour: string): Overlay => ({
    type: "mark",
    points: [at],
    labels: [label],
    colour,
  });
  const overlays: Overlay[] = [
    { type: "obstructions", solids },
    ...routes.map(({ points, label }): Overlay => ({ type: "mark", points, labels: [label] })),
    ...(result.settings.signs ?? []).map(({ at }, i) => dot(at, `Sign ${i + 1}`, "#30a46c")),
    ...result.routes.flatMap(({ failure }, i) =>
      failure ? dot(failure.at, result.routes.length > 1 ? `Route ${i + 1} fails here` : "Fails here", "#e5484d") : [],
    ),
  ];
  return {
    title,
    picture,
    colours: { name: "", unit: "", range: picture.range, classes },
    overlays,
    blank: "no floor",
  };
}

/** The curves of floor area, each with its name. */
function areaCurves({
  overall: { curves },
  criteria,
  signs,
}: Tenability): { label: string; values: Float64Array; dashed: boolean }[] {
  const unknown = curves.undetermined.some((area) => area > 0);
  return [
    { label: "Tenable", values: curves.tenable, dashed: false },
    ...(unknown ? [{ label: "Not known", values: curves.undetermined, dashed: false }] : []),
    ...criteria
      .filter(({ used, lack }) => used && !lack)
      .map(({ name, limit, unit, curves }) => ({
        label: `${name} met (${withUnit(limit, unit, 6)})`,
        values: curves.tenable,
        dashed: true,
      })),
    ...(signs?.used ? [{ label: "Exit sign in sight", values: signs.curves.tenable, dashed: true }] : []),
  ];
}

export function areaPanel(result: Tenability): PlotPanel {
  return {
    title: "Floor area",
    x: TIME,
    y: { name: "Floor area", unit: "m²", min: 0 },
    series: areaCurves(result).map(({ label, values, dashed }) => ({
      name: label,
      x: result.times,
      y: values,
      style: dashed ? "dashed" : "line",
    })),
  };
}

/** The walker, and the limits that are exceeded somewhere on the route. `unseen` names the others. */
export function routePanel(result: Tenability, index: number): { panel: PlotPanel; unseen: string[] } {
  const { distances: x, arrivals, criteria: along, failure } = result.routes[index];
  const limits = result.criteria.flatMap(({ label, used }, i) =>
    used ? [{ name: label, x, y: along[i].exceeded }] : [],
  );
  const seen = limits.filter(({ y }) => y.some(Number.isFinite));
  const panel: PlotPanel = {
    title: routeTitle(result, index),
    x: { name: "Distance along the route", unit: "m" },
    y: { ...TIME, min: Math.min(0, arrivals[0]) },
    series: [{ name: "Walker", x, y: arrivals, style: "dashed" }, ...seen],
    rules: [
      { y: result.times[result.times.length - 1], label: "End of the data" },
      ...(failure ? [{ x: failure.distance, label: "Fails" }] : []),
    ],
  };
  return { panel, unseen: limits.filter((limit) => !seen.includes(limit)).map(({ name }) => name) };
}

function captionFor(result: Tenability, units: UnitChoice): string {
  const parts = result.criteria.map(
    (each) =>
      `${each.label}: ${each.used ? planeOf(each, units) : "not evaluated"}${each.used && each.lack ? ", in part" : ""}`,
  );
  return captionOf(result, `${parts.join("; ")}.`);
}

const titleOf = ({ run, settings }: Tenability, units: UnitChoice): string =>
  `Tenability of ${run} at z = ${metres(settings.height, units)}`;

/** The name of a criterion's map among the figures. */
export const criterionFigure = ({ name }: CriterionResult, index: number): string =>
  `criterion-${index + 1}-${slug(name)}`;

function figuresOf(result: Tenability, units: UnitChoice): StudyFigure[] {
  const { overall, criteria, routes, signs } = result;
  const timeMap = (outcome: Outcome, title: string): Panel => floorPanel(result, timeClasses(result, outcome), title);
  const panels: [string, Panel | null][] = [
    ["first-exceeded", timeMap(overall, "When any limit is first exceeded")],
    ["which-first", floorPanel(result, whichFirstClasses(result), "Which limit is exceeded first")],
    ...criteria.map((each, i): [string, Panel | null] => [
      criterionFigure(each, i),
      each.used && timeMap(each, `${each.label}, ${planeOf(each, units)}`),
    ]),
    ["area", areaPanel(result)],
    ...routes.map((_, i): [string, Panel] => [routeFigure(result, i), routePanel(result, i).panel]),
    [
      "signs",
      signs?.used ? timeMap(signs, `When the last exit sign is lost from sight, ${planeOf(signs, units)}`) : null,
    ],
  ];
  const [title, caption] = [titleOf(result, units), captionFor(result, units)];
  return panels.flatMap(([name, panel]) =>
    panel && overall.status !== "not-evaluated" ? [{ name, figure: { title, caption, panels: [panel] } }] : [],
  );
}

function criteriaColumns(result: Tenability, units: UnitChoice): CsvColumn[] {
  return columnsOf<CriterionResult>(result.criteria, [
    ["Criterion", ({ label }) => label],
    ["Result", ({ status }) => (status === "undetermined" ? "not known" : status.replace("-", " "))],
    ["First", ({ first }) => first?.time, "s"],
    ["At", ({ first }) => first && place(first.at.slice(0, 2), units)],
    ["Worst", ({ worst }) => worst],
    ["Exceeded", ({ used, area }) => used && area.exceeded, "m²"],
    ["Not known", ({ area }) => area.undetermined, "m²"],
    ["Plane", (each) => planeOf(each, units)],
    ["Frames", ({ used }) => used?.frames],
  ]);
}

/** A time where the limit is exceeded, and words elsewhere, so that no blank can be read as "met". */
function mapColumns(result: Tenability): CsvColumn[] {
  const { overall, criteria, signs, blocks } = result;
  const samples = new Samples(blocks);
  const open = [...overall.map.states.keys()].filter((sample) => overall.map.states[sample] !== NO_FLOOR);
  const cell = ({ map }: Outcome, sample: number): number | string =>
    map.states[sample] === EXCEEDED
      ? map.times[sample]
      : map.states[sample] === NOT_EXCEEDED
        ? "not exceeded"
        : "not known";
  return [
    ...["x", "y"].map((name, axis) => ({
      name,
      unit: "m",
      values: Float32Array.from(open, (sample) => samples.position(sample)[axis]),
    })),
    { name: "First criterion", values: open.map((sample) => criteria[overall.which[sample]]?.label) },
    ...[{ ...overall, label: "Any limit" }, ...criteria, ...(signs ? [signs] : [])].map((each) => ({
      name: each.label,
      unit: "s",
      values: open.map((sample) => cell(each, sample)),
    })),
  ];
}

function routeColumns({ criteria }: Tenability, route: RouteResult): CsvColumn[] {
  return [
    { name: "Distance", unit: "m", values: route.distances },
    ...["x", "y"].map((name, axis) => ({ name, unit: "m", values: route.points.map((point) => point[axis]) })),
    { name: "Arrival", unit: "s", values: route.arrivals },
    ...criteria.flatMap(({ label, name, unit, used }, i) =>
      used
        ? [
            { name: `${label} from`, unit: "s", values: route.criteria[i].exceeded },
            { name: `${name} met by the walker`, unit, values: route.criteria[i].met },
          ]
        : [],
    ),
  ];
}

function areaColumns(result: Tenability): CsvColumn[] {
  const curves = [...areaCurves(result), { label: "Untenable", values: result.overall.curves.untenable }];
  return [
    { name: "Time", unit: "s", values: result.times },
    ...curves.map(({ label, values }) => ({ name: label, unit: "m²", values })),
  ];
}

/** `units` are those of its words. Columns and axes name their own. */
export function presentTenability(result: Tenability, units: UnitChoice = {}): Presentation {
  const { routes, signs, criteria } = result;
  // These two go through every sample, and printing the summary needs neither.
  const [maps, figures] = [once(() => mapColumns(result)), once(() => figuresOf(result, units))];
  const tables: StudyTable[] = [
    { name: "criteria", title: "Criteria", brief: true, columns: criteriaColumns(result, units) },
    { name: "area", title: "Floor area over time", columns: areaColumns(result) },
    {
      name: "maps",
      title: "First exceedance at each place",
      get columns() {
        return maps();
      },
    },
    ...routes.map((route, i) => ({
      name: routeFigure(result, i),
      title: routeTitle(result, i),
      columns: routeColumns(result, route),
    })),
  ];
  return {
    title: titleOf(result, units),
    summary: [
      overallText(result, units),
      ...(routes.length > 1 ? [routesText(result)] : []),
      ...routes.map((route) => routeText(result, route, units)),
      ...(signs ? [signsText(result, signs, units)] : []),
      ...criteria.flatMap(({ name, used, notes }) =>
        used ? [[`${name} is from ${listed(used.all.map(({ title }) => `"${title}"`))}.`, ...notes].join(" ")] : [],
      ),
    ],
    warnings: result.warnings,
    tables,
    get figures() {
      return figures();
    },
  };
}
