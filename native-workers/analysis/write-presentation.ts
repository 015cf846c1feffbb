import { join } from "node:path";
import { csvHeader, csvRows } from "../export/csv.ts";
import { figureToPng } from "../export/figure/png.ts";
import { figureToSvg } from "../export/figure/svg.ts";
import { withFindings } from "../export/findings.ts";
import { writeAtomically } from "../io/write.ts";
import type { Presentation } from "./study.ts";

/** Writes the summary as text, each table as CSV and each figure as a picture, named after `stem`. Answers with the paths. */
export async function writePresentation(
  { title, summary, warnings, tables, figures }: Presentation,
  folder: string,
  stem: string,
  format: "png" | "svg" = "png",
  warn?: (message: string) => void,
): Promise<string[]> {
  const paths: string[] = [];
  const write = (name: string, content: Parameters<typeof writeAtomically>[1]): void => {
    paths.push(join(folder, `${stem}-${name}`));
    writeAtomically(paths[paths.length - 1], content);
  };
  const raised = new Set<string>();
  const pictures: (string | Uint8Array)[] = [];
  for (const { figure } of figures) {
    pictures.push(
      format === "svg" ? figureToSvg(figure) : await figureToPng(figure, {}, ({ message }) => raised.add(message)),
    );
  }
  for (const message of raised) warn?.(message);
  const cautions = [...warnings, ...raised].map((warning) => `Warning: ${warning}`);
  write("summary.txt", `${[title, "", ...summary, ...cautions].join("\n")}\n`);
  for (const table of tables) {
    const columns = withFindings(table.columns, table.findings);
    write(`${table.name}.csv`, (file) => {
      file.write(csvHeader(columns));
      for (const row of csvRows(columns.map(({ values }) => values))) file.write(row);
    });
  }
  figures.forEach(({ name }, i) => write(`${name}.${format}`, pictures[i]));
  return paths;
}
