import { blockShape, blockSize } from "../../field/grid/axis.ts";
import { lazyField } from "../../field/build.ts";
import { computedField } from "../../field/derive/computed.ts";
import { datasetInfo } from "../../field/datasets/dataset-info.ts";
import type { AxisIndex, Field } from "../../field/model.ts";
import { DERIVED, placeKey, placeName } from "./quantities.ts";

const COMPONENTS = ["U-VELOCITY", "V-VELOCITY", "W-VELOCITY"];
const STAGGERED =
  "FDS writes each component on the cell's upper face. It is averaged with the lower face, except across the plane " +
  "and in the first cell of a mesh, where the file lacks that face.";

/** A component that belongs to the upper face of each cell, moved to the cell's centre. */
function centred(field: Field, axis: AxisIndex): Field {
  return lazyField({
    ...datasetInfo(field),
    spans: field.spans,
    times: () => field.times(),
    blocks: () => field.blocks(),
    solid: (block, frame) => field.solid(block, frame),
    read(block, frame, { span } = {}) {
      const shape = blockShape(field.blocks()[block]);
      const stride = shape.slice(0, axis).reduce((a, b) => a * b, 1);
      const [start, end] = span ?? [0, blockSize(field.blocks()[block])];
      const first = Math.max(0, start - stride);
      const faces = field.read(block, frame, { span: [first, end] });
      return faces.subarray(start - first).map((upper, i) => {
        const isFirst = Math.floor((start + i) / stride) % shape[axis] === 0;
        return isFirst ? upper : (upper + faces[start + i - stride - first]) / 2;
      });
    },
  });
}

function speedField(components: Field[]): Field {
  const [u] = components;
  const staggered = u.details?.staggered === true;
  const naming = {
    ...DERIVED,
    id: `speed-of-${u.id}`,
    name: "Speed",
    unit: u.unit,
    title: `Speed, ${placeName(u)}`,
    vector: components.map(({ id }) => id) as Field["vector"],
    notes: staggered ? [STAGGERED] : undefined,
    details: { from: components.map(({ id }) => id) },
  };
  const inputs = staggered ? components.map((component, axis) => centred(component, axis as AxisIndex)) : components;
  return computedField(naming, inputs, ([x, y, z], out) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]);
  });
}

/** The speed at each place that has all three components. */
export function speedFields(fields: Field[]): Field[] {
  const velocities = fields.filter(({ name }) => COMPONENTS.includes(name));
  return [...Map.groupBy(velocities, (field) => `${placeKey(field)} ${field.cellCentered}`).values()].flatMap(
    (here) => {
      const components = COMPONENTS.flatMap((name) => here.find((field) => field.name === name) ?? []);
      return components.length === 3 ? [speedField(components)] : [];
    },
  );
}
