<!-- @component A recipe's assessment of tenability. Every setting that bears on the verdict is shown. -->
<script lang="ts">
  import { counted, type Recipe } from "../../../preload/contract/campaign-results.ts";
  import { DEFAULT_CRITERIA, describeCriterion, HEAD_HEIGHT } from "../../../preload/contract/study-results.ts";
  import { attempt, call, chooseFile, shownNumber, shownValue } from "../../app/index.ts";
  import { Button, NumberField, Toggle } from "../../ui/index.ts";
  import ListEntry from "../studies/ListEntry.svelte";

  type Settings = NonNullable<Recipe["tenability"]>;
  type Further = Required<Omit<Settings, "height" | "criteria">>;

  const { recipe, change }: { recipe: Recipe; change: (changes: Partial<Recipe>) => void } = $props();
  const settings = $derived(recipe.tenability);
  const criteria = $derived(settings?.criteria ?? DEFAULT_CRITERIA);
  /** What switching the assessment on again brings back. */
  let switchedOff: Settings | null = null;

  const placeText = (point: number[]): string => `(${point.map((each) => shownNumber(each, "m")).join(", ")})`;
  const spanText = (from: number, to: number): string => `${shownNumber(from, "m")} to ${shownValue(to, "m")}`;
  const routeText = ({ points, start, speed }: Further["route"]): string =>
    [
      `From ${placeText(points[0])} to ${placeText(points[points.length - 1])}`,
      ...(start === undefined ? [] : [`starting at ${shownValue(start, "s")}`]),
      ...(speed === undefined ? [] : [`at ${shownValue(speed, "m/s")}`]),
    ].join(", ");

  const FURTHER: { [Key in keyof Further]: [title: string, text: (value: Further[Key]) => string] } = {
    region: ["Region", ([x0, x1, y0, y1]) => `Only x from ${spanText(x0, x1)} and y from ${spanText(y0, y1)}`],
    route: ["Escape route", routeText],
    routes: ["Escape routes", (routes) => routes.map((route) => `${routeText(route)}.`).join(" ")],
    signs: ["Exit signs", (signs) => counted(signs.length, "sign")],
    activity: ["Activity", String],
    visibilityFactor: ["Visibility factor", String],
    tolerance: ["Tolerance of the height", (tolerance) => shownValue(tolerance, "m")],
  };

  function textOf<Key extends keyof Further>(key: Key): string | undefined {
    const value = settings?.[key] as Further[Key] | undefined;
    return value === undefined ? undefined : FURTHER[key][1](value);
  }

  function set(changes: Partial<Settings>): void {
    change({ tenability: { height: HEAD_HEIGHT, ...settings, ...changes } });
  }

  function toggle(on: boolean): void {
    if (on) return set(switchedOff ?? {});
    switchedOff = settings;
    change({ tenability: null });
  }

  /** The file takes the place of all settings. Only the height stays, if the file leaves it open. */
  async function load(): Promise<void> {
    const file = await chooseFile("Open tenability criteria", ".json");
    if (file === null) return;
    const opened = await call("studies.readCriteria", { file });
    change({ tenability: { ...opened, height: opened.height ?? settings?.height ?? HEAD_HEIGHT } });
  }
</script>

<section class="stack">
  <h3>Tenability of simulations</h3>
  <Toggle label="Assess tenability" checked={settings !== null} onchange={toggle} />
  {#if settings}
    <NumberField label="Height z" unit="m" value={settings.height} onchange={(height) => set({ height })} />
    {#each criteria as criterion, index (index)}
      {@const { name, unit, untenable } = describeCriterion(criterion)}
      <NumberField
        label="{name} {untenable}"
        hint={criterion.height === undefined ? undefined : `At z = ${shownValue(criterion.height, "m")}.`}
        {unit}
        value={criterion.limit}
        onchange={(limit) => set({ criteria: criteria.with(index, { ...criterion, limit }) })}
      />
    {/each}
    {#each Object.keys(FURTHER) as (keyof Further)[] as key (key)}
      {@const text = textOf(key)}
      {#if text !== undefined}
        <ListEntry title={FURTHER[key][0]} onremove={() => set({ [key]: undefined })}>
          <p class="muted small">{text}</p>
        </ListEntry>
      {/if}
    {/each}
    <Button onclick={() => attempt(load)}>Open a criteria file…</Button>
    <p class="muted small">
      For other criteria, a route or signs, save a criteria file in a run's Tenability view. Opening one replaces these
      settings.
    </p>
  {/if}
</section>
