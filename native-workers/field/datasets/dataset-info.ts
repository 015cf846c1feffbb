import type { Dataset, DatasetInfo } from "../model.ts";

const INFO_KEYS = Object.keys({
  id: true,
  shape: true,
  kind: true,
  name: true,
  unit: true,
  title: true,
  place: true,
  gap: true,
  group: true,
  files: true,
  quantity: true,
  label: true,
  position: true,
  bounds: true,
  plane: true,
  spans: true,
  cellCentered: true,
  vector: true,
  scale: true,
  notes: true,
  findings: true,
  shortTitle: true,
  alert: true,
  details: true,
} satisfies Record<keyof DatasetInfo, true>) as (keyof DatasetInfo)[];

/** The plain-data part of a dataset. */
export function datasetInfo(dataset: Dataset): DatasetInfo {
  const entries = INFO_KEYS.filter((key) => dataset[key] !== undefined).map((key) => [key, dataset[key]]);
  return Object.fromEntries(entries) as DatasetInfo;
}

/** A terrain slice lies in no plane: its third coordinate is the height above the ground. */
export const followsTerrain = ({ details }: DatasetInfo): boolean => details?.aboveGround !== undefined;
