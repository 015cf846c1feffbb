<!-- @component Which array of each camera shows the same strip. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import type { JointArray, StackCamera, StackEdit, StackSetup } from "../../../../preload/contract/ledsa.ts";
  import { shownPoint } from "../../../app/index.ts";
  import { Button, Notice, type Option, Select } from "../../../ui/index.ts";
  import { shownMessage } from "../messages.ts";

  const { stack, edit }: { stack: StackSetup; edit: (change: StackEdit) => void } = $props();
  const { cameras, arrays, problem } = $derived(stack);

  const isJoined = (camera: number, array: number): boolean =>
    arrays.some(({ members }) => members.some((each) => each.camera === camera && each.array === array));
  const free = $derived(
    cameras.flatMap(({ number: camera, strips }) =>
      strips
        .filter(({ array }) => !isJoined(camera, array))
        .slice(0, 1)
        .map(({ array }) => ({ camera, array })),
    ),
  );

  function optionsOf({ strips }: StackCamera, chosen: number | null): Option<number | null>[] {
    const isUnknown = chosen !== null && !strips.some(({ array }) => array === chosen);
    return [
      { value: null, label: "Does not see it" },
      ...[...strips, ...(isUnknown ? [{ array: chosen, place: null }] : [])].map(({ array, place }) => ({
        value: array,
        label: `Array ${array}${place ? `, at ${shownPoint(place)}` : ""}`,
      })),
    ];
  }

  const set = (array: number, members: JointArray["members"]): void => edit({ kind: "set-array", array, members });

  function choose({ array: joint, members }: JointArray, camera: number, from: number | null, to: number | null): void {
    const others = members.filter((each) => each.camera !== camera || each.array !== from);
    set(joint, to === null ? others : [...others, { camera, array: to }]);
  }
</script>

{#if problem}<Notice tone="danger">{shownMessage(problem)}</Notice>{/if}
{#each arrays as joint (joint.array)}
  <div class="joint row" role="group" aria-label="Joint array {joint.array}">
    <strong>Joint array {joint.array}</strong>
    <div class="members grow">
      {#each cameras as camera (camera.number)}
        {@const own = joint.members.filter((each) => each.camera === camera.number).map(({ array }) => array)}
        {#each own.length > 0 ? own : [null] as chosen, index (index)}
          <Select
            label={camera.name}
            layout="above"
            options={optionsOf(camera, chosen)}
            bind:value={() => chosen, (array) => choose(joint, camera.number, chosen, array)}
          />
        {/each}
      {/each}
    </div>
    <Button icon={X} label="Remove joint array {joint.array}" onclick={() => set(joint.array, [])} />
  </div>
{/each}
{#if free.length > 0 && !problem}
  <div><Button icon={Plus} onclick={() => set((arrays.at(-1)?.array ?? -1) + 1, free)}>Add a joint array</Button></div>
{/if}

<style>
  .joint {
    align-items: end;
    gap: var(--space-3);
  }
  strong {
    flex: none;
    font-weight: 500;
    font-variant-numeric: tabular-nums;
    line-height: var(--control-height);
  }
  .members {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 200px), 1fr));
    gap: var(--space-2);
  }
</style>
