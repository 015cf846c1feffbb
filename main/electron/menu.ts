import { Menu, type MenuItemConstructorOptions, shell } from "electron";
import type { MenuCommand } from "../../preload/contract/host.ts";

export function installMenu(send: (command: MenuCommand) => void, logFile: string): void {
  const isMac = process.platform === "darwin";
  const item = (label: string, command: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => send(command),
  });
  const separator = { type: "separator" } as const;
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: "appMenu" } as const] : []),
    {
      label: "&File",
      submenu: [
        item("&Open Folder…", "open-folder", "CmdOrCtrl+O"),
        item("Open &Example", "open-example"),
        separator,
        item("&Close Project", "close-project"),
        { role: isMac ? "close" : "quit" },
      ],
    },
    {
      label: "&Edit",
      submenu: [
        item("&Undo", "undo", "CmdOrCtrl+Z"),
        item("&Redo", "redo", "CmdOrCtrl+Shift+Z"),
        separator,
        { role: "cut" },
        { role: "copy" },
        { role: "paste" },
        { role: "selectAll" },
      ],
    },
    {
      label: "&View",
      submenu: [
        item("Switch &Theme", "toggle-theme"),
        separator,
        { role: "resetZoom" },
        { role: "zoomIn" },
        { role: "zoomOut" },
        separator,
        { role: "togglefullscreen" },
        { role: "reload" },
        { role: "toggleDevTools" },
      ],
    },
    { role: "windowMenu" },
    {
      role: "help",
      submenu: [
        item("&Keyboard Shortcuts", "show-shortcuts"),
        { label: "Show &Log File", click: () => shell.showItemInFolder(logFile) },
        { role: "about" },
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
