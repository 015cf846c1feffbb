// Paths within the project are stored relative to it, so that it can move.
import { plain } from "./plain.ts";

const IN_PROJECT = "<project>/";

const withoutEnd = (folder: string): string => folder.replace(/[\\/]$/, "");

export const isAbsolutePath = (text: string): boolean => /^(\/|[a-z]:[\\/]|\\\\)./i.test(text);

/** A path as seen from a folder, with forward slashes. Null if it lies outside. */
export function pathWithin(folder: string, path: string): string | null {
  const root = withoutEnd(folder);
  const rest = path.slice(root.length);
  if (!path.startsWith(root) || !/^([\\/]|$)/.test(rest) || path === "") return null;
  return folder.startsWith("/") ? rest.slice(1) : rest.slice(1).replaceAll("\\", "/");
}

/** The reverse of `pathWithin`. */
export function pathBelow(folder: string, relative: string): string {
  const separator = folder.startsWith("/") ? "/" : "\\";
  return relative === "" ? folder : [withoutEnd(folder), ...relative.split("/")].join(separator);
}

/** A copy as JSON values, whose paths are relative to the project. */
export function withRelativePaths<T extends object>(value: T, project: string): T {
  const portable = plain(value, (text) => {
    const relative = pathWithin(project, text);
    return relative === null ? text : IN_PROJECT + relative;
  });
  // Through JSON, which drops what is undefined.
  return JSON.parse(JSON.stringify(portable));
}

/** A copy with the paths of the project as it lies now, on this system. */
export function withAbsolutePaths<T>(value: T, project: string): T {
  return plain(value, (text) =>
    text.startsWith(IN_PROJECT) ? pathBelow(project, text.slice(IN_PROJECT.length)) : text,
  );
}
