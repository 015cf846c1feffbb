import type { Option } from "../../ui/index.ts";

/**
 * The run that a comparison holds its own against, or undefined if that is gone. The first on offer is taken once and
 * then remembered, so that no other run ever takes its place unasked. Call it while a component is set up.
 */
export function otherRun(
  state: () => { other: string | null },
  options: () => readonly Option<string>[],
): { readonly path: string | undefined } {
  $effect.pre(() => {
    if (options().length > 0) state().other ??= options()[0].value;
  });
  return {
    get path() {
      return options().find(({ value }) => value === state().other)?.value;
    },
  };
}
