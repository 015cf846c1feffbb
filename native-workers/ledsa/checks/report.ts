import { type Check, type CheckReport, CHECKS, type Finding, numbered, SEVERITIES } from "./finding.ts";

/** Their cause is common to all arrays of a camera. */
const OF_A_WHOLE_CAMERA: readonly Check[] = ["drift", "exposure", "reference-smoke", "background"];

/** Worst first, and each fault once, though it shows in several channels or arrays. */
export function reportOf(all: readonly Finding[]): CheckReport {
  const rank = ({ severity, check }: Finding): number =>
    SEVERITIES.indexOf(severity) * CHECKS.length + CHECKS.indexOf(check);
  const sorted = all.toSorted((a, b) => rank(a) - rank(b));
  const findings = [...Map.groupBy(sorted, faultOf).values()].map(merged);
  const checks = CHECKS.map((check) => ({
    check,
    status: findings.find((finding) => finding.check === check)?.severity ?? ("passed" as const),
  }));
  return { findings, checks };
}

/** Where channels differ in how bad it is, the worst speaks for all. */
function faultOf({ check, severity, camera, array, cause }: Finding): string {
  const isSkipped = severity === "skipped";
  return JSON.stringify([check, isSkipped, camera, cause, !isSkipped && !OF_A_WHOLE_CAMERA.includes(check) && array]);
}

function merged(group: Finding[]): Finding {
  const { array, channels, ...first } = group[0];
  const all = [...new Set(group.flatMap((finding) => finding.channels ?? []))].sort();
  const named = new Set(first.leds);
  const more = [...new Set(group.flatMap(({ leds }) => leds ?? []))].filter((id) => !named.has(id));
  return {
    ...first,
    ...(more.length > 0 && {
      message: `${first.message} Other channels show it at ${numbered("LED", more)} too.`,
      leds: [...named, ...more].sort((a, b) => a - b),
    }),
    ...(array !== undefined && group.every((finding) => finding.array === array) && { array }),
    ...(channels && { channels: all }),
  };
}
