<!-- @component Says that the other run of a comparison is gone, and lets the user choose one. -->
<script lang="ts">
  import FileQuestion from "@lucide/svelte/icons/file-question-mark";
  import { project } from "../../app/index.ts";
  import { type Option, Placeholder, Select } from "../../ui/index.ts";

  interface Props {
    path: string;
    options: readonly Option<string>[];
    onchoose: (path: string) => void;
  }
  const { path, options, onchoose }: Props = $props();
</script>

<Placeholder
  icon={FileQuestion}
  title="The other run cannot be opened"
  message={project.run(path)?.error ??
    `${project.relative(path)} was not found. The comparison will show again if it comes back.`}
>
  {#if options.length > 0}<Select label="Compare with" layout="above" {options} value={path} onchange={onchoose} />{/if}
</Placeholder>
