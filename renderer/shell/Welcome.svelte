<script lang="ts">
  import Flame from "@lucide/svelte/icons/flame";
  import Folder from "@lucide/svelte/icons/folder";
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import X from "@lucide/svelte/icons/x";
  import logo from "../../assets/icons/icon.svg";
  import { call } from "../app/connection.svelte.ts";
  import { attempt } from "../app/notices.svelte.ts";
  import { project } from "../app/project.svelte.ts";
  import { request } from "../app/request.svelte.ts";
  import { COMMANDS, openPath, session } from "../app/session.svelte.ts";
  import { Button, ProgressBar } from "../ui/index.ts";
  import WindowButtons from "./WindowButtons.svelte";

  const recent = request("project.recent", () => ({}));
  const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });
  const forget = (path: string): Promise<void> =>
    attempt(() => call("project.forget", { path })).then(() => recent.reload());
</script>

<main aria-busy={session.opening}>
  <div class="corner row"><WindowButtons /></div>
  <div class="column">
    <header class="row">
      <img src={logo} alt="" width="64" height="64" />
      <div>
        <h1>Plumescope</h1>
        <p class="muted">View and analyse FDS simulations, LEDSA smoke experiments and EPOCH dumps.</p>
      </div>
    </header>
    <div class="choices">
      <button class="choice" disabled={session.opening} onclick={COMMANDS["open-folder"]}>
        <FolderOpen size={20} />
        <strong>Open folder</strong>
        <span class="muted">Finds every simulation and experiment in it, and reads only what you look at.</span>
      </button>
      <button class="choice" disabled={session.opening} onclick={COMMANDS["open-example"]}>
        <Flame size={20} />
        <strong>Open example</strong>
        <span class="muted">
          Fires in rooms and a building, a synthetic smoke experiment and a synthetic plasma run.
        </span>
      </button>
    </div>
    <div style:visibility={session.opening ? null : "hidden"}><ProgressBar label="Opening" /></div>
    {#if recent.value?.length}
      <section>
        <h2 class="muted small">Recent projects</h2>
        <ul>
          {#each recent.value.slice(0, 6) as { path, name, opened } (path)}
            <li class="row">
              <button class="row grow" title={path} onclick={() => openPath(path)}>
                <Folder size={15} />
                <strong class="truncate">{name}</strong>
                <span class="grow truncate muted">{path}</span>
                <span class="muted small">{day.format(opened)}</span>
              </button>
              <Button icon={X} label="Remove {name} from this list" onclick={() => forget(path)} />
            </li>
          {/each}
        </ul>
      </section>
    {/if}
  </div>
  <p class="foot muted small">
    {#if project.app?.host === "desktop"}Drop a folder, a zip, a .smv or an .sdf file here to open it ·{/if}
    {#if project.app}Version {project.app.version}{/if}
  </p>
</main>

<style>
  main {
    display: grid;
    flex: 1;
    grid-template-rows: auto 1fr auto;
    padding: 6px var(--space-2) var(--space-4);
    overflow-y: auto;
    background: var(--pane);
  }
  .corner {
    gap: 2px;
    justify-self: end;
  }
  .column {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    place-self: center;
    gap: var(--space-3);
    width: min(600px, 90vw);
    padding-bottom: 40px;
  }
  header {
    gap: var(--space-3);
    margin: 0 0 var(--space-4) -3px;
  }
  h1 {
    font-size: 26px;
    line-height: 1.25;
    letter-spacing: -0.02em;
  }
  .choices {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-3);
  }
  .choice {
    display: grid;
    align-content: start;
    gap: 2px;
    padding: var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  .choice:hover:enabled {
    border-color: var(--accent);
  }
  .choice :global(svg) {
    margin-bottom: var(--space-2);
    color: var(--accent);
  }
  .choice strong {
    font-size: var(--text-large);
  }
  strong {
    font-weight: 600;
  }
  ul {
    margin: var(--space-1) calc(-1 * var(--space-2)) 0;
    padding: 0;
    list-style: none;
  }
  li {
    gap: 0;
    padding-right: 2px;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--hover);
  }
  li .row {
    height: 32px;
    padding: 0 var(--space-2);
    border-radius: inherit;
  }
  li strong {
    max-width: 45%;
    font-weight: 500;
  }
  .foot {
    text-align: center;
  }
</style>
