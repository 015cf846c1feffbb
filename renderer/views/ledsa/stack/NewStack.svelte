<!-- @component Makes a stack of experiments that are set up, and leads on to its cameras. -->
<script lang="ts">
  import { call, type Panel, project } from "../../../app/index.ts";
  import type { Target } from "../../../app/view.ts";
  import Adder from "../../studies/Adder.svelte";
  import ListEntry from "../../studies/ListEntry.svelte";
  import StartForm from "../StartForm.svelte";
  import { cameraOptions } from "./cameras.ts";

  const { panel }: { panel: Panel } = $props();

  let cameras = $state<string[]>([]);
  let folder = $state("stack");

  async function create(place: { project: string; folder: string }): Promise<Target> {
    const run = await call("ledsa.createStack", { ...place, cameras: [...cameras] });
    return { view: "ledsa-solve", run, state: { tab: "cameras" } };
  }
</script>

<StartForm
  {panel}
  title="Solve several cameras together"
  introduction="A stack is two or more cameras that saw the same strips in the same test, best from different heights. Set up each as an experiment first. The stack takes their positions, and the other settings of the first."
  bind:folder
  action={["Make the stack", "Reading the cameras…"]}
  isComplete={cameras.length > 1}
  {create}
>
  <span class="muted">Cameras, two or more</span>
  {#each cameras as camera, index (camera)}
    <ListEntry title={project.relative(camera) || camera} onremove={() => cameras.splice(index, 1)} />
  {/each}
  <Adder label="Add a camera" options={cameraOptions(cameras)} onadd={(camera) => cameras.push(camera)} />
</StartForm>
