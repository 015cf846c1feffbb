<!-- @component The project's recipe as a form. Every change is saved to its file at once. -->
<script lang="ts">
  import { type Recipe, RECIPE_FILE, recipeSchema } from "../../../preload/contract/campaign-results.ts";
  import { messageOf } from "../../../preload/contract/model.ts";
  import { call, request } from "../../app/index.ts";
  import { Loaded, Notice, Toggle } from "../../ui/index.ts";
  import RecipeDatasets from "./RecipeDatasets.svelte";
  import RecipeExperiments from "./RecipeExperiments.svelte";
  import RecipeTenability from "./RecipeTenability.svelte";

  const { folder, onsave }: { folder: string; onsave: (saved: Promise<unknown>) => void } = $props();
  const stored = request("campaigns.recipe", () => ({ folder }));
  let edited = $state.raw<Recipe>();
  let failure = $state<string | null>(null);
  let lastSave: Promise<unknown> = Promise.resolve();

  function change(changes: Partial<Recipe>): void {
    const { data: recipe, error } = recipeSchema.safeParse({ ...(edited ?? stored.value), ...changes });
    failure = error ? `${error.issues[0].message}.` : null;
    if (!recipe) return;
    edited = recipe;
    // In turn, so that the last change is the one that stays.
    lastSave = lastSave
      .then(() => call("campaigns.saveRecipe", { folder, recipe }))
      .catch((cause: unknown) => (failure = messageOf(cause)));
    onsave(lastSave);
  }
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
      {#if failure}<Notice tone="danger" title="The change was not saved">{failure}</Notice>{/if}
      <div class="cards">
        <div class="column"><RecipeExperiments {recipe} {change} /></div>
        <div class="column">
          <RecipeTenability {recipe} {change} />
          <section class="stack">
            <h3>Reports</h3>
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
