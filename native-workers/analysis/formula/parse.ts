// Reads a formula into a tree. Nothing in it is ever run as code. Free of Node.
import { InputError } from "../../io/errors.ts";

export type Operator = "+" | "-" | "*" | "/" | "^";

export type Term =
  | { type: "number"; value: number }
  | { type: "name"; name: string; isQuoted: boolean }
  | { type: "operation"; operator: Operator; left: Term; right: Term }
  | { type: "call"; name: string; terms: Term[] };

const DEEPEST = 100;
const TOKEN = /\s*(?:((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)|([\p{L}_][\p{L}\p{N}_.]*)|"([^"]*)"|'([^']*)'|(\S))/giuy;

interface Token {
  at: number;
  text: string;
  term?: Term;
}

function tokensOf(formula: string): Token[] {
  // Word processors change quotes and minus signs.
  const plain = formula.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'").replaceAll("−", "-");
  return [...plain.matchAll(TOKEN)].map(({ 0: all, 1: number, 2: word, 3: double, 4: single, index }) => {
    const text = all.trimStart();
    const name = (word ?? double ?? single) as string | undefined;
    const token = { at: index + all.length - text.length, text };
    if (number) return { ...token, term: { type: "number", value: Number(number) } };
    return name === undefined ? token : { ...token, term: { type: "name", name, isQuoted: !word } };
  });
}

export function parseFormula(formula: string): Term {
  const tokens = tokensOf(formula);
  let next = 0;
  const fail = (wanted: string): never => {
    const token = tokens.at(next);
    const found = token ? `has ${token.text} at character ${token.at + 1}` : "ends";
    throw new InputError(`The formula ${found} where it needs ${wanted}.`);
  };
  const take = <Text extends string>(...texts: Text[]): Text | undefined =>
    texts.includes(tokens.at(next)?.text as Text) ? (tokens[next++].text as Text) : undefined;
  const closed = <T>(inner: T): T => (take(")") ? inner : fail('")"'));

  function chain(operators: Operator[], operand: () => Term): Term {
    let left = operand();
    for (let operator; (operator = take(...operators));) left = { type: "operation", operator, left, right: operand() };
    return left;
  }
  const sum = (depth: number): Term => chain(["+", "-"], () => chain(["*", "/"], () => signed(depth + 1)));

  function signed(depth: number): Term {
    if (depth > DEEPEST) throw new InputError("The formula is nested too deeply.");
    const sign = take("+", "-");
    if (sign) {
      const left: Term = { type: "number", value: sign === "-" ? -1 : 1 };
      return { type: "operation", operator: "*", left, right: signed(depth + 1) };
    }
    const left = single(depth);
    return take("^") ? { type: "operation", operator: "^", left, right: signed(depth + 1) } : left;
  }

  function single(depth: number): Term {
    if (take("(")) return closed(sum(depth));
    const term = tokens.at(next)?.term ?? fail("a number or a name");
    next++;
    if (term.type !== "name" || term.isQuoted || !take("(")) return term;
    const terms = [sum(depth)];
    while (take(",")) terms.push(sum(depth));
    return closed({ type: "call", name: term.name.toLowerCase(), terms });
  }

  const whole = sum(0);
  return next < tokens.length ? fail("one of + - * / ^. Put a name with other signs or blanks in quotes") : whole;
}
