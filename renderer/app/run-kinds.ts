import Atom from "@lucide/svelte/icons/atom";
import Camera from "@lucide/svelte/icons/camera";
import Flame from "@lucide/svelte/icons/flame";
import type { RunSummary } from "../../preload/contract/host.ts";
import type { RunKind } from "../../preload/contract/model.ts";
import type { Icon } from "../ui/types.ts";
import type { Tone } from "./notices.svelte.ts";
import { shownTime } from "./shown.ts";

export const RUN_KINDS: Record<RunKind, { name: string; icon: Icon }> = {
  fds: { name: "FDS simulation", icon: Flame },
  ledsa: { name: "LEDSA experiment", icon: Camera },
  sdf: { name: "Series of SDF dumps", icon: Atom },
};

export interface RunState {
  tone: Tone;
  short: string;
  text: string;
  /** How much of the planned time is done, if that is known. */
  fraction: number | null;
}

/** Null for a run that does not tell how far it is. */
export function runState({ error, progress }: RunSummary): RunState | null {
  if (error !== null) return { tone: "danger", short: "Unreadable", text: "Cannot be opened", fraction: null };
  if (!progress) return null;
  const { state, time, endTime } = progress;
  const fraction = time !== null && endTime ? Math.min(1, Math.max(0, time / endTime)) : null;
  const reached = time === null ? "" : ` at ${shownTime(time)}${endTime === null ? "" : ` of ${shownTime(endTime)}`}`;
  if (state === "finished") return { tone: "success", short: "Finished", text: "Finished", fraction };
  if (progress.failure === "instability")
    return { tone: "danger", short: "Unstable", text: `Numerical instability${reached}`, fraction };
  if (progress.failure) return { tone: "danger", short: "Refused", text: "Refused at set-up", fraction };
  if (progress.isSetUpOnly) return { tone: "warning", short: "Set up", text: "Only set up, not computed", fraction };
  if (state === "stopped") return { tone: "warning", short: "Stopped", text: `Stopped${reached}`, fraction };
  const short = fraction === null ? "Running" : `Running ${Math.floor(100 * fraction)} %`;
  return { tone: "info", short, text: `Running,${reached || " no output yet"}`, fraction };
}
