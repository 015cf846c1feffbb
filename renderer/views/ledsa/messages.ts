// The pipeline's messages as the app shows them.
import { project, type Resource } from "../../app/index.ts";

type Answer<Value> = Pick<Resource<never, Value>, "value" | "error" | "reload">;

/** With the paths inside the project given from its folder. */
export function shownMessage(message: string): string {
  const folder = project.folder?.path.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return folder ? message.replace(new RegExp(`(?<=^|[\\s"(])${folder}[\\\\/]`, "g"), "") : message;
}

/** For `Loaded`. */
export function withShownError<Value>(answer: Answer<Value>): Answer<Value> {
  return { value: answer.value, error: answer.error && shownMessage(answer.error), reload: () => answer.reload() };
}
