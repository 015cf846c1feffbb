// No package can be built or started here. This holds their settings against electron-builder and the release workflow.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../support/files.ts";

// In a process of its own, since loading electron-builder patches Node's file functions.
const READ_SETTINGS = `
  const { getConfig, validateConfiguration } = require("app-builder-lib/out/util/config/config");
  getConfig(process.cwd(), "electron-builder.yml", null).then(async (settings) => {
    await validateConfiguration(settings, { isEnabled: false });
    console.log("\\n" + JSON.stringify(settings));
  });`;
const printed = execFileSync(process.execPath, ["--input-type=commonjs", "-e", READ_SETTINGS], { cwd: ROOT });
const settings = JSON.parse(printed.toString().trim().split("\n").at(-1)!);

test("the packages are set to start on Apple Silicon and without libfuse 2, and to run as Node", () => {
  expect(settings).toMatchObject({
    mac: { identity: "-", hardenedRuntime: false },
    toolsets: { appimage: expect.stringMatching(/^[1-9]/) },
    electronFuses: { runAsNode: true },
    asar: false,
  });
});

test("the release workflow tries every package that is built", () => {
  const built = [
    ...settings.win.target.map((target: string) => `win-x64.${target === "nsis" ? "exe" : target}`),
    ...settings.mac.target.flatMap(({ target, arch }: { target: string; arch: string[] }) =>
      arch.map((each) => `mac-${each}.${target}`),
    ),
    ...settings.linux.target.map((target: string) => `linux-${target === "deb" ? "amd64" : "x86_64"}.${target}`),
  ];
  const workflow = readFileSync(join(ROOT, ".github", "workflows", "release.yml"), "utf8");
  expect([...workflow.matchAll(/, package: (\S+) }/g)].map(([, name]) => name).sort()).toEqual(built.sort());
});
