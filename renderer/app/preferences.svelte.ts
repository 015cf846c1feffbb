import { MediaQuery } from "svelte/reactivity";
import { z } from "zod";
import type { UnitChoice } from "../../preload/contract/display.ts";
import { unitsSchema } from "./units-schema.ts";

const pane = (width: number): z.ZodType<{ width: number; open: boolean }> =>
  z.object({ width: z.number().min(0), open: z.boolean() }).catch({ width, open: true });

const storedSchema = z.object({
  version: z.literal(1).default(1),
  theme: z.enum(["system", "light", "dark"]).catch("system"),
  units: unitsSchema.catch({}),
  tree: pane(284),
  settings: pane(280),
});

export type Theme = "light" | "dark";

/** Asking for a computed style makes the browser lay out the page, so each is asked once. */
const tokens: Record<string, string | undefined> = {};

function readToken(token: string, theme: Theme): string {
  const sample = document.body.appendChild(document.createElement("div"));
  sample.dataset.theme = theme;
  const value = getComputedStyle(sample).getPropertyValue(`--${token}`).trim();
  sample.remove();
  return value;
}

const systemIsDark = new MediaQuery("prefers-color-scheme: dark");

/** The user's choices that hold for all projects. */
class Preferences {
  stored = $state(storedSchema.parse({}));
  readonly theme = $derived(
    this.stored.theme === "system" ? (systemIsDark.current ? "dark" : "light") : this.stored.theme,
  );

  get units(): UnitChoice {
    return this.stored.units;
  }

  /** False, with nothing changed, for what a newer release wrote. */
  restore(value: unknown): boolean {
    const { data } = storedSchema.safeParse(value ?? {});
    if (data) this.stored = data;
    return data !== undefined;
  }

  toggleTheme(): void {
    this.stored.theme = this.theme === "dark" ? "light" : "dark";
  }

  /** The value of a design token, for drawing on a canvas: `colour("text-muted")`. Reactive to the theme. */
  colour(token: string, theme: Theme = this.theme): string {
    return (tokens[`${theme} ${token}`] ??= readToken(token, theme));
  }

  applyTheme(): void {
    const { dataset } = document.documentElement;
    if (dataset.theme !== this.theme) dataset.theme = this.theme;
  }
}

export const preferences = new Preferences();
