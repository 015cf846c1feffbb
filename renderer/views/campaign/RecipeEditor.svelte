<!-- @component The project's recipe as a form. Every change is saved at once, and edits to the file show here. -->
<script lang="ts">
  import { type Recipe, RECIPE_FILE, recipeSchema } from "../../../preload/contract/campaign-results.ts";
  import { messageOf } from "../../../preload/contract/model.ts";
  import { call, request } from "../../app/index.ts";
  import { same } from "../../app/plain.ts";
  import { Loaded, Notice, Toggle } from "../../ui/index.ts";
  import RecipeDatasets from "./RecipeDatasets.svelte";
  import RecipeExperiments from "./RecipeExperiments.svelte";
  import RecipeTenability from "./RecipeTenability.svelte";

  const { folder, onsave }: { folder: string; onsave: (saved: Promise<unknown>) => void } = $props();
  const stored = request("campaigns.recipe", () => ({ folder }));
  const REFRESH_MS = 2000;
  let edited = $state.raw<Recipe>();
  let failure = $state<string | null>(null);
  let unreadable = $state<string | null>(null);
  /** Reads and saves take turns, so that the last change is the one that stays. */
  let lastTurn: Promise<unknown> = Promise.resolve();
  let unsaved = 0;

  /** Takes up what others have written to the file. */
  async function refresh(): Promise<void> {
    try {
      const recipe = await call("campaigns.recipe", { folder });
      unreadable = null;
      if (unsaved > 0 || same(recipe, edited ?? stored.value)) return;
      edited = recipe;
      onsave(lastTurn);
    } catch (cause) {
      unreadable = messageOf(cause);
    }
  }

  async function save(base: Recipe, recipe: Recipe): Promise<void> {
    await call("campaigns.changeRecipe", { folder, base, recipe }).catch((cause) => (failure = messageOf(cause)));
    if (--unsaved === 0) await refresh();
  }

  function change(changes: Partial<Recipe>): void {
    const base = edited ?? stored.value;
    const { data: recipe, error } = recipeSchema.safeParse({ ...base, ...changes });
    failure = error ? `${error.issues[0].message}.` : null;
    if (!base || !recipe) return;
    edited = recipe;
    unsaved++;
    onsave((lastTurn = lastTurn.then(() => save(base, recipe))));
  }

  $effect(() => {
    if (!stored.value) return;
    const timer = setInterval(() => (lastTurn = lastTurn.then(refresh)), REFRESH_MS);
    return () => clearInterval(timer);
  });
</script>

<Loaded from={stored}>
  {#snippet children(value)}
    {@const recipe = edited ?? value}
    <div class="scroller grow stack">
      <p class="muted">
        What “Analyse all” does beyond solving and summing up. It is saved as <code>{RECIPE_FILE}</code> in the project,
        where
        <code>plumescope batch</code> finds it too.
      </p>
      {#if failure}<Notice tone="danger" title="The change was not saved">{failure}</Notice>
      {:else if unreadable}<Notice tone="danger" title="The recipe cannot be read">{unreadable}</Notice>{/if}
      <div class="cards">
        <div class="column"><RecipeExperiments {recipe} {change} /></div>
        <div class="column">
          <RecipeTenability {recipe} {change} />
          <section class="stack">
            <h3>Reports</h3>
            <Toggle
              label="Review each simulation"
              hint="Its errors and warnings become the run's findings."
              checked={recipe.studies?.some(({ id }) => id === "review") ?? false}
              onchange={(isOn) =>
                change({
                  studies: [
                    ...(recipe.studies ?? []).filter(({ id }) => id !== "review"),
                    ...(isOn ? [{ id: "review" }] : []),
                  ],
                })}
            />
            <Toggle
              label="Write reports"
              hint="A page for each run, and one for the campaign."
              checked={recipe.reports}
              onchange={(reports) => change({ reports })}
            />
          </section>
        </div>
        <div class="column"><RecipeDatasets {recipe} {change} /></div>
      </div>
    </div>
  {/snippet}
</Loaded>

<style>
  .scroller {
    padding: var(--space-4);
    overflow-y: auto;
  }
  .cards,
  .column {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: var(--space-3);
  }
  .cards {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 290px), 1fr));
    max-width: 1200px;
  }
  .cards :global(section) {
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
  }
</style>
