import type { MeasuredPanel } from "../state.ts";

/** An empty unit goes back to what the table states. */
export function setColumnUnit(settings: MeasuredPanel["state"]["settings"], column: string, unit: string): void {
  const others = settings.columnUnits?.filter((each) => each.column !== column) ?? [];
  settings.columnUnits = unit ? [...others, { column, unit }] : others;
}
