import { accessSync, constants } from "node:fs";
import { errorCode } from "./errors.ts";

/** Whether a system error says that writing is not allowed. */
export const isRefusal = (error: unknown): boolean => ["EACCES", "EPERM", "EROFS"].includes(errorCode(error) ?? "");

/** False for a path that does not exist. */
export function isReadOnly(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return false;
  } catch (error) {
    return isRefusal(error);
  }
}
