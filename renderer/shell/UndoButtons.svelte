<script lang="ts">
  import Redo from "@lucide/svelte/icons/redo-2";
  import Undo from "@lucide/svelte/icons/undo-2";
  import { history } from "../app/work/history.svelte.ts";
  import { workspace } from "../app/workspace.svelte.ts";
  import { Button } from "../ui/index.ts";
  import { MODIFIER } from "./shortcuts.ts";

  const hint = (verb: string, name: string | undefined, keys: string): string =>
    name ? `${verb} a change to ${name} (${MODIFIER} ${keys})` : `Nothing to ${verb.toLowerCase()}`;
</script>

<Button
  icon={Undo}
  label="Undo"
  title={hint("Undo", history.undoes, "Z")}
  disabled={!history.undoes}
  onclick={() => workspace.undo()}
/>
<Button
  icon={Redo}
  label="Redo"
  title={hint("Redo", history.redoes, "Shift Z")}
  disabled={!history.redoes}
  onclick={() => workspace.redo()}
/>
