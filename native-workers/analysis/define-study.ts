// What a study says about itself. The command line, the library, the services, batches and reports need no more.
import type { z } from "zod";
import type { Run, WorkOptions } from "../field/model.ts";
import type { Presentation, Study } from "./study.ts";

export interface StudyContext extends WorkOptions {
  /** Opens a run. The caller releases it. */
  run(path: string): Promise<Run>;
}

/**
 * A setting on the command line. Its schema tells how its text is read: as a number, a choice, a switch, numbers with
 * commas between them, or as it is. It also tells whether the flag is required.
 */
export interface Flag {
  /** "--from <x,y,z>", or "<id>" for an argument that follows the inputs. */
  usage: string;
  help: string;
  /** Each use of the flag adds one entry to a list. */
  repeated?: boolean;
  /** For a flag that is not just the setting of its key. */
  schema?: z.ZodType;
  /** The name of a flag that cannot be given with this one. */
  conflicts?: string;
  /** For a form of its own. Throws an `InputError` that says what to give. */
  read?(text: string): unknown;
  /** The reverse of `read`. */
  write?(value: never): string;
}

/** What the flags gave, by their keys in `flags`. */
export type FlagValues = Record<string, unknown>;

export interface Ending {
  /** Makes the exit status 1. */
  failed?: boolean;
  /** Goes to stderr, after the result. */
  message?: string;
}

export interface StudyCommand<Settings, Result> {
  summary: string;
  /** Without "plumescope". */
  examples: string[];
  /** Where flags and settings differ, these two lead from the one to the other. */
  toSettings?(flags: FlagValues): unknown;
  toFlags?(settings: Settings): FlagValues;
  /** What `--json` prints, if not the whole result. */
  json?(result: Result): object;
  /** For work on whole buildings: the command gives up a little speed to need less memory. */
  sparesMemory?: boolean;
  /** Of each table that is printed. */
  mostRows?: number;
  /** Writes the files that the study's own flags ask for, and says how the command ends. */
  finish?(result: Result, flags: FlagValues): Ending | Promise<Ending>;
}

export interface StudyDefinition<
  Input extends string = string,
  Schema extends z.ZodObject = z.ZodObject,
  Result extends Study<unknown> = Study<unknown>,
> {
  /** Its key in the registry. Up to a dot, it is also the name of its command and the start of its files' names. */
  id: string;
  /** The paths that it reads, in the order of the command's arguments, each with its help. */
  inputs: Record<Input, string>;
  /** A strict schema refuses a key that it does not know. With another, the result warns of it. */
  schema: Schema;
  flags: Record<string, Flag>;
  command: StudyCommand<z.output<Schema>, Result>;
  run(inputs: Record<Input, string>, settings: z.output<Schema>, context: StudyContext): Result | Promise<Result>;
  present(result: Result): Presentation;
}

export function defineStudy<Input extends string, Schema extends z.ZodObject, Result extends Study<unknown>>(
  definition: StudyDefinition<Input, Schema, Result>,
): StudyDefinition<Input, Schema, Result> {
  return definition;
}
