<!-- @component Makes an experiment of a folder of photos, and leads on to its set-up. -->
<script lang="ts">
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import { attempt, call, chooseFolder, notify, type Panel, project } from "../../../app/index.ts";
  import type { Target } from "../../../app/view.ts";
  import { Button } from "../../../ui/index.ts";
  import { shownMessage } from "../messages.ts";
  import StartForm from "../StartForm.svelte";

  const { panel }: { panel: Panel } = $props();

  let photos = $state(project.runs.length === 0 ? (project.folder?.path ?? "") : "");
  /** Beside the photos where they lie in the project. */
  const suggested = $derived.by(() => {
    const within = photos && project.relative(photos);
    return within === photos ? photos.replace(/^.*[\\/](?=.)/, "") : within;
  });

  let typed = $state<string | null>(null);

  async function choose(): Promise<void> {
    photos = (await attempt(() => chooseFolder("The folder of the photos"))) ?? photos;
  }

  async function create(place: { project: string; folder: string }): Promise<Target> {
    const { run, warnings } = await call("ledsa.create", { ...place, photos });
    for (const { message } of warnings) notify(shownMessage(message), "warning");
    return { view: "ledsa-setup", run };
  }
</script>

<StartForm
  {panel}
  title="From photos of LEDs to extinction coefficients"
  introduction="Plumescope finds the LEDs and reads the capture times. You then mark the ends of each strip and give the measured positions of those ends and of the camera. The photos are never changed."
  bind:folder={() => typed ?? suggested, (text) => (typed = text === suggested ? null : text)}
  action={["Start the set-up", "Looking at the photos…"]}
  isComplete={photos !== ""}
  {create}
>
  <span class="muted">Photos of one camera</span>
  <div class="row">
    <strong class="grow">{photos || "No folder chosen"}</strong>
    <Button icon={FolderOpen} variant={photos ? "default" : "primary"} onclick={choose}>Choose…</Button>
  </div>
  <p class="small muted">Numbered JPEG, PNG, TIFF or RAW files, in this folder or below it.</p>
</StartForm>

<style>
  strong {
    font-weight: 500;
    overflow-wrap: anywhere;
  }
</style>
