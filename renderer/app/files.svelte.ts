// The way to and from the user's files, the same on the desktop and in a browser.
import { call } from "./connection.svelte.ts";
import { notify } from "./notices.svelte.ts";
import { project } from "./project.svelte.ts";

interface FolderQuestion {
  title: string;
  /** Rejects if the folder cannot be used, and the question then stands. */
  answer(path: string | null): Promise<void>;
}

/** What the page's own folder dialog is asking, in a browser. */
export const folderDialog = $state<{ question: FolderQuestion | null }>({ question: null });

const onDesktop = (): boolean => project.app?.host === "desktop";

/**
 * Saves a file: `saveFile("a.csv", (out) => call("exports.write", { ...ref, out }))`, or with the content itself.
 * False if the user cancels. Errors are thrown; menus and `attempt` show them.
 */
export async function saveFile(
  name: string,
  content: string | Uint8Array<ArrayBuffer> | ((out: string) => Promise<unknown>),
): Promise<boolean> {
  const out = await call("files.choose", { name });
  if (out === null) return false;
  await (typeof content === "function" ? content(out) : call("files.write", { out, content }));
  const download = await call("files.deliver", { out });
  if (download) Object.assign(document.createElement("a"), { href: download.url, download: download.name }).click();
  notify(`Saved ${download?.name ?? out}`, "success");
  return true;
}

/** Asks for a folder and uses it. Null if the user cancels. */
export async function askForFolder(title: string, use: (path: string) => Promise<unknown>): Promise<string | null> {
  if (onDesktop()) {
    const path = await call("files.pick", { kind: "folder", title });
    if (path !== null) await use(path);
    return path;
  }
  await folderDialog.question?.answer(null);
  return new Promise((resolve) => {
    const answer = async (path: string | null): Promise<void> => {
      if (path !== null) await use(path);
      folderDialog.question = null;
      resolve(path);
    };
    folderDialog.question = { title, answer };
  });
}

/** A folder that methods may read from now on. Null if the user cancels. */
export function chooseFolder(title: string): Promise<string | null> {
  return askForFolder(title, (path) => call("files.allow", { path }));
}

/** A file that methods may read; a browser uploads a copy, which is kept. `accept` lists extensions: ".csv,.xlsx". */
export async function chooseFile(title: string, accept = ""): Promise<string | null> {
  if (onDesktop()) {
    const path = await call("files.pick", { kind: "file", title });
    if (path !== null) await call("files.allow", { path });
    return path;
  }
  const input = Object.assign(document.createElement("input"), { type: "file", accept });
  const file = await new Promise<File | undefined>((resolve) => {
    input.onchange = input.oncancel = () => resolve(input.files?.[0]);
    input.click();
  });
  return file ? call("files.keep", { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }) : null;
}

export async function copyText(text: string, what = "Text"): Promise<void> {
  await navigator.clipboard.writeText(text);
  notify(`${what} copied.`, "success");
}
