// The measurements that the user keeps as datasets. The project stores their IDs, which say how to make them.
import { untrack } from "svelte";
import { z } from "zod";
import { call } from "./connection.svelte.ts";
import { project } from "./project.svelte.ts";
import { resource } from "./request.svelte.ts";
import { projectValue } from "./work/work.svelte.ts";

export const keptMeasurements = projectValue(
  "measurements",
  "Kept measurements",
  z.array(z.object({ run: z.string(), id: z.string(), title: z.string() })).default([]),
);

/** Lists them among their runs' datasets, afresh when a run changes. Call it while the project's window is set up. */
export function listKeptMeasurements(): void {
  const described = resource(
    () => keptMeasurements.value.filter(({ run }) => project.run(run)?.error === null),
    async (kept, signal) => {
      const answers = [...Map.groupBy(kept, ({ run }) => run)].map(
        async ([run, datasets]) => [run, await call("measure.describe", { run, datasets }, signal)] as const,
      );
      // A run that cannot be read must not hide those of the others.
      return (await Promise.allSettled(answers)).flatMap((each) => (each.status === "fulfilled" ? [each.value] : []));
    },
  );
  $effect(() => {
    const { value } = described;
    if (value) untrack(() => project.setMeasured(Object.fromEntries(value)));
  });
}
