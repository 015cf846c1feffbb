import type { Component, Snippet } from "svelte";

/** An icon of Lucide's: `import Play from "@lucide/svelte/icons/play"`. */
export type Icon = Component<{ size?: number }>;

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export interface MenuAction {
  label: string;
  icon?: Icon;
  /** Shown at the right: a shortcut or a file type. */
  hint?: string;
  checked?: boolean;
  disabled?: boolean;
  /** If it throws or rejects, the user is told. */
  run(): unknown;
}

export type MenuItem = MenuAction | { heading: string } | "separator";

/** What every labelled control takes. */
export interface FieldProps {
  label: string;
  /** A sentence below the control. */
  hint?: string;
  /** The label goes beside the control, above it, or to screen readers only. */
  layout?: "beside" | "above" | "bare";
  disabled?: boolean;
}

export interface TableColumn<Row> {
  label: string;
  /** What is sorted by, and shown unless `text` or `cell` is given. Numbers are aligned to the right. */
  value(row: Row): string | number | null | undefined;
  text?(row: Row): string;
  cell?: Snippet<[Row]>;
}
