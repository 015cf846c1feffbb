import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { plumescope } from "../support/cli.ts";
import { EXAMPLE, ROOT, scratchCopy } from "../support/files.ts";
import { serve } from "../support/serve.ts";

const guides = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...guides.map((name) => `docs/${name}`)];
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");

/** The words of each line of a page's `sh` blocks, without comments and redirections. */
function shellLines(text: string): string[][] {
  const script = [...text.matchAll(/^ *```sh\n(.*?)^ *```/gms)].map(([, block]) => block).join("");
  return script
    .replaceAll("\\\n", " ")
    .split("\n")
    .map((line) => {
      const words: string[] = line.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
      const end = words.findIndex((word) => /^[#>|]/.test(word));
      return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
    });
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string): string[] {
  const prose = read(page).replace(/^ *```.*?^ *```/gms, "");
  return [...prose.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

describe.each(pages)("%s", (page) => {
  const lines = shellLines(read(page));

  if (lines.some(([program]) => program === "plumescope")) {
    test("shows commands that work in the example project", async () => {
      let cwd = scratchCopy(EXAMPLE);
      for (const [program, ...args] of lines) {
        if (program === "cd") cwd = join(cwd, args[0]);
        if (program !== "plumescope") continue;
        if (args[0] === "serve") await (await serve(args.slice(1), { cwd })).stop();
        else {
          const { status, stderr } = plumescope(args, { cwd });
          expect(status, `plumescope ${args.join(" ")}\n${stderr}`).toBe(0);
        }
      }
    });
  }

  test("links only to files that exist", () => {
    const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  test("links only to headings that exist", () => {
    const links = [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)#([^)\s]+)\)/g)];
    const broken = links.filter(
      ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("the README leads to every page", () => {
  expect(guides.filter((name) => !read("README.md").includes(`(docs/${name})`))).toEqual([]);
});
