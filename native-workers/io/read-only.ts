import { accessSync, constants } from "node:fs";
import { errorCode } from "./errors.ts";
import { placeInZip } from "./zip.ts";

/** Whether a system error says that writing is not allowed. */
export const isRefusal = (error: unknown): boolean => ["EACCES", "EPERM", "EROFS"].includes(errorCode(error) ?? "");

/** False for a path that does not exist, unless it lies in a zip. */
export function isReadOnly(path: string): boolean {
  if (placeInZip(path)) return true;
  try {
    accessSync(path, constants.W_OK);
    return false;
  } catch (error) {
    return isRefusal(error);
  }
}
