<!-- @component One of an experiment's photos; the search photo by default. -->
<script lang="ts">
  import type { ComponentProps } from "svelte";
  import { call, resource } from "../../../app/index.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import PhotoCanvas from "./PhotoCanvas.svelte";
  import WithPhotos from "./WithPhotos.svelte";

  interface Props extends Omit<ComponentProps<typeof PhotoCanvas>, "run" | "whole"> {
    experiment: Experiment;
    photo?: string;
  }
  const { experiment, photo, ...shown }: Props = $props();

  const DECIDING = ["img_directory", "img_name_string", "img_rotation", "ref_img_id", "first_img_experiment_id"];

  // A large photo is slow to read, so it follows only the settings that decide it, and not every change of the run.
  const preview = resource(
    () => {
      const { values, cameras } = experiment.state.value ?? {};
      return { photo, basis: JSON.stringify([DECIDING.map((key) => values?.[key]), cameras?.at(0)?.photos]) };
    },
    (input, signal) => call("ledsa.preview", { run: experiment.run, photo: input.photo }, signal),
  );
</script>

<WithPhotos {experiment} from={preview}>
  {#snippet children(whole)}
    {#key `${whole.photoWidth} ${whole.photoHeight}`}<PhotoCanvas run={experiment.run} {whole} {...shown} />{/key}
  {/snippet}
</WithPhotos>
