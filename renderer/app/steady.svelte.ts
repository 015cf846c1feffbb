import { same } from "./plain.ts";

/** Derived plain data that stays the same object while its content does, so that nothing downstream runs again. */
export function steady<T>(compute: () => T): { readonly value: T } {
  let last: T;
  const value = $derived.by(() => {
    const next = compute();
    return same(last, next) ? last : (last = next);
  });
  return {
    get value() {
      return value;
    },
  };
}
