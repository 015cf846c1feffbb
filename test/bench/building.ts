// The commands on a building of 200 meshes and 32,000 obstructions. Every answer is held against the generator's formula.
import { againstOpening, building, END, strength } from "./building-cases.ts";
import { alternate, answerOf, assertAgree, type Benchmarks, ours } from "./harness.ts";

export const buildingBenchmarks: Benchmarks = {
  tower() {
    const tower = building("tower");
    const [info, walls, tenability] = alternate([
      () => ours("info", tower),
      () => ours("stats", tower, "boundary.wall-temperature", "--time", `${END}`, "--json"),
      () => ours("tenability", tower, "--height", "2", "--json"),
    ]);
    if (!/^ +boundary\.wall-temperature .* 13 +0 to 1200$/m.test(info.stdout))
      throw new Error("info does not list the 13 frames of the wall temperature");
    const coolest = 20 + 100 * strength("tower", [64, 51.2, 31.6], END);
    assertAgree("wall temperature", [answerOf(walls).min, answerOf(walls).max], [coolest, 120], 1e-6);
    const { limit, first } = answerOf(tenability).criteria.find(
      (each: { name: string }) => each.name === "Temperature",
    );
    const reached = ((limit - 20) / 200 / strength("tower", [0, 0, 2], END)) * END;
    assertAgree("first exceedance", [first.time], [reached], 1e-5);
    return [
      againstOpening("`info`", info, 30, 200),
      againstOpening("`stats` of the wall temperature at one time", walls, 15, 300),
      againstOpening("`tenability --height 2`", tenability, 15, 300),
    ];
  },
};
