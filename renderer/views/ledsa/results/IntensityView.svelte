<!-- @component The intensities of an array's LEDs over time, and the pixels that one of them was summed from. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { panelColumns } from "../../../../preload/contract/figures.ts";
  import type { OutputOf } from "../../../../preload/contract/index.ts";
  import { cellAxis } from "../../../../preload/contract/model.ts";
  import { type Panel, PanelSettings, request, shownTime, timeline } from "../../../app/index.ts";
  import type { LivePlot } from "../../../ui/figure/live.ts";
  import { Loaded, NumberField, Segmented, Tabs } from "../../../ui/index.ts";
  import ColourSettings from "../../field/ColourSettings.svelte";
  import Charts from "../charts/Charts.svelte";
  import { mapStyle, pictureOf, type TabledMap, TIME } from "../charts/pictures.ts";
  import { shownMessage } from "../messages.ts";
  import type { IntensityState } from "../state.ts";
  import Heading from "./Heading.svelte";
  import { ledAxisOf, ledIndex, ledMap, ledName, TRANSMISSION } from "./led-charts.ts";
  import LedSettings from "./LedSettings.svelte";
  import { smoothingNote, smoothingOf, smoothingText } from "./related.ts";
  import SmoothingSettings from "./SmoothingSettings.svelte";

  const { panel }: { panel: Panel<IntensityState> } = $props();

  const TABS = [
    { value: "all", label: "All LEDs" },
    { value: "one", label: "One LED and its pixels" },
  ] as const;
  const SCALES = [
    { value: false, label: "Counts" },
    { value: true, label: "Normalised" },
  ];

  const chosen = $derived(panel.state);
  const run = $derived(panel.run.path);
  const settings = request("ledsa.state", () => (chosen.normalised ? { run } : null));
  const configured = $derived(settings.error ? 1 : (settings.value?.values.num_ref_images as number | undefined));
  const loaded = request("ledsa.intensities", () => {
    const references = chosen.normalised ? (chosen.references ?? configured) : null;
    return references === undefined ? null : { ...panel.ref, smoothing: smoothingOf(chosen), references };
  });
  const leds = $derived(loaded.value);
  const references = $derived(loaded.input?.references);
  const smoothing = $derived(smoothingText(loaded.input?.smoothing));
  const quantity = $derived(references ? TRANSMISSION : { name: "Intensity", unit: "counts" });
  const axis = $derived(leds && ledAxisOf(leds, chosen));
  const led = $derived(leds ? ledIndex(leds, chosen) : 0);
  const frame = $derived(leds ? timeline.frameOf(leds.times) : 0);
  const box = request("ledsa.box", () =>
    leds && chosen.tab === "one"
      ? { run, led: leds.ids[led], channel: Number(panel.dataset.details?.channel), time: leds.times[frame] }
      : null,
  );

  const map = $derived(leds && axis && ledMap(leds.times, axis, leds.values));
  const history: LivePlot | undefined = $derived(
    leds && {
      title: ledName(leds, led),
      x: TIME,
      y: quantity,
      series: [{ name: `LED ${leds.ids[led]}`, x: leds.times, y: leds.values[led] }],
      onpick: (time) => timeline.seek(time),
    },
  );

  /** Upright, as in the photo, whose rows count downwards. */
  function boxMap({ image, box: { width, height }, values, whiteLevel }: OutputOf<"ledsa.box">): TabledMap {
    const [x, y] = [width, height].map((count) => cellAxis(Array.from({ length: count + 1 }, (_, i) => i)));
    const rows = Array.from({ length: height }, (_, row) => values.subarray(row * width, (row + 1) * width)).reverse();
    const picture = pictureOf({ name: "From the left", unit: "px" }, { name: "From the bottom", unit: "px" }, [
      { x, y, rows },
    ]);
    const colours = { name: "Pixel value", unit: "", range: { min: 0, max: whiteLevel }, map: "inferno" } as const;
    return {
      title: `Its box in ${image.name}`,
      picture,
      colours,
      // They are never smoothed.
      columns: () => panelColumns({ picture, colours }),
      blank: "a site of another colour",
    };
  }

  const charts = $derived.by((): (TabledMap | LivePlot)[] => {
    if (!leds || !axis || !map || !history) return [];
    const [time, place] = [leds.times[frame], axis.places[axis.order.indexOf(led)]];
    const overTime = { ...history, cursor: time };
    if (chosen.tab === "one") return box.value ? [overTime, boxMap(box.value)] : [overTime];
    const styled = mapStyle(chosen, { ...panel.dataset, ...quantity }, map.picture.range)(map.picture);
    const profile: LivePlot = {
      title: `At ${shownTime(time)}`,
      x: axis.quantity,
      y: quantity,
      series: [{ name: quantity.name, x: axis.places, y: axis.order.map((index) => leds.values[index][frame]) }],
      rules: [{ x: place }],
      vertical: true,
      onpick: axis.pick,
    };
    return [{ ...map, ...styled, title: "Over time", cursor: { x: time, y: place } }, profile, overTime];
  });

  const caption = $derived(
    [
      references && `I₀ is each LED's mean over the first ${references === 1 ? "image" : `${references} images`}.`,
      smoothingNote(smoothing),
      box.error && `The pixels cannot be shown: ${shownMessage(box.error)}`,
    ]
      .filter(Boolean)
      .join(" "),
  );

  untrack(() => panel).provide({ times: () => leds?.times });
</script>

<Heading {panel}>
  <Segmented
    label="Values"
    layout="bare"
    options={SCALES}
    bind:value={() => chosen.normalised, (normalised) => Object.assign(chosen, { normalised, min: null, max: null })}
  />
</Heading>
<Tabs label="Views of the intensities" options={TABS} bind:value={chosen.tab}>
  <Loaded from={loaded}>
    {#snippet children(known)}
      {#key chosen.tab}
        <Charts
          {charts}
          layout={chosen.tab === "all" ? "cuts" : "rows"}
          title={panel.title}
          {caption}
          {smoothing}
          notes={panel.dataset.notes}
          datasets={[panel.dataset]}
        />
      {/key}
      <PanelSettings>
        <LedSettings {panel} leds={known}>
          {#if chosen.normalised}
            <NumberField
              label="Images for I₀"
              integer
              positive
              optional
              placeholder={configured}
              bind:value={chosen.references}
            />
          {/if}
        </LedSettings>
        <SmoothingSettings {panel} />
        {#if map && chosen.tab === "all"}
          <ColourSettings
            panel={{ state: chosen, dataset: { ...panel.dataset, ...quantity } }}
            range={map.picture.range}
          />
        {/if}
      </PanelSettings>
    {/snippet}
  </Loaded>
</Tabs>
