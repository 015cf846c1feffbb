<!-- @component An RSET, as one time or as its parts. -->
<script lang="ts">
  import type { RsetPartSettings, RsetSetting } from "../../../../preload/contract/design-view.ts";
  import { DEFAULT_WALKING_SPEED } from "../../../../preload/contract/study-results.ts";
  import { NumberField, type Option, Select } from "../../../ui/index.ts";
  import type { Design } from "../design.svelte.ts";
  import StartFields from "./StartFields.svelte";

  interface Props {
    design: Design;
    rset: RsetSetting | undefined;
    /** What it means to have none. */
    none: string;
    onchange: (rset: RsetSetting | undefined) => void;
  }
  const { design, rset, none, onchange }: Props = $props();
  type Form = "none" | "time" | "parts" | "trajectories";

  /** A form that is chosen but not yet filled in. It is not saved, since an RSET of 0 s would pass every zone. */
  let begun = $state<Form>("none");
  const form: Form = $derived(
    rset === undefined ? begun : typeof rset === "string" ? rset : typeof rset === "number" ? "time" : "parts",
  );
  const parts: RsetPartSettings = $derived(typeof rset === "object" ? rset : {});
  const { travel } = $derived(parts);
  const walk = $derived(typeof travel === "object" && "distance" in travel ? travel : undefined);
  const route = $derived(typeof travel === "object" && "route" in travel ? travel.route : undefined);
  const ways: Option<string>[] = $derived([
    { value: "time", label: "A fixed time" },
    { value: "distance", label: "A distance" },
    ...(design.study.routes ?? []).map(({ name }) => ({ value: `along ${name}`, label: `Along ${name}` })),
  ]);

  function choose(next: Form): void {
    if (next === "trajectories") return set(next);
    const common = design.study.rset;
    const start = typeof common === (next === "time" ? "number" : "object") ? common : undefined;
    begun = start === undefined ? next : "none";
    onchange(next === "none" ? undefined : start);
  }

  function set(next: RsetSetting | undefined): void {
    begun = "none";
    onchange(next);
  }

  const setTravel = (next: RsetPartSettings["travel"]): void => set({ ...parts, travel: next });
  const chooseWay = (way: string): void =>
    setTravel(way === "time" ? 0 : way === "distance" ? { distance: 0 } : { route: way.slice("along ".length) });
</script>

<Select
  label="RSET"
  options={[
    { value: "none", label: none },
    { value: "parts", label: "From its parts" },
    { value: "time", label: "One time" },
    { value: "trajectories", label: "The last person", disabled: !design.study.trajectories },
  ] as const}
  bind:value={() => form, choose}
/>
{#if form === "time"}
  <NumberField
    label="Required time"
    unit="s"
    positive
    optional
    bind:value={() => (typeof rset === "number" ? rset : null), (typed) => set(typed ?? undefined)}
  />
{:else if form === "parts"}
  <StartFields {design} {parts} onchange={set} />
  <Select
    label="Travel by"
    options={ways}
    placeholder="No route “{route}”"
    bind:value={() => (route ? `along ${route}` : walk ? "distance" : "time"), chooseWay}
  />
  {#if walk}
    <NumberField
      label="Distance"
      unit="m"
      min={0}
      bind:value={() => walk.distance, (distance) => setTravel({ ...walk, distance })}
    />
    <NumberField
      label="Speed"
      unit="m/s"
      positive
      optional
      placeholder={DEFAULT_WALKING_SPEED}
      bind:value={() => walk.speed ?? null, (speed) => setTravel({ ...walk, speed: speed ?? undefined })}
    />
  {:else if !route}
    <NumberField
      label="Travel"
      unit="s"
      min={0}
      optional
      placeholder={0}
      bind:value={() => (typeof travel === "number" ? travel : null), (typed) => setTravel(typed ?? 0)}
    />
  {/if}
{/if}
