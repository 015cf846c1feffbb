// The pipeline's messages as the app shows them.
import { project, type Resource } from "../../app/index.ts";
import { inFormWords } from "./words.ts";

type Answer<Value> = Pick<Resource<never, Value>, "value" | "error" | "reload">;

export const shownMessage = (message: string): string => inFormWords(message, project.folder?.path);

/** For `Loaded`. */
export function withShownError<Value>(answer: Answer<Value>): Answer<Value> {
  return { value: answer.value, error: answer.error && shownMessage(answer.error), reload: () => answer.reload() };
}
