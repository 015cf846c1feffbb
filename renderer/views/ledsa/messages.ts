// The pipeline's messages as the app shows them.
import { InputError } from "../../../preload/contract/model.ts";
import { project, type Resource } from "../../app/index.ts";
import { withLabels } from "./words.ts";

type Answer<Value> = Pick<Resource<never, Value>, "value" | "error" | "reload">;

/** With the settings' labels, the paths inside the project given from its folder, and that folder by its name. */
export function shownMessage(message: string): string {
  if (!project.folder) return withLabels(message);
  const { path, name } = project.folder;
  const folder = new RegExp(
    `(?<=^|[\\s"(])${path.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}([\\\\/]|(?=$|[\\s",:)]|\\.(?!\\w)))`,
    "g",
  );
  return withLabels(message.replace(folder, (_, separator: string) => (separator ? "" : name)));
}

/** For `attempt`, which shows the error's message. */
export function rethrowAsShown(error: unknown): never {
  throw error instanceof InputError ? new InputError(shownMessage(error.message)) : error;
}

/** For `Loaded`. */
export function withShownError<Value>(answer: Answer<Value>): Answer<Value> {
  return { value: answer.value, error: answer.error && shownMessage(answer.error), reload: () => answer.reload() };
}
