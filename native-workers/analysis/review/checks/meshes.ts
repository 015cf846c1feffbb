// The meshes: fine enough, well shaped, and fitting together.
import { formatNumber } from "../../../display/numbers.ts";
import { AXES } from "../../../field/build.ts";
import type { Mesh } from "../../../field/geometry.ts";
import { nearestIndex } from "../../../field/grid/axis.ts";
import { counted, metres, withUnit } from "../../presenting.ts";
import { type Check, type Draft, gravestOf, MOST_LINKED, someOf } from "../check.ts";
import {
  cellSides,
  centreOf,
  extent,
  intersection,
  meanSide,
  otherAxes,
  overlaps,
  resolvedAxes,
  sideRanges,
  touches,
} from "../grid.ts";
import type { Finding } from "../model.ts";
import { largest } from "../series.ts";
import type { Subject } from "../subject.ts";

const LEAST_RESOLUTION = 4;
const MOST_PLACES = 200;
/** Of a cell: closer than this, two nodes are one. */
const NODE_SLACK = 0.02;

/** FDS's own names say nothing that the number does not. */
export const meshName = ({ number, name }: Pick<Mesh, "number" | "name">): string =>
  /^(MESH[_ ]*0*\d+|Mesh \d+|null)$/.test(name) ? `mesh ${number}` : `mesh ${number} "${name}"`;

function evidenceOfMeshes(subject: Subject, meshes: readonly Mesh[]): Pick<Finding, "lines" | "places"> {
  const all = [...new Set(meshes)].slice(0, MOST_PLACES);
  const asked = subject.deckMeshes().length === subject.grid().meshes.length ? subject.deckMeshes() : [];
  return {
    lines: [...new Set(all.flatMap((mesh) => asked[subject.grid().meshes.indexOf(mesh)]?.record.line ?? []))],
    places: all.map((mesh) => ({ name: mesh.name, bounds: mesh.bounds })),
  };
}

/** The largest ratio of two sides that a cell of the mesh has. */
export function aspectOf(mesh: Mesh): number {
  const ranges = sideRanges(mesh);
  const axes = resolvedAxes(mesh).filter((axis) => mesh.cells[axis] > 1);
  return Math.max(
    1,
    ...axes.flatMap((one) =>
      axes.filter((other) => other !== one).map((other) => ranges[one].most / ranges[other].least),
    ),
  );
}

const coarseMesh: Check = {
  id: "coarse-mesh",
  area: "grid",
  title: "The grid resolves each fire",
  needs: ["meshes"],
  run(subject) {
    const fires = subject.fires();
    if (fires.length === 0) {
      const isUnknown = subject.burners().doubts.length > 0 || (!subject.deck.file && !subject.heat().actual);
      return isUnknown
        ? { skipped: "Neither the input nor the results tell the size of the fire." }
        : { notApplicable: "Nothing burns in the model." };
    }
    const coarse = fires.filter(({ dStarOverDx }) => Number(dStarOverDx.toFixed(1)) < LEAST_RESOLUTION);
    const findings = coarse.map(
      ({ name, heatRelease, dStar, cellSize, dStarOverDx, dStarOverDxWhenGrown: grown, lines, bounds }): Draft => ({
        // A pilot flame beside the design fire need not be resolved, and every growing fire starts small.
        severity: heatRelease < 0.1 * fires[0].heatRelease || grown >= LEAST_RESOLUTION ? "note" : "warning",
        message: `D*/dx is ${formatNumber(dStarOverDx, 2)} at ${name}, and 4 to 16 is usual: D* is ${withUnit(dStar, "m", 3)} for ${withUnit(heatRelease, "kW")}, and the cells are ${withUnit(cellSize, "m", 3)}.${grown > 1.05 * dStarOverDx ? ` The run ends before the fire is at its full size, where it would be ${formatNumber(grown, 2)}.` : ""}`,
        advice: `Use cells of ${withUnit(dStar / LEAST_RESOLUTION, "m", 2)} or less around the fire, or show with a finer run that the results do not depend on the grid.`,
        lines,
        places: bounds ? [{ name, bounds }] : [],
        values: { heatRelease, dStar, cellSize, dStarOverDx },
      }),
    );
    return {
      findings: gravestOf(findings, 10, "fires are resolved too coarsely"),
      seen: `D*/dx is ${someOf(fires.map(({ dStarOverDx }) => formatNumber(dStarOverDx, 2)))}.`,
    };
  },
};

