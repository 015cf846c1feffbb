import type { Output } from "../output.ts";

/** The files of a kind: those that the .smv names, or else those that lie beside it, as with FDS 5. */
export function tableFiles(output: Output, kind: string): string[] {
  const named = output.smv.tables.filter((table) => table.kind === kind).map(({ file }) => file);
  if (named.length > 0) return [...new Set(named)];
  const files = [output.beside.get(`_${kind}.csv`)];
  for (let part = 1; output.beside.has(`_${part}_${kind}.csv`); part++)
    files.push(output.beside.get(`_${part}_${kind}.csv`));
  return files.filter((file) => file !== undefined);
}

export function presentTables(output: Output, kind: string, what: string): string[] {
  const entries = tableFiles(output, kind).map((file) => ({ file }));
  return output.present(entries, what).map(({ file }) => file);
}
