// A file that may not be read is an error for a question about its values. For a listing, it is only a warning.

let isTolerant = false;

export const mayLeaveOutLockedFiles = (): boolean => isTolerant;

/** Within this work, which must be synchronous, such a file is left out, so that it does not hide the others. */
export function despiteLockedFiles<T>(work: () => T): T {
  const before = isTolerant;
  isTolerant = true;
  try {
    return work();
  } finally {
    isTolerant = before;
  }
}
