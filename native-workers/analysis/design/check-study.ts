// Checks a study, and says in a user's words what is wrong with it.
import type { z } from "zod";
import { InputError } from "../../io/errors.ts";
import { type DesignStudy, designStudySchema, STUDY_FILE_VERSION } from "./schema.ts";

type Issue = z.core.$ZodIssue;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Of a value that fits none of its forms, the fault in the form that it comes nearest to. */
function innermost(issue: Issue): Issue {
  if (issue.code !== "invalid_union") return issue;
  const faults = issue.errors.filter(
    ([first]) => !["invalid_type", "invalid_value"].includes(first.code) || first.path.length > 0,
  );
  const [nearest] = faults.sort((a, b) => a.length - b.length);
  if (!nearest) return issue;
  const inner = innermost(nearest.find(({ code }) => code === "unrecognized_keys") ?? nearest[0]);
  return { ...inner, path: [...issue.path, ...inner.path] };
}

/** "Pre-movement" has several spellings, and a detector may be named by its ID alone. */
function plainParts(parts: unknown): unknown {
  if (!isObject(parts)) return parts;
  const entries = Object.entries(parts).map(([key, value]) => {
    if (key === "detection" && typeof value === "string") return [key, { device: value }];
    return [/^pre[-_ ]?movement$/i.test(key) && !("preMovement" in parts) ? "preMovement" : key, value];
  });
  return Object.fromEntries(entries);
}

function plainStudy(given: unknown): unknown {
  if (!isObject(given)) return given;
  const withParts = (owner: unknown, key: string): unknown =>
    isObject(owner) && key in owner ? { ...owner, [key]: plainParts(owner[key]) } : owner;
  const study = withParts({ ...given }, "rset") as Record<string, unknown>;
  if (study.version === STUDY_FILE_VERSION) delete study.version;
  if (Array.isArray(study.zones)) study.zones = study.zones.map((zone) => withParts(zone, "rset"));
  if (Array.isArray(study.routes)) study.routes = study.routes.map((route) => withParts(route, "start"));
  return study;
}

/** `what` names the study in messages. A key that is not known is an error, since a misspelt one would change the rule. */
export function checkStudy(given: unknown, what = "The study"): DesignStudy {
  const study = plainStudy(given);
  const { data, error } = designStudySchema.safeParse(study);
  if (data) return data;
  const { path, message } = innermost(error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0]);
  let value = study;
  const words = path.map((key) => {
    value = (value as Record<PropertyKey, unknown> | undefined)?.[key];
    if (typeof key !== "number") return `, ${String(key)}`;
    return isObject(value) && typeof value.name === "string" ? `, "${value.name}"` : `, entry ${key + 1}`;
  });
  throw new InputError(`${what}${words.join("")}: ${message}.`);
}
