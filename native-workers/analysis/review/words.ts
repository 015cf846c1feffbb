// How the parts of a review read. Free of Node, so the page can use it too.
import { NO_VALUE } from "../../display/numbers.ts";
import { seconds, withUnit } from "../presenting.ts";
import type { Activation, ActivationKind } from "./model.ts";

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
