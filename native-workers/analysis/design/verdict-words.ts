import type { Verdict } from "./model.ts";

export const VERDICT_WORDS: Record<Verdict, string> = { pass: "pass", fail: "fail", "not-known": "not known" };
