/** A fault in a user's files or request. Its message is shown as it is, without a stack trace. */
export class InputError extends Error {
  override name = "InputError";
  /** The file at fault. The message names it too. */
  readonly file: string | undefined;
  /** The key of the setting at fault, so that a form can offer its field. */
  declare readonly setting?: string;

  constructor(message: string, options: { file?: string; setting?: string; cause?: unknown } = {}) {
    super(message, { cause: options.cause });
    this.file = options.file;
    if (options.setting) this.setting = options.setting;
  }
}

/** Thrown by a progress callback to stop the work. Code that skips bad files must let it pass. */
export class Cancelled extends Error {
  override name = "Cancelled";

  constructor() {
    super("Cancelled.");
  }
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: "it does not exist",
  ENOTDIR: "a part of its path is not a folder",
  EISDIR: "it is a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission was denied",
  EPERM: "permission was denied, or another program has it open",
  EBUSY: "another program has it open",
  EROFS: "the drive is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is too large for this drive",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
  EMFILE: "too many files are open",
  EIO: "the drive reported a fault",
  ERR_INVALID_ARG_VALUE: "its name is not a valid file name",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs a file operation and turns the system's error into a sentence that names the file. */
export function onFile<T>(verb: "read" | "write", file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    const cause = SYSTEM_CAUSES[code] ?? messageOf(error);
    throw new InputError(`Cannot ${verb} ${file}: ${cause}.`, { file, cause: error });
  }
}

/** An error as plain data, to cross from one thread or process to another. */
export interface Failure {
  kind: "input" | "cancelled" | "internal";
  message: string;
  file?: string;
  setting?: string;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError)
    return { kind: "input", message: error.message, file: error.file, setting: error.setting };
  return { kind: error instanceof Cancelled ? "cancelled" : "internal", message: messageOf(error) };
}

export function fromFailure({ kind, message, file, setting }: Failure): Error {
  if (kind === "input") return new InputError(message, { file, setting });
  return kind === "cancelled" ? new Cancelled() : new Error(message);
}
