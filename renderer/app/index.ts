// What views use of the window. A view's view.ts imports ./view.ts alone, so that the view itself loads lazily.
export { call } from "./connection.svelte.ts";
export { chooseFile, chooseFolder, copyText, saveFile } from "./files.svelte.ts";
export { attempt, notify } from "./notices.svelte.ts";
export { enclosingPanel, type Panel } from "./panel.svelte.ts";
export { default as PanelSettings } from "./PanelSettings.svelte";
export { preferences } from "./preferences.svelte.ts";
export { project } from "./project.svelte.ts";
export { request, type Resource, resource } from "./request.svelte.ts";
export { timeline } from "./timeline.svelte.ts";
export { projectValue } from "./work/work.svelte.ts";
export * from "./shown.ts";