const cellAspect: Check = {
  id: "cell-aspect",
  area: "grid",
  title: "Cells are close to cubes",
  needs: ["meshes"],
  run(subject) {
    const grid = subject.grid();
    // A stretched mesh has long cells far from the fire on purpose, so it is judged where the fire is.
    const aspectThatCounts = (mesh: Mesh): number => {
      if (sideRanges(mesh).every(({ least, most }) => most < 1.01 * least)) return aspectOf(mesh);
      const centres = subject
        .fires()
        .flatMap(({ bounds }) => (bounds && touches(bounds, mesh.bounds) ? [centreOf(bounds)] : []));
      const sides = centres.map((centre) => resolvedAxes(mesh).map((axis) => cellSides(mesh, centre)[axis]));
      return Math.max(1, ...sides.map((each) => Math.max(...each) / Math.min(...each)));
    };
    const uneven = grid.meshes.filter((mesh) => aspectOf(mesh) > 2.05);
    const findings = [...Map.groupBy(uneven, (mesh) => aspectThatCounts(mesh) > 3.05)].map(
      ([isGrave, meshes]): Draft => {
        const aspect = largest(meshes.map(aspectOf));
        return {
          severity: isGrave ? "warning" : "note",
          message: `Cells are up to ${formatNumber(aspect, 2)} times as long as they are wide in ${someOf(meshes.map(meshName))}.`,
          advice: "Keep the ratio below 2 where the flow matters: the turbulence model assumes cells close to cubes.",
          values: { aspect },
          ...evidenceOfMeshes(subject, meshes),
        };
      },
    );
    return {
      findings,
      seen: `The largest ratio of a cell's sides is ${formatNumber(largest(grid.meshes.map(aspectOf)), 2)}.`,
    };
  },
};

interface Pair {
  meshes: [first: Mesh, second: Mesh];
  /** Along each axis: how far they overlap, and the smaller cell where they meet. */
  depths: number[];
  cells: number[];
}

/** Meshes that overlap, touch or come within a cell of each other. */
function neighbours(subject: Subject): Pair[] {
  const { meshes } = subject.grid();
  const reach = meshes.map((mesh) => largest(sideRanges(mesh).map(({ most }) => most)));
  return meshes.flatMap((first, i) =>
    meshes.flatMap((second, j): Pair[] => {
      if (j <= i || !touches(first.bounds, second.bounds, reach[i])) return [];
      const middle = centreOf(intersection(first.bounds, second.bounds));
      const [one, other] = [cellSides(first, middle), cellSides(second, middle)];
      return [
        {
          meshes: [first, second],
          depths: overlaps(first.bounds, second.bounds),
          cells: AXES.map((axis) => Math.min(one[axis], other[axis])),
        },
      ];
    }),
  );
}

const sharedAxes = ({ depths, cells }: Pair): number[] =>
  AXES.filter((axis) => depths[axis] > NODE_SLACK * cells[axis]);
const pairNames = (pairs: Pair[]): string => someOf(pairs.map(({ meshes }) => meshes.map(meshName).join(" with ")));

function evidenceOfPairs(subject: Subject, pairs: Pair[]): Pick<Finding, "lines" | "places"> {
  return {
    lines: evidenceOfMeshes(
      subject,
      pairs.flatMap(({ meshes }) => meshes),
    ).lines,
    places: pairs
      .slice(0, MOST_PLACES)
      .map((pair) => ({ name: pairNames([pair]), bounds: intersection(pair.meshes[0].bounds, pair.meshes[1].bounds) })),
  };
}

const ONE_MESH = { notApplicable: "The model has one mesh." };

const meshOverlap: Check = {
  id: "mesh-overlap",
  area: "grid",
  title: "Meshes do not overlap",
  needs: ["meshes"],
  run(subject) {
    if (subject.grid().meshes.length === 1) return ONE_MESH;
    const pairs = neighbours(subject).filter((pair) => sharedAxes(pair).length === 3);
    const isRefinement = ({ meshes: [first, second], depths, cells }: Pair): boolean =>
      AXES.every((axis) => depths[axis] > extent(first.bounds, axis) - NODE_SLACK * cells[axis]) &&
      meanSide(first, cells) < 0.99 * meanSide(second, cellSides(second, centreOf(first.bounds)));
    const findings = [...Map.groupBy(pairs, isRefinement)].map(([isEmbedded, own]): Draft => ({
      severity: isEmbedded ? "note" : "warning",
      message: isEmbedded
        ? `A finer mesh lies inside a coarser one: ${pairNames(own)}.`
        : `Meshes overlap: ${pairNames(own)}.`,
      advice:
        "FDS computes the shared space twice and exchanges values only at the meshes' outer faces. Let the meshes meet face to face.",
      ...evidenceOfPairs(subject, own),
    }));
    return { findings, seen: `None of the ${subject.grid().meshes.length} meshes overlap.` };
  },
};

