<!-- @component When the walker reaches each place of the route, against when each limit is exceeded there. -->
<script lang="ts">
  import Route from "@lucide/svelte/icons/route";
  import type { RouteResult, Tenability } from "../../../../preload/contract/study-results.ts";
  import { Button, Placeholder, Plot } from "../../../ui/index.ts";
  import Explanation from "../Explanation.svelte";
  import { TIME } from "../words.ts";

  const { result, route, ondraw }: { result: Tenability; route: RouteResult | undefined; ondraw: () => void } =
    $props();
  const isSeen = ({ y }: { y: Float64Array }): boolean => y.some(Number.isFinite);
</script>

{#if route}
  {@const { distances: x, arrivals, criteria, failure } = route}
  {@const limits = result.criteria.flatMap(({ label, used }, i) =>
    used ? [{ name: label, x, y: criteria[i].exceeded }] : [],
  )}
  {@const unseen = limits.filter((limit) => !isSeen(limit)).map(({ name }) => name)}
  <Plot
    label="Times along the escape route"
    x={{ name: "Distance along the route", unit: "m" }}
    y={{ ...TIME, min: Math.min(0, arrivals[0]) }}
    series={[{ name: "Walker", x, y: arrivals, style: "dashed" }, ...limits.filter(isSeen)]}
    rules={[
      { y: result.times[result.times.length - 1], label: "End of the data" },
      ...(failure ? [{ x: failure.distance, label: "Fails" }] : []),
    ]}
  />
  <Explanation>
    Each solid line says when its limit is first exceeded. The walker must stay below them all.
    {#if unseen.length > 0}Not seen on the route: {unseen.join("; ")}.{/if}
  </Explanation>
{:else}
  <Placeholder icon={Route} title="No route yet" message="Draw one to see whether a walker stays ahead of every limit.">
    <Button variant="primary" onclick={ondraw}>Draw a route</Button>
  </Placeholder>
{/if}
