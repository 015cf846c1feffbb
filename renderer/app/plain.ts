/** A deep copy without Svelte's proxies, with each string passed through `onText`. Typed arrays are shared. */
export function plain<T>(value: T, onText: (text: string) => string = (text) => text): T {
  if (typeof value === "string") return onText(value) as T;
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map((each) => plain(each, onText)) as T;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each, onText)])) as T;
}

/** Equality of plain data. Typed arrays are equal only to themselves. */
export function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || ArrayBuffer.isView(a)) return false;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((each, i) => same(each, b[i]));
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([key, each]) => same(each, Reflect.get(b, key)));
}
