import type { MeasurementComparison } from "../../../../preload/contract/study-results.ts";
import type { MeasuredPanel } from "../state.ts";

type Settings = MeasuredPanel["state"]["settings"];

/**
 * The settings without the choices for columns or devices that are gone, as after a column was renamed, and a sentence
 * on each. The choices stay stored, and hold again if the names come back.
 */
export function usableSettings(
  settings: Settings,
  columns: MeasurementComparison["columns"],
  deviceIds: readonly string[],
): { settings: Settings; resting: string[] } {
  const resting = new Set<string>();
  const [known, devices] = [new Set(columns.map(({ id }) => id)), new Set(deviceIds)];
  const holds = ({ column, device }: { column: string; device?: string | null }): boolean => {
    if (!known.has(column))
      resting.add(`The table has no column “${column}” any more, so your choice for it is not used.`);
    else if (device && !devices.has(device))
      resting.add(`The run has no device “${device}” any more, so your choice for “${column}” is not used.`);
    else return true;
    return false;
  };
  const [pairs, columnUnits] = [settings.pairs?.filter(holds), settings.columnUnits?.filter(holds)];
  return { settings: { ...settings, pairs, columnUnits }, resting: [...resting] };
}