/** Where two meshes meet, each node of the coarser must be one of the finer. */
function isAligned({ meshes, cells }: Pair, normal: number): boolean {
  const face = intersection(meshes[0].bounds, meshes[1].bounds);
  return otherAxes(normal).every((axis) => {
    const slack = NODE_SLACK * cells[axis];
    const isOn = (nodes: Float64Array, at: number): boolean => Math.abs(nodes[nearestIndex(nodes, at)] - at) <= slack;
    const within = meshes.map(({ nodes }) =>
      nodes[axis].filter((at) => at > face.min[axis] - slack && at < face.max[axis] + slack),
    );
    const coarser = within[0].length <= within[1].length ? 0 : 1;
    return within[coarser].every((at) => isOn(meshes[1 - coarser].nodes[axis], at));
  });
}

/** Ducts may join meshes that are apart on purpose. */
function cutOffMeshes(subject: Subject): Draft[] {
  const { meshes } = subject.grid();
  const links = new Map(meshes.map((mesh): [Mesh, Mesh[]] => [mesh, []]));
  for (const pair of neighbours(subject)) {
    const isJoined =
      sharedAxes(pair).length >= 2 && pair.depths.every((depth, axis) => depth >= -0.1 * pair.cells[axis]);
    if (!isJoined) continue;
    links.get(pair.meshes[0])?.push(pair.meshes[1]);
    links.get(pair.meshes[1])?.push(pair.meshes[0]);
  }
  const reached = new Set(meshes.slice(0, 1));
  for (const mesh of reached) for (const next of links.get(mesh) ?? []) reached.add(next);
  const cutOff = meshes.filter((mesh) => !reached.has(mesh));
  if (cutOff.length === 0) return [];
  return [
    {
      severity: subject.records.some(({ group, skipped }) => group === "HVAC" && !skipped) ? "note" : "warning",
      message: `No shared faces lead from ${meshName(meshes[0])} to ${someOf(cutOff.map(meshName))}, so smoke cannot cross.`,
      advice: "If they belong to one space, give the meshes the same coordinate where they should meet.",
      places: cutOff.slice(0, MOST_LINKED).map((mesh) => ({ name: meshName(mesh), bounds: mesh.bounds })),
    },
  ];
}

const meshAlignment: Check = {
  id: "mesh-alignment",
  area: "grid",
  title: "Meshes meet cell to cell",
  needs: ["meshes"],
  run(subject) {
    const grid = subject.grid();
    if (grid.meshes.length === 1) return ONE_MESH;
    if (!subject.geometry && subject.records.some(({ group }) => group.startsWith("TRN")))
      return { skipped: "The meshes are stretched, and FDS did not get as far as building them." };
    const facing = neighbours(subject).flatMap((pair) => {
      const shared = sharedAxes(pair);
      const normal = AXES.find((axis) => !shared.includes(axis)) ?? 0;
      return shared.length === 2 ? [{ ...pair, normal, gap: -pair.depths[normal] / pair.cells[normal] }] : [];
    });
    const meeting = facing.filter(({ gap }) => gap <= 0.1);
    const misaligned = meeting.filter((pair) => !isAligned(pair, pair.normal));
    const apart = facing.filter(({ gap, meshes, normal, depths }) => {
      const edge = centreOf(intersection(meshes[0].bounds, meshes[1].bounds));
      return (
        gap > 0.1 && gap < 0.99 && !grid.meshAt(edge.with(normal, edge[normal] + depths[normal] / 2) as typeof edge)
      );
    });
    const findings: Draft[] = [];
    if (misaligned.length > 0) {
      const advice = "Choose XB and IJK so that each coarse cell faces a whole number of fine ones.";
      findings.push({
        severity: "warning",
        message: `The cells do not line up where meshes meet: ${pairNames(misaligned)}.`,
        advice,
        ...evidenceOfPairs(subject, misaligned),
      });
    }
    if (apart.length > 0) {
      const widest = largest(apart.map(({ depths, normal }) => -depths[normal]));
      const message = `A gap of up to ${metres(widest)}, less than a cell, parts ${pairNames(apart)}. FDS puts a wall there.`;
      findings.push({
        severity: "warning",
        message,
        advice: "Give both meshes the same coordinate where they should meet.",
        ...evidenceOfPairs(subject, apart),
      });
    }
    if (apart.length === 0) findings.push(...cutOffMeshes(subject));
    return { findings, seen: `The cells line up at ${counted(meeting.length, "shared face")}.` };
  },
};

export const MESH_CHECKS = [coarseMesh, cellAspect, meshOverlap, meshAlignment];
