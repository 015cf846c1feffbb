import { join, relative } from "node:path";
import { quoted } from "../../export/command-line.ts";
import { isInside, realPath } from "../../io/access.ts";
import { packagePath } from "../../io/bundle.ts";

/** The variable makes the desktop app's binary run as Node, and means nothing to Node itself. */
const AS_NODE = "ELECTRON_RUN_AS_NODE=1";

const word = (text: string): string => quoted(text, "posix");

/** A shell script that runs this installation's command line on another machine. The arguments are quoted already. */
export function jobScript(programArguments: string): string {
  const program = [process.execPath, packagePath("bin/plumescope.js")];
  // A program that was started from some other AppImage, such as a terminal, inherits these too.
  const { APPIMAGE: image, APPDIR: mount } = process.env;
  if (!image || !mount || !program.every((path) => isInside(realPath(mount), path))) {
    return `#!/bin/sh\n${AS_NODE} exec ${program.map(word).join(" ")} ${programArguments}\n`;
  }
  // An AppImage is mounted only while it runs, and only on this machine. Compute nodes seldom allow mounts.
  const unpacked = program.map((path) => `"$unpacked"/${word(join("squashfs-root", relative(realPath(mount), path)))}`);
  return [
    "#!/bin/sh",
    "set -e",
    "unpacked=$(mktemp -d)",
    `trap 'rm -rf "$unpacked"' EXIT`,
    "trap 'exit 143' HUP INT TERM",
    `(cd "$unpacked" && ${word(image)} --appimage-extract >/dev/null)`,
    `${AS_NODE} ${unpacked.join(" ")} ${programArguments}`,
    "",
  ].join("\n");
}
