// How the parts of a review read. Free of Node, so the page can use it too.
import { NO_VALUE } from "../../display/numbers.ts";
import { seconds, withUnit } from "../presenting.ts";
import type { Activation, ActivationKind, CheckOutcome, Severity } from "./model.ts";

export const SEVERITY_NAMES: Record<Severity, string> = { error: "Error", warning: "Warning", note: "Note" };

export const CHECK_STATES: Record<CheckOutcome["state"], string> = {
  passed: "Passed",
  found: "See findings",
  skipped: "Could not run",
  "not-applicable": "Does not apply",
};

export const ACTIVATION_KINDS: Record<ActivationKind, string> = {
  "smoke-detector": "Smoke detector",
  "heat-detector": "Heat detector",
  sprinkler: "Sprinkler",
  timer: "Timer",
  device: "Device",
  control: "Control",
};

export const setPointText = ({ setPoint, unit }: Activation): string =>
  setPoint === null ? NO_VALUE : withUnit(setPoint, unit);

export function activationTimeText({ time, unknown }: Activation): string {
  if (time !== null) return seconds(time);
  return unknown ? "not known" : "never";
}

/** Roughly: "40 s", "25 min", "3.5 h", "2.1 days". */
export function durationText(duration: number): string {
  if (duration < 90) return `${Math.round(duration)} s`;
  if (duration < 5400) return `${Math.round(duration / 60)} min`;
  return duration < 172_800 ? withUnit(duration / 3600, "h", 2) : withUnit(duration / 86_400, "days", 2);
}
