import { isBadInput } from "../io/errors.ts";

/** Undefined where a user's file is at fault. For facts that can be done without. */
export function unlessBadInput<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    if (isBadInput(error)) return undefined;
    throw error;
  }
}
