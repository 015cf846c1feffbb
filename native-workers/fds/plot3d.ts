// Plot3D: a file for each mesh and time, with five quantities.
import { unionBounds } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import type { Field } from "../field/model.ts";
import { damaged, Records, recordSize } from "./binary/records.ts";
import { nodeCounts, volume, wholeBox } from "./grid.ts";
import { meshField, type Part, wholeMeshPart } from "./mesh-field.ts";
import { slug } from "./names.ts";
import { listOf, type Output } from "./output.ts";
import { COMPONENTS } from "./slice-groups.ts";
import { samplingNotes } from "./slices.ts";
import type { Plot3dEntry } from "./smv/model.ts";
import type { Solids } from "./solid/solids.ts";
import { latestPass, type Source } from "./timeline.ts";

const QUANTITIES = 5;
const VALUES_AT = recordSize(12) + recordSize(16) + 4;

interface Dumps extends Source {
  files: string[];
}

function isWhole(output: Output, { file: name, mesh }: Plot3dEntry): boolean {
  const counts = nodeCounts(wholeBox(output.mesh(mesh)));
  const checked = output.attempt(name, (file) => {
    const records = new Records(file);
    if (String(records.ints(3)) !== String(counts)) throw damaged(file, `it does not have the grid of mesh ${mesh}`);
    records.skip(16, 16);
    return records.skip(4 * QUANTITIES * volume(counts), 4 * QUANTITIES * volume(counts));
  });
  return checked !== null;
}

function dumpsOf(output: Output, entries: Plot3dEntry[]): Dumps {
  const whole = entries.filter((entry) => isWhole(output, entry));
  const kept = latestPass(
    output,
    entries[0].file,
    whole.map(({ time }) => time),
  ).map((i) => whole[i]);
  const name = `The series ${listOf(
    entries.map(({ file }) => file),
    2,
  )}`;
  return { name, times: Float64Array.from(kept, ({ time }) => time), files: kept.map(({ file }) => file) };
}

export function plot3dFields(solids: Solids): Field[] {
  const { output } = solids;
  const quantities = output.smv.plot3d[0]?.quantities ?? [];
  const entries = output.present(output.smv.plot3d, "the Plot3D data");
  if (entries.length === 0) return [];
  const byMesh = [...Map.groupBy(entries, ({ mesh }) => mesh)].sort(([one], [other]) => one - other);
  const dumps = once(() => byMesh.map(([, own]) => dumpsOf(output, own)));
  const names = quantities.map(({ name }) => output.names.takePlaced(`plot3d.${slug(name)}`, name, "Plot3D"));
  const [u, v, w] = COMPONENTS.map(
    (component) => names[quantities.findIndex(({ name }) => name === component)]?.id ?? null,
  );
  const part = (quantity: number, mesh: number, source: number): Part => {
    const before = quantity * volume(nodeCounts(wholeBox(output.mesh(mesh))));
    return {
      ...wholeMeshPart(solids, mesh),
      source,
      read: (frame, target, start) =>
        void output.open(dumps()[source].files[frame]).readInto(target, VALUES_AT + 4 * (before + start)),
    };
  };
  return quantities.map(({ name, unit }, quantity) =>
    meshField(
      output,
      {
        ...names[quantity],
        ...{ kind: "plot3d", name, unit, cellCentered: false, spans: [0, 1, 2], group: ["Plot3D"] },
        files: entries.map(({ file }) => file),
        bounds: unionBounds(byMesh.map(([mesh]) => output.mesh(mesh).bounds)),
        vector: [u, v, w],
        scale: COMPONENTS.includes(name) ? "diverging" : undefined,
        notes: [...samplingNotes(output, name, false), "Plot3D times are recorded to 0.01 s."],
      },
      { parts: () => byMesh.map(([mesh], source) => part(quantity, mesh, source)), sources: dumps },
    ),
  );
}
