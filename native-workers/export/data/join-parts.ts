import type { SurfacePart, Values } from "../../field/model.ts";

function joined<T extends Values | Uint32Array>(
  into: new (length: number) => T,
  arrays: readonly ArrayLike<number>[],
): T {
  const all = new into(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    all.set(array, at);
    at += array.length;
  }
  return all;
}

/** The parts as one list of triangles. Values or levels that only some parts have are NaN in the others. */
export function joinParts(parts: readonly SurfacePart[]): Omit<SurfacePart, "mesh"> {
  let before = 0;
  const renumbered = parts.map(({ vertices, triangles }) => {
    const shift = before;
    before += vertices.length / 3;
    return triangles.map((vertex) => vertex + shift);
  });
  const valuesAt = parts.find(({ values }) => values)?.valuesAt;
  const filled = (key: "values" | "levels", at = valuesAt): Values[] | undefined =>
    parts.some((part) => part[key])
      ? parts.map(
          (part) =>
            part[key] ?? new Float32Array((at === "face" ? part.triangles : part.vertices).length / 3).fill(NaN),
        )
      : undefined;
  const [values, levels] = [filled("values"), filled("levels", "face")];
  const isDouble = values?.some((each) => each instanceof Float64Array);
  return {
    vertices: joined(
      Float32Array,
      parts.map(({ vertices }) => vertices),
    ),
    triangles: joined(Uint32Array, renumbered),
    values: values && joined<Values>(isDouble ? Float64Array : Float32Array, values),
    valuesAt,
    levels: levels && joined(Float32Array, levels),
  };
}
