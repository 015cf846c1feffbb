const IDLE_LIMIT_MILLISECONDS = 30 * 60 * 1000;

/** A run that last wrote at this time, and gave no reason, has been silent for so long that it counts as stopped. */
export function hasStoppedWriting(lastWritten: number): boolean {
  return Date.now() - lastWritten >= IDLE_LIMIT_MILLISECONDS;
}
