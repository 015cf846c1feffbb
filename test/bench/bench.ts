// npm run bench -- --peers FOLDER: our commands beside fdsreader and LEDSA. docs/performance.md has the method.
import { cpus } from "node:os";
import { browserBenchmarks } from "./browser.ts";
import { buildingBenchmarks } from "./building.ts";
import { liveBenchmarks } from "./building-live.ts";
import { buildingServerBenchmarks } from "./building-server.ts";
import { fdsBenchmarks } from "./fds.ts";
import { options, ROUNDS } from "./harness.ts";
import { ledsaBenchmarks } from "./ledsa.ts";
import { pythonBenchmarks } from "./python.ts";

if (!options.peers) {
  console.error(
    "Usage: npm run bench -- --peers FOLDER [--reference FOLDER] [--work FOLDER] [--python PATH] [--rounds N] [--clock cpu] [--only A,B]\n" +
      "--peers holds checkouts of fdsreader and LEDSmokeAnalysis; --reference holds the generators (tools/) and cases (data/).",
  );
  process.exit(2);
}

const only = options.only.split(",").filter(Boolean);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, medians of ${ROUNDS} rounds\n`);
console.log("| Work | Plumescope | Peer | Result | Target | Met |\n| --- | --- | --- | --- | --- | --- |");
const benchmarks = {
  ...fdsBenchmarks,
  ...buildingBenchmarks,
  ...buildingServerBenchmarks,
  ...liveBenchmarks,
  ...pythonBenchmarks,
  ...ledsaBenchmarks,
  ...browserBenchmarks,
};
for (const [name, benchmark] of Object.entries(benchmarks)) {
  if (only.length > 0 && !only.includes(name) && !only.includes(name.split(":")[0])) continue;
  try {
    for (const { work, ours, peer = "", result = "", target = "", met } of await benchmark()) {
      console.log(`| ${[work, ours, peer, result, target, met === null ? "" : met ? "yes" : "no"].join(" | ")} |`);
    }
  } catch (error) {
    console.error(`${name} failed: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
