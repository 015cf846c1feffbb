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

let passingFaults = 0;

/**
 * A fault of the system that may pass, such as a network drive that has dropped. It says nothing about the file, so it
 * must not be taken for absent data, and nothing that was concluded in spite of it may be kept.
 */
export class PassingFault extends InputError {
  constructor(...given: ConstructorParameters<typeof InputError>) {
    super(...given);
    passingFaults++;
  }
}

/** Gives a function that tells whether this thread has met a passing fault since, even one that became a warning. */
export function watchForPassingFaults(): () => boolean {
  const before = passingFaults;
  return () => passingFaults > before;
}

/** Whether the files or the request are at fault, so that another try would end in the same way. */
export function isBadInput(error: unknown): error is InputError {
  return error instanceof InputError && !(error instanceof PassingFault);
}

/** Whether the system could not or would not deliver a file, whatever it holds. */
export function isUnreachable(error: unknown): boolean {
  return error instanceof PassingFault || (error instanceof InputError && errorCode(error.cause) !== undefined);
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
  ENFILE: "too many files are open on this computer",
  ENOMEM: "the system is out of memory",
  EIO: "the drive reported a fault",
  ESTALE: "the network drive has lost track of it",
  ETIMEDOUT: "the network drive does not answer",
  ENOTCONN: "the network drive is not connected",
  EHOSTDOWN: "the network drive's server is down",
  EHOSTUNREACH: "the network drive's server cannot be reached",
  ERR_INVALID_ARG_VALUE: "its name is not a valid file name",
};

/** These are facts about a path, which hold until somebody changes it. */
const LASTING_CODES = new Set([
  ...["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG", "EINVAL", "ERR_INVALID_ARG_VALUE"],
  ...["EACCES", "EPERM", "EISDIR", "EEXIST", "EROFS", "EFBIG", "ENXIO"],
]);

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
    const Fault = LASTING_CODES.has(code) ? InputError : PassingFault;
    throw new Fault(`Cannot ${verb} ${file}: ${cause}.`, { file, cause: error });
  }
}

/** An error as plain data, to cross from one thread or process to another. */
export interface Failure {
  kind: "input" | "cancelled" | "internal";
  message: string;
  file?: string;
  setting?: string;
  /** Set for a fault of the system that may pass. */
  mayPass?: true;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) {
    const { message, file, setting } = error;
    return { kind: "input", message, file, setting, ...(error instanceof PassingFault && { mayPass: true }) };
  }
  return { kind: error instanceof Cancelled ? "cancelled" : "internal", message: messageOf(error) };
}

export function fromFailure({ kind, message, file, setting, mayPass }: Failure): Error {
  if (kind === "input") return new (mayPass ? PassingFault : InputError)(message, { file, setting });
  return kind === "cancelled" ? new Cancelled() : new Error(message);
}
