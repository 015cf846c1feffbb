<!-- @component The transmission that each LED showed, against the one that the coefficients give for its ray. -->
<script lang="ts">
  import { withShownError } from "../messages.ts";
  import ChartScatter from "@lucide/svelte/icons/chart-scatter";
  import { formatNumber } from "../../../../preload/contract/display.ts";
  import { columnIn, type PlotSeries } from "../../../../preload/contract/figures.ts";
  import { type Fit, FLAG, numbered } from "../../../../preload/contract/ledsa.ts";
  import { type Panel, PanelSettings, preferences, request, shownTime, timeline } from "../../../app/index.ts";
  import type { LivePlot } from "../../../ui/figure/live.ts";
  import { Button, Loaded, Placeholder, Select } from "../../../ui/index.ts";
  import Charts from "../charts/Charts.svelte";
  import { type TabledMap, TIME } from "../charts/pictures.ts";
  import { shownMessage } from "../messages.ts";
  import type { ResultState } from "../state.ts";
  import { type LedAxis, ledAxisOf, ledIndex, ledMap, ledName, TRANSMISSION } from "./led-charts.ts";
  import LedSettings from "./LedSettings.svelte";

  const { panel }: { panel: Panel<ResultState> } = $props();

  const KINDS = [
    { flag: FLAG.used, name: "Measured", colour: 0 },
    { flag: FLAG.outlier, name: "Outlier", colour: "#d9433b" },
    { flag: FLAG.dark, name: "Dark", colour: "#c44fc4" },
  ];

  /** More would cover the fitted line. */
  const MOST_POINTS = 60;

  const chosen = $derived(panel.state);
  const fits = request("ledsa.fit", () => panel.ref);
  const fit = $derived(fits.value?.at(chosen.camera) ?? fits.value?.at(0));
  const axis = $derived(fit && ledAxisOf(fit, chosen));
  const frame = $derived(fit ? timeline.frameOf(fit.times) : 0);
  const led = $derived(fit ? ledIndex(fit, chosen) : 0);

  /** A kind of reading that never occurs stays out of the legend. */
  const kinds = $derived(KINDS.filter(({ flag }) => fit?.flags.some((each) => each.includes(flag))));

  function seriesOf(from: Fit, x: ArrayLike<number>, cells: [led: number, frame: number][]): PlotSeries[] {
    const labels = cells.map(([index]) => `LED ${from.ids[index]}`);
    const readings = kinds.map(({ flag, name, colour }): PlotSeries => {
      const y = cells.map(([index, k]) => (from.flags[index][k] === flag ? from.values[index][k] : NaN));
      return { name, colour, x, y, labels, style: flag === FLAG.used && x.length > MOST_POINTS ? "line" : "points" };
    });
    return [
      ...readings,
      { name: "Fitted", colour: 2, style: "dashed", x, y: cells.map(([index, k]) => from.fitted[index][k]) },
    ];
  }

  function residualMap({ times, ids, heights, values, fitted, flags }: Fit, along: LedAxis): TabledMap {
    const residuals = values.map((series, index) =>
      series.map((value, k) => (flags[index][k] === FLAG.used ? value - fitted[index][k] : NaN)),
    );
    const all = (take: (index: number, k: number) => number): number[] =>
      [...times.keys()].flatMap((k) => ids.map((_, index) => take(index, k)));
    const { picture, onpick } = ledMap(times, along, residuals);
    return {
      picture,
      onpick,
      title: "Measured minus fitted",
      colours: { name: "Difference of I / I₀", unit: "", range: picture.range, kind: "diverging" },
      blank: "left out of the fit",
      columns: () => [
        columnIn(
          TIME,
          all((_, k) => times[k]),
          preferences.units,
        ),
        { name: "LED", unit: "", values: all((index) => ids[index]) },
        columnIn(
          { name: "LED height", unit: "m" },
          all((index) => heights[index]),
          preferences.units,
        ),
        { name: "Measured I/I0", unit: "", values: all((index, k) => values[index][k]) },
        { name: "Fitted I/I0", unit: "", values: all((index, k) => fitted[index][k]) },
        { name: "Flag: 0 used; 1 dark; 2 outlier; 3 missing", unit: "", values: all((index, k) => flags[index][k]) },
      ],
    };
  }

  const map = $derived(fit && axis && residualMap(fit, axis));
  const history: LivePlot | undefined = $derived(
    fit && {
      title: ledName(fit, led),
      x: TIME,
      y: TRANSMISSION,
      series: seriesOf(
        fit,
        fit.times,
        Array.from(fit.times, (_, k) => [led, k]),
      ),
      onpick: (time) => timeline.seek(time),
    },
  );

  const charts = $derived.by((): (TabledMap | LivePlot)[] => {
    if (!fit || !axis || !map || !history) return [];
    const [time, place] = [fit.times[frame], axis.places[axis.order.indexOf(led)]];
    const profile: LivePlot = {
      title: `At ${shownTime(time)}`,
      x: axis.quantity,
      y: TRANSMISSION,
      series: seriesOf(
        fit,
        axis.places,
        axis.order.map((index) => [index, frame]),
      ),
      rules: [{ x: place }],
      vertical: true,
      legend: false,
      onpick: axis.pick,
    };
    return [{ ...map, cursor: { x: time, y: place } }, profile, { ...history, cursor: time }];
  });

  const caption = $derived.by(() => {
    if (!fit) return "";
    const flagged = (flag: number): number[] => [...fit.ids.keys()].filter((index) => fit.flags[index][frame] === flag);
    const [used, dark, outliers] = [FLAG.used, FLAG.dark, FLAG.outlier].map(flagged);
    const misses = used.map((index) => fit.values[index][frame] - fit.fitted[index][frame]);
    const rms = formatNumber(Math.hypot(...misses) / Math.sqrt(used.length), 2);
    const listed = (word: string, some: number[]): string =>
      some.length > 0
        ? ` ${word}: ${numbered(
            "LED",
            some.map((index) => fit.ids[index]),
          )}.`
        : "";
    const blanks = kinds.length > 1 ? " Readings that are left out are blank in the map." : "";
    return `At ${shownTime(fit.times[frame])}: ${used.length} of ${fit.ids.length} LEDs used, RMS difference ${rms}.${listed("Dark", dark)}${listed("Outliers", outliers)}${blanks} I\u00a0/\u00a0I₀ is the share of an LED's light that gets through the smoke.`;
  });
</script>

{#if fits.error !== null}
  <Placeholder icon={ChartScatter} title="There is no fit to show" message={shownMessage(fits.error)}>
    <Button onclick={() => panel.open({ view: "ledsa-solve", run: panel.run.path }, "replace")}>
      Check and solve…
    </Button>
  </Placeholder>
{:else}
  <Loaded from={withShownError(fits)}>
    {#snippet children(cameras)}
      {#if fit}
        <Charts
          {charts}
          layout="cuts"
          title="{panel.title}, measured and fitted{cameras.length > 1 ? `, ${fit.camera}` : ''}"
          {caption}
          notes={panel.dataset.notes}
          datasets={[panel.dataset]}
        />
        <PanelSettings>
          <LedSettings {panel} leds={fit}>
            {#if cameras.length > 1}
              <Select
                label="Camera"
                options={cameras.map(({ camera }, value) => ({ value, label: camera }))}
                bind:value={chosen.camera}
              />
            {/if}
          </LedSettings>
        </PanelSettings>
      {/if}
    {/snippet}
  </Loaded>
{/if}
