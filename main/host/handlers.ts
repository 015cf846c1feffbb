import { VERSION } from "../../native-workers/io/bundle.ts";
import type { hostMethods } from "../../preload/contract/host.ts";
import { revisionOf } from "../index/revision.ts";
import type { Handlers } from "../services/handlers.ts";
import type { Connection } from "./connection.ts";
import { dialogFolder, noteChosenFile } from "./dialog-folders.ts";
import {
  allowBeside,
  closeProject,
  forgetProject,
  keepUpload,
  openExample,
  openProject,
  recentProjects,
} from "./projects.ts";

export const hostHandlers: Handlers<typeof hostMethods, Connection> = {
  "app.info": (_, { host }) => {
    const { dialogs, startPath = null, startCommand } = host.platform;
    host.platform.startCommand = undefined;
    return {
      version: VERSION,
      host: dialogs ? "desktop" : "browser",
      mayOpenAnyFolder: host.grants.mayOpenAnyFolder,
      startPath,
      startCommand,
      notices: [...host.notices],
    };
  },
  "app.log": ({ text }, { host }) => host.log.write("page", text),

  "project.open": ({ path }, connection) => openProject(connection, path),
  "project.openExample": (_, connection) => openExample(connection),
  "project.close": (_, connection) => closeProject(connection),
  "project.recent": (_, { host }) => recentProjects(host),
  "project.forget": ({ path }, { host }) => forgetProject(host, path),
  "project.rescan": (_, { project }) => project?.rescan(),

  "files.pick": async ({ kind, title }, connection) => {
    const { host } = connection;
    const path = (await host.platform.dialogs?.pick(kind, title, dialogFolder(connection, kind))) ?? null;
    if (kind === "file") noteChosenFile(connection, path);
    if (path !== null) host.grants.grant(path);
    return path;
  },
  "files.folders": ({ path }, { host }) => host.grants.folderChoices(path),
  "files.allow": ({ path }, connection) => allowBeside(connection, path),
  "files.upload": ({ name, bytes }, { host }) => host.transfers.upload(name, bytes),
  "files.keep": ({ name, bytes }, connection) => keepUpload(connection, name, bytes),
  "files.revisions": ({ paths }, { host }) =>
    paths.map((path) => (host.grants.mayRead(path) ? revisionOf({ watched: [path] }) : "")),
  "files.choose": async ({ name }, connection) => {
    const path = await connection.host.transfers.choose(name, dialogFolder(connection, "file"));
    noteChosenFile(connection, path);
    return path;
  },
  "files.write": ({ out, content }, { host }) => host.transfers.write(out, content),
  "files.deliver": ({ out }, { host }) => host.transfers.deliver(out),

  "jobs.list": (_, { host }) => host.jobs.list(),
  "jobs.cancel": ({ id }, { host }) => host.jobs.cancel(id),
  "jobs.resume": ({ id }, { host }) => host.jobs.resume(id),
  "jobs.dismiss": ({ id }, { host }) => host.jobs.dismiss(id),

  "store.get": ({ collection, key }, { host }) => host.store.get(collection, key),
  "store.list": ({ collection }, { host }) => host.store.list(collection),
  "store.set": ({ collection, key, value }, { host }) => host.store.set(collection, key, value),
  "store.merge": ({ collection, key, fields }, { host }) => host.store.merge(collection, key, fields),
  "store.remove": ({ collection, key }, { host }) => host.store.remove(collection, key),
};
