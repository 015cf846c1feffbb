// Every screen of the window and its viewers: axe, clipped text, and reach by keyboard.
import { expect, test } from "../support/browser.ts";
import { axeFaults, keyboardFaults, textFaults } from "../support/page.ts";

test("each check of a screen can fail", async ({ page }) => {
  await page.setContent(`
    <html lang="en" data-theme="dark"><title>Faults</title>
    <style>
      p { width: 40px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
      [data-theme=dark] h1 { color: #eee }
    </style>
    <script>
      const dark = matchMedia("(prefers-color-scheme: dark)");
      dark.onchange = () => (document.documentElement.dataset.theme = dark.matches ? "dark" : "light");
    </script>
    <main>
      <h1>Pale</h1>
      <p>A clipped label</p>
      <p title="A name with a tooltip">A name with a tooltip</p>
      <div>Below</div><div style="margin-top: -1em">Above</div>
      <select style="width: 40px"><option>A long choice</option></select>
      <button style="width: 20px">Spilling</button>
      <button tabindex="-1">Skipped</button>
      <span style="cursor: pointer">Pointer only</span>
      <button style="outline: none">Unmarked</button>
      <button onkeydown="event.preventDefault()">Trap</button>
      <button>Beyond</button>
    </main>`);
  expect((await axeFaults(page)).map((fault) => fault.split(": <")[0])).toEqual([
    "dark: color-contrast",
    "light: select-name",
  ]);
  expect(await textFaults(page)).toEqual([
    "cut off: A clipped label",
    "spills out: Spilling",
    'overlaps "Below": Above',
    "cut off: A long choice",
  ]);
  expect(await keyboardFaults(page)).toEqual([
    "does not show its focus: Unmarked",
    "is not reached by Tab: Skipped",
    "is not reached by Tab: Pointer only",
    "is not reached by Tab: Beyond",
  ]);
});
