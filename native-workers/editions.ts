/** Stored results name the editions that made them, so a correction makes them out of date without a new version. */
export const EDITIONS = {
  /** Counts up when a reader says something else of the same files. Indexed runs and campaigns' records are redone. */
  readers: 8,
  /** Counts up when an analysis gives another number, verdict or finding for the same data. Batches redo their runs. */
  analyses: 7,
};
