// Starting up, opening and closing projects, and keeping what the user arranged.
import { untrack } from "svelte";
import type { HostEvent, MenuCommand, Project } from "../../preload/contract/host.ts";
import { messageOf } from "../../preload/contract/model.ts";
import { call, connection, onHostEvent } from "./connection.svelte.ts";
import { askForFolder } from "./files.svelte.ts";
import { showFirstPanels } from "./first-panels.ts";
import { jobs } from "./jobs.svelte.ts";
import { currentLayout, layouts } from "./layouts.svelte.ts";
import { attempt, notify } from "./notices.svelte.ts";
import { plain } from "./plain.ts";
import { preferences } from "./preferences.svelte.ts";
import { project } from "./project.svelte.ts";
import { keepSaved, saveNow } from "./saving.svelte.ts";
import { timeline } from "./timeline.svelte.ts";
import { isTyping, watchGestures } from "./work/gestures.ts";
import { history } from "./work/history.svelte.ts";
import { work } from "./work/work.svelte.ts";
import { workspace } from "./workspace.svelte.ts";

const PREFERENCES = { collection: "settings", key: "window" };
/** Keeps the project over a reload of the page. The address tells one server from the next on the same port. */
const OPEN_PROJECT = `project${location.search}`;

export const session = $state({
  started: false,
  opening: false,
  /** False until the project's panels are in place. Nothing is saved before that. */
  arranged: false,
  showingShortcuts: false,
});

let keepsPreferences = false;
let selectedRun: string | null = null;

function show(opened: Project | null): void {
  session.arranged = false;
  selectedRun = opened?.selectedRun ?? null;
  timeline.pause();
  timeline.follow = true;
  workspace.show([]);
  work.open(opened?.path ?? null);
  project.show(opened);
  sessionStorage.setItem(OPEN_PROJECT, opened?.path ?? "");
}

async function open(ask: () => Promise<Project>): Promise<void> {
  saveNow();
  session.opening = true;
  await attempt(() => Promise.all([layouts.load(), work.load()]));
  try {
    show(await ask());
  } finally {
    session.opening = false;
  }
}

const openFolder = (path: string): Promise<void> => open(() => call("project.open", { path }));

export const openPath = (path: string): Promise<void> => attempt(() => openFolder(path));

export const COMMANDS: Record<MenuCommand, () => unknown> = {
  "open-folder": () => attempt(() => askForFolder("Open a project folder", openFolder)),
  "open-example": () => attempt(() => open(() => call("project.openExample", {}))),
  "close-project": () => {
    saveNow();
    show(null);
    return attempt(() => call("project.close", {}));
  },
  undo: () => (isTyping() ? document.execCommand("undo") : workspace.undo()),
  redo: () => (isTyping() ? document.execCommand("redo") : workspace.redo()),
  "toggle-theme": () => preferences.toggleTheme(),
  "show-shortcuts": () => (session.showingShortcuts = true),
};

function receive(event: HostEvent): void {
  if (event.type === "job") jobs.update(event.job);
  else if (event.type === "notice") notify(event.message, "warning");
  else if (event.type === "open") void openPath(event.path);
  else if (event.type === "menu") COMMANDS[event.command]();
  else {
    const renamed = project.renamedIn(event);
    project.receive(event);
    for (const [from, to] of renamed) workspace.followRun(from, to);
  }
}

/** The last layout at once if it is the project's own. Anything else depends on which runs there are. */
function arrange(): void {
  const { last } = layouts;
  if (!project.scanned && last?.project !== project.folder?.path) return;
  session.arranged = true;
  if (project.scanned) work.inherit((path) => project.run(path) !== undefined);
  if (workspace.panels.length > 0) return;
  if (last && last.layout.panels.length > 0) {
    layouts.apply(last);
    history.clear();
  } else if (!project.scanned) session.arranged = false;
  else if (selectedRun === null) showFirstPanels();
  if (session.arranged && selectedRun !== null && !workspace.panels.some(({ runPath }) => runPath === selectedRun)) {
    workspace.open({ run: selectedRun }, "beside");
  }
}

async function start(): Promise<void> {
  const [app, stored, known] = await Promise.all([
    call("app.info", {}),
    call("store.get", PREFERENCES),
    call("jobs.list", {}),
  ]);
  project.app = app;
  keepsPreferences = preferences.restore(stored);
  for (const job of known) jobs.update(job);
  for (const notice of app.notices) notify(notice, "warning");
  const path = sessionStorage.getItem(OPEN_PROJECT) ?? app.startPath;
  if (path) await openPath(path);
  if (app.startCommand) COMMANDS[app.startCommand]();
}

/** Called once, while the window is set up. */
export function runSession(): void {
  onHostEvent(receive);
  watchGestures();
  addEventListener("pagehide", saveNow);
  start()
    .catch((error) => connection.lost || notify(messageOf(error), "danger"))
    .finally(() => (session.started = true));

  const leadingFirst = $derived(
    workspace.visible.toSorted((a, b) => Number(b === workspace.active) - Number(a === workspace.active)),
  );
  timeline.sources = () => leadingFirst;
  $effect(() => {
    void [timeline.start, timeline.end, timeline.follow];
    // A chosen time must outlast the moment when only some panels have told their times.
    if (timeline.follow || !workspace.visible.some((panel) => panel.loading && !panel.times))
      untrack(() => timeline.fit());
  });
  $effect.pre(() => preferences.applyTheme());
  $effect(() => {
    void project.scanned;
    if (project.folder && !untrack(() => session.arranged)) untrack(arrange);
  });

  keepSaved(
    "preferences",
    () => (session.started && keepsPreferences ? plain(preferences.stored) : undefined),
    (value) => call("store.set", { ...PREFERENCES, value: JSON.parse(JSON.stringify(value)) }),
  );
  keepSaved(
    "layout",
    () => (session.arranged && project.folder ? { folder: project.folder.path, layout: currentLayout() } : undefined),
    ({ layout, folder }) => layouts.saveLast(layout, folder),
  );
}
