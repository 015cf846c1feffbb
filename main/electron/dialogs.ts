import { app, type BrowserWindow, dialog } from "electron";
import { homedir } from "node:os";
import { extname, join } from "node:path";
import type { Platform } from "../host/platform.ts";

/** Windows has no answer while the drive to which the documents are redirected is away. */
function documents(): string {
  try {
    return app.getPath("documents");
  } catch {
    return homedir();
  }
}

/** Without a whole `defaultPath`, Electron opens every dialog in Downloads. */
export function systemDialogs(parent: () => BrowserWindow): Platform["dialogs"] {
  return {
    async pick(kind, title, folder = documents()) {
      const { filePaths } = await dialog.showOpenDialog(parent(), {
        title,
        // macOS shows no title, but this.
        message: title,
        defaultPath: folder,
        properties: [kind === "folder" ? "openDirectory" : "openFile"],
      });
      return filePaths[0] ?? null;
    },
    async save(name, folder = documents()) {
      const extension = extname(name).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(parent(), {
        defaultPath: join(folder, name),
        filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
        properties: ["createDirectory", "showOverwriteConfirmation"],
      });
      return canceled ? null : filePath;
    },
  };
}
