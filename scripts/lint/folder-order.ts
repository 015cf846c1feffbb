// The one-way order of the folders. A file may import from its own line and from the lines above it.

/** Within a line, names in one string may import each other, and separate strings may not. */
const ORDER = [
  ["package.json assets/ native-workers/editions.ts"],
  ["native-workers/io/"],
  ["native-workers/display/", "native-workers/parallel/"],
  ["native-workers/field/"],
  ["native-workers/figure/"],
  ["native-workers/export/"],
  ["native-workers/fds/", "native-workers/ledsa/", "native-workers/sdf/"],
  ["native-workers/readers.ts"],
  ["native-workers/discover.ts"],
  // An opened run lists the derived datasets of `analysis`, and studies open runs.
  ["native-workers/analysis/ native-workers/read-run.ts"],
  ["native-workers/library/"],
  ["native-workers/index.ts", "native-workers/helper-thread.ts"],
  ["preload/contract/"],
  ["main/index/", "preload/bridge.ts"],
  ["main/services/"],
  ["main/jobs/"],
  ["main/host/"],
  ["main/server/", "main/electron/"],
  ["main/cli/"],
  ["renderer/app/ renderer/styles/"],
  ["renderer/ui/"],
  ["renderer/export/"],
  ["renderer/views/", "renderer/shell/"],
  ["renderer/main.ts"],
];

/** These define the words that their neighbours share, so their types may be imported against the order. */
const SHARED_TYPES = ["native-workers/field/model.ts", "renderer/ui/types.ts", "renderer/export/exportable.ts"];

/** To refuse an export over a run's own file, it must find and open the runs beside it. */
const EXCEPTIONS: Record<string, string[] | undefined> = {
  "native-workers/export/protect-inputs.ts": ["native-workers/discover.ts", "native-workers/read-run.ts"],
};

function placeOf(file: string): { line: number; group: string; name: string } | undefined {
  for (const [line, groups] of ORDER.entries()) {
    for (const group of groups) {
      const name = group.split(" ").find((each) => file.startsWith(each));
      if (name) return { line, group, name };
    }
  }
  return undefined;
}

/** Why one file may not import another, or null if it may. Paths are relative to the project's root. */
export function orderFault(file: string, target: string, typesOnly: boolean): string | null {
  if (file.startsWith("renderer/") && !/^(renderer|assets|preload\/contract)\//.test(target)) {
    return "The renderer knows only the contract.";
  }
  const [from, to] = [placeOf(file), placeOf(target)];
  if (!from || !to) return `Give ${from ? target : file} a place in scripts/lint/folder-order.ts.`;
  if (from.group === to.group || to.line < from.line || EXCEPTIONS[file]?.includes(target)) return null;
  if (typesOnly && SHARED_TYPES.includes(target) && file.split("/")[0] === target.split("/")[0]) return null;
  return `${from.name} may not import ${to.name}. The order is in scripts/lint/folder-order.ts.`;
}
