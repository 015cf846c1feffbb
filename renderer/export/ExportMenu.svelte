<!-- @component The button and menu that save what a view shows. -->
<script lang="ts" module>
  import { DEFAULT_DPI, MOVIE_DEFAULTS } from "../../preload/contract/figures.ts";

  // The figures of one report should match, so all menus share the last size and theme.
  let style = $state.raw<Omit<Choice, "format" | "times" | "every">>({
    width: null,
    height: null,
    dpi: DEFAULT_DPI,
    movieWidth: MOVIE_DEFAULTS.width,
    fps: MOVIE_DEFAULTS.fps,
    theme: "light",
  });
</script>

<script lang="ts">
  import Box from "@lucide/svelte/icons/box";
  import Copy from "@lucide/svelte/icons/copy";
  import Download from "@lucide/svelte/icons/download";
  import Film from "@lucide/svelte/icons/film";
  import Image from "@lucide/svelte/icons/image";
  import PenTool from "@lucide/svelte/icons/pen-tool";
  import Settings from "@lucide/svelte/icons/sliders-horizontal";
  import Table from "@lucide/svelte/icons/table";
  import Terminal from "@lucide/svelte/icons/terminal";
  import { type FormatName, FORMATS } from "../../preload/contract/figures.ts";
  import { copyText } from "../app/files.svelte.ts";
  import Menu from "../ui/Menu.svelte";
  import type { Icon, MenuItem } from "../ui/types.ts";
  import type { Exportable } from "./exportable.ts";
  import ExportDialog from "./ExportDialog.svelte";
  import { type Choice, commandFor, contentIn, formatsOf, routeFor } from "./plan.ts";
  import { copyPicture, save } from "./save.ts";

  interface Props {
    /** Asked only while the menu is open. */
    describe?: () => Exportable | null;
    /** Further entries. */
    items?: MenuItem[];
    label?: string;
  }
  const { describe, items = [], label = "Export" }: Props = $props();

  const AT_ONCE: [FormatName, string, Icon][] = [
    ["png", "Picture", Image],
    ["svg", "Drawing", PenTool],
    ["csv", "Numbers", Table],
    ["glb", "3D model", Box],
  ];
  let last = $state.raw<Choice | null>(null);
  let asking = $state.raw<{ shown: Exportable; choice: Choice } | null>(null);

  const asShown = (format: FormatName): Choice => ({ ...style, format, times: null, every: 1 });

  function remember(choice: Choice): void {
    const { format, times, every, ...rest } = (last = choice);
    style = rest;
  }

  function entriesFor(shown: Exportable): MenuItem[] {
    const formats = formatsOf(shown);
    // The view may have moved on since the menu opened.
    const now = (): Exportable => describe?.() ?? shown;
    const ask = (choice: Choice) => () => (asking = { shown: now(), choice });
    const isGeometry = shown.request && contentIn(shown.request) === "geometry";
    const entries: MenuItem[] = AT_ONCE.filter(([format]) => formats.includes(format)).map(([format, label, icon]) => ({
      label: isGeometry && format === "csv" ? "List of obstructions" : label,
      icon,
      hint: format.toUpperCase(),
      run: () => save(now(), (last = asShown(format))),
    }));
    if (formats.includes("png"))
      entries.push({ label: "Copy picture", icon: Copy, run: () => copyPicture(now(), asShown("png")) });
    if (formats.includes("mp4")) entries.push({ label: "Movie…", icon: Film, run: ask(asShown("mp4")) });
    if (formats.some((format) => FORMATS[format].kind === "picture") || shown.request) {
      const choice = last && formats.includes(last.format) ? last : asShown(formats[0]);
      entries.push({ label: "More formats and sizes…", icon: Settings, run: ask(choice) });
    }
    const repeated = [last, ...(isGeometry ? [asShown("glb")] : formats.map(asShown))].find(
      (each) => each && routeFor(shown, each.format) === "request",
    );
    if (!repeated) return entries;
    const copy = (): Promise<void> => copyText(commandFor(now(), repeated) ?? "", "Command");
    return [
      ...entries,
      "separator",
      {
        label: isGeometry ? "Copy command for the geometry" : "Copy command",
        icon: Terminal,
        hint: repeated.format.toUpperCase(),
        run: copy,
      },
    ];
  }

  function allEntries(): MenuItem[] {
    const shown = describe?.();
    const own = shown && formatsOf(shown).length > 0 ? entriesFor(shown) : [];
    if (own.length + items.length === 0) return [{ label: "Nothing to export yet", disabled: true, run() {} }];
    return own.length > 0 && items.length > 0 ? [...own, "separator", ...items] : [...own, ...items];
  }
</script>

<Menu {label} icon={Download} items={allEntries()} />
{#if asking}
  <ExportDialog shown={asking.shown} start={asking.choice} onchosen={remember} onclose={() => (asking = null)} />
{/if}
