<!-- @component When the walker reaches each place of the route, against when each limit is exceeded there. -->
<script lang="ts">
  import Route from "@lucide/svelte/icons/route";
  import { routePanel, type RouteResult, type Tenability } from "../../../../preload/contract/study-results.ts";
  import { Button, Placeholder, Plot } from "../../../ui/index.ts";
  import Explanation from "../Explanation.svelte";

  const { result, route, ondraw }: { result: Tenability; route: RouteResult | undefined; ondraw: () => void } =
    $props();
</script>

{#if route}
  {@const { panel, unseen } = routePanel(result, result.routes.indexOf(route))}
  <Plot label="Times along the escape route" {...panel} />
  <Explanation>
    Each solid line says when its limit is first exceeded. The walker must stay below them all.
    {#if unseen.length > 0}Not seen on the route: {unseen.join("; ")}.{/if}
  </Explanation>
{:else}
  <Placeholder icon={Route} title="No route yet" message="Draw one to see whether a walker stays ahead of every limit.">
    <Button variant="primary" onclick={ondraw}>Draw a route</Button>
  </Placeholder>
{/if}
