<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import Flame from "@lucide/svelte/icons/flame";
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import PanelLeft from "@lucide/svelte/icons/panel-left";
  import PanelRight from "@lucide/svelte/icons/panel-right";
  import RefreshCw from "@lucide/svelte/icons/refresh-cw";
  import X from "@lucide/svelte/icons/x";
  import logo from "../../assets/icons/icon.svg";
  import { call } from "../app/connection.svelte.ts";
  import { notify } from "../app/notices.svelte.ts";
  import { project } from "../app/project.svelte.ts";
  import { COMMANDS } from "../app/session.svelte.ts";
  import { Button, Menu, type MenuItem } from "../ui/index.ts";
  import JobsButton from "./JobsButton.svelte";
  import LayoutMenu from "./LayoutMenu.svelte";
  import { hasSettings, isPaneOpen, type Pane, togglePane } from "./panes.ts";
  import { MODIFIER } from "./shortcuts.ts";
  import UndoButtons from "./UndoButtons.svelte";
  import UnitsButton from "./UnitsButton.svelte";
  import WindowButtons from "./WindowButtons.svelte";

  const { name }: { name: string } = $props();
  const items: MenuItem[] = [
    { label: "Open folder…", icon: FolderOpen, hint: `${MODIFIER} O`, run: COMMANDS["open-folder"] },
    { label: "Open example", icon: Flame, run: COMMANDS["open-example"] },
    { label: "Look for changes now", icon: RefreshCw, run: rescan },
    "separator",
    { label: "Close project", icon: X, run: COMMANDS["close-project"] },
  ];
  const verb = (pane: Pane): string => (isPaneOpen(pane) ? "Hide" : "Show");

  async function rescan(): Promise<void> {
    await call("project.rescan", {});
    notify("The project tree is up to date.", "success");
  }
</script>

<header class="row">
  <img src={logo} alt="Plumescope" width="24" height="24" />
  <h1 class="visually-hidden">{name}</h1>
  <Menu label="Project" variant="quiet" title={project.folder?.path} {items}>
    <span class="name truncate">{name}</span><ChevronDown size={14} />
  </Menu>
  <span class="divider"></span>
  <UndoButtons />
  <span class="grow"></span>
  <JobsButton />
  <LayoutMenu />
  <UnitsButton />
  <span class="divider"></span>
  <WindowButtons />
  <span class="divider"></span>
  <Button icon={PanelLeft} label="{verb('tree')} the project tree" onclick={() => togglePane("tree")} />
  <Button
    icon={PanelRight}
    label="{verb('settings')} the settings"
    disabled={!hasSettings()}
    onclick={() => togglePane("settings")}
  />
</header>

<style>
  header {
    flex: none;
    gap: 2px;
    height: 40px;
    padding: 0 var(--space-2) 0 10px;
    border-bottom: 1px solid var(--border);
    background: var(--pane);
  }
  .name {
    max-width: 30vw;
    color: var(--text);
    font-weight: 600;
  }
  .divider {
    height: 16px;
    margin: 0 6px;
    border-left: 1px solid var(--border);
  }
</style>
