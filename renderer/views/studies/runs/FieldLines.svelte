<!-- @component A field that lies along one axis, in both runs: each at its frame nearest to the timeline's time. -->
<script lang="ts">
  import { quantityOf } from "../../../../preload/contract/figures.ts";
  import { type DatasetInfo, nearestIndex } from "../../../../preload/contract/model.ts";
  import type { FieldDifference, RunComparison } from "../../../../preload/contract/study-results.ts";
  import { call, resource, shownTime } from "../../../app/index.ts";
  import { Loaded, Plot } from "../../../ui/index.ts";

  interface Props {
    result: RunComparison;
    field: FieldDifference;
    dataset: DatasetInfo;
    time: number;
  }
  const { result, field, dataset, time }: Props = $props();

  const lines = resource(
    () => ({
      sides: [field.a, field.b].map((id, side) => ({
        ref: { run: result.sources[side].path, dataset: id },
        at: time - side * result.settings.timeShift,
      })),
      along: dataset.spans?.[0] ?? 0,
      quantity: quantityOf(dataset),
    }),
    ({ sides, along }, signal) =>
      Promise.all(
        sides.map(async ({ ref, at }) => {
          const { times, axes } = await call("fields.outline", ref, signal);
          const line = await call("fields.line", { ...ref, frame: nearestIndex(times, at) }, signal);
          return { ...line, position: axes[along] };
        }),
      ),
  );
</script>

<Loaded from={lines}>
  {#snippet children(both)}
    <Plot
      label="{field.title} in both runs"
      x={both[0].position}
      y={lines.input?.quantity}
      series={both.map((line, side) => ({
        name: `${result.names[side]} (${"AB"[side]}) at its ${shownTime(line.time)}`,
        x: line.axis.coordinates,
        y: line.values,
        style: side ? "dashed" : "line",
      }))}
      vertical={lines.input?.along === 2}
    />
  {/snippet}
</Loaded>
