// The values and the unit of a formula's tree. Free of Node.
import { differenceUnit, prettyUnit } from "../../display/units.ts";
import { InputError } from "../../io/errors.ts";
import type { Operator, Term } from "./parse.ts";

export interface Operand {
  values: Float64Array;
  /** Null where it does not follow from the formula. */
  unit: string | null;
  /** Set for a plain number, which takes the unit of what it is added to. */
  constant?: number;
  /** How many temperatures it sums: 1 for a temperature or a mean of them, and 0 for a difference. */
  weight: number;
}

export interface Scope {
  times: Float64Array;
  /** One series, or all that fit a pattern. */
  lookUp(term: Extract<Term, { type: "name" }>): Operand[];
  /** Whether each of its values is a mean since the time before. */
  isRowMean(term: Term): boolean;
  /** The user gave the result's unit, and so answers for sums of unlike ones. */
  allowsMixedUnits: boolean;
}

const ARITHMETIC: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};
const OF_ONE = new Map(
  Object.entries({ abs: Math.abs, sqrt: Math.sqrt, exp: Math.exp, ln: Math.log, log10: Math.log10 }),
);
const OF_MANY = ["sum", "mean", "min", "max"];
const FUNCTIONS = [...OF_MANY, ...OF_ONE.keys(), "integral"];
const INTEGRALS = new Map(Object.entries({ kW: "kJ", MW: "MJ", W: "J", "kW/m2": "kJ/m2", "": "s" }));

const isTemperature = (unit: string): boolean => differenceUnit({ name: "", unit }) !== unit;

/** A difference of temperatures is kept as their unit with a weight of 0, so that it can be added to one. */
export function operandOf(values: Float64Array, unit: string): Operand {
  return { values, unit: unit.replace(/^Δ/, ""), weight: Number(!unit.startsWith("Δ")) };
}

/** A sum of temperatures has no unit that could be converted. */
export function unitOf({ unit, weight }: Operand): string | null {
  if (unit === null || !isTemperature(unit) || Math.abs(weight - 1) < 1e-9) return unit;
  return Math.abs(weight) < 1e-9 ? differenceUnit({ name: "", unit }) : null;
}

function commonUnit(operands: Operand[], scope: Scope): string | null {
  const units = operands.flatMap(({ unit, constant }) => (constant === undefined ? [unit] : []));
  const known = [...new Set(units.flatMap((unit) => (unit === null ? [] : prettyUnit(unit))))];
  if (known.length > 1 && !scope.allowsMixedUnits) {
    const names = known.map((unit) => unit || "no unit").join(" and ");
    throw new InputError(`The formula adds or compares ${names}. If that is meant, give the unit of its result.`);
  }
  return known.length > 1 || units.includes(null) ? null : (units[0] ?? "");
}

function combine(operator: Operator, a: Operand, b: Operand, scope: Scope): Operand {
  const apply = ARITHMETIC[operator];
  const values = a.values.map((value, i) => apply(value, b.values[i]));
  if (a.constant !== undefined && b.constant !== undefined)
    return { values, unit: "", weight: 0, constant: apply(a.constant, b.constant) };
  if (operator === "+" || operator === "-")
    return { values, unit: commonUnit([a, b], scope), weight: apply(a.weight, b.weight) };
  const isScaled = operator !== "^" && (b.constant !== undefined || (operator === "*" && a.constant !== undefined));
  if (isScaled) {
    const weight = apply(a.constant ?? a.weight, b.constant ?? b.weight);
    return { values, unit: a.constant === undefined ? a.unit : b.unit, weight };
  }
  const isRatio = operator === "/" && a.unit !== null && a.unit === b.unit;
  return { values, unit: isRatio ? "" : null, weight: 1 };
}

function ofMany(name: string, operands: Operand[], scope: Scope): Operand {
  if (name === "sum" || name === "mean") {
    const total = operands.reduce((a, b) => combine("+", a, b, scope));
    return name === "sum"
      ? total
      : combine("/", total, evaluate({ type: "number", value: operands.length }, scope), scope);
  }
  const pick = name === "min" ? Math.min : Math.max;
  const values = operands.map((each) => each.values).reduce((a, b) => a.map((value, i) => pick(value, b[i])));
  const weights = new Set(operands.flatMap(({ weight, constant }) => (constant === undefined ? weight : [])));
  if (weights.size === 0) return { values, unit: "", weight: 0, constant: values[0] };
  return { values, unit: commonUnit(operands, scope), weight: weights.size === 1 ? [...weights][0] : NaN };
}

/** From the first time on: exact for means, and otherwise by the trapezoid rule. */
function integral({ values, unit }: Operand, times: Float64Array, isRowMean: boolean): Operand {
  let sum = 0;
  const sums = values.map((value, i) =>
    i === 0 ? 0 : (sum += ((value + (isRowMean ? value : values[i - 1])) * (times[i] - times[i - 1])) / 2),
  );
  const own = unit === null ? null : (INTEGRALS.get(unit) ?? (unit.endsWith("/s") ? unit.slice(0, -2) : null));
  return { values: sums, unit: own, weight: 0 };
}

export function evaluate(term: Term, scope: Scope): Operand {
  if (term.type === "number")
    return { values: scope.times.map(() => term.value), unit: "", weight: 0, constant: term.value };
  if (term.type === "operation")
    return combine(term.operator, evaluate(term.left, scope), evaluate(term.right, scope), scope);
  if (term.type === "name") {
    const found = scope.lookUp(term);
    if (found.length === 1) return found[0];
    throw new InputError(`"${term.name}" fits ${found.length} series. Put it in sum(), mean(), min() or max().`);
  }
  const { name, terms } = term;
  if (!FUNCTIONS.includes(name))
    throw new InputError(`There is no function "${name}". There are: ${FUNCTIONS.join(", ")}.`);
  if (OF_MANY.includes(name))
    return ofMany(
      name,
      terms.flatMap((each) => (each.type === "name" ? scope.lookUp(each) : evaluate(each, scope))),
      scope,
    );
  if (terms.length > 1) throw new InputError(`${name}() takes one value. Write decimals with a point.`);
  const operand = evaluate(terms[0], scope);
  const apply = OF_ONE.get(name);
  if (!apply) return integral(operand, scope.times, scope.isRowMean(terms[0]));
  const values = operand.values.map((value) => apply(value));
  if (operand.constant !== undefined) return { ...operand, values, constant: apply(operand.constant) };
  return name === "abs" ? { ...operand, values } : { values, unit: operand.unit === "" ? "" : null, weight: 1 };
}
