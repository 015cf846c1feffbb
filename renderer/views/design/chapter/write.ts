import FileSpreadsheet from "@lucide/svelte/icons/file-spreadsheet";
import FileText from "@lucide/svelte/icons/file-text";
import Globe from "@lucide/svelte/icons/globe";
import { call, project, saveFile } from "../../../app/index.ts";
import type { Design } from "../design.svelte.ts";

export const FORMATS = [
  { extension: "docx", label: "Word", icon: FileText },
  { extension: "html", label: "Web page", icon: Globe },
  { extension: "xlsx", label: "Tables for Excel", icon: FileSpreadsheet },
];

/** It is written from the study's file and the runs as they are now, as the command line would. */
export async function writeChapter(design: Design, extension: string): Promise<void> {
  const { file, study } = design;
  await saveFile(
    `${study.chapter?.title ?? study.title ?? `${project.folder?.name} results`}.${extension}`,
    async (out) => {
      await file.refresh();
      const { warnings } = await call("chapter.write", { path: file.folder, out });
      design.chapterNotes = { study: file.study, warnings };
    },
  );
}
