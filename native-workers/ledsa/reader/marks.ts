// A result's unmeasured layers become placeholders, which every figure, export, probe and statistic leaves blank.
import type { Field } from "../../field/model.ts";

const UNINFORMED = "A layer is blank while no usable ray crosses it, since nothing was measured there.";
const AT_LEAST = "Where LEDs have faded, a value is only a lower bound: the smoke is at least that dense.";

export function withMarks(field: Field, marks: NonNullable<Field["marks"]>): Field {
  const { informed, atLeast } = marks;
  if (!informed && !atLeast) return field;
  const masks = new Map<string, Uint8Array>();
  const solid: Field["solid"] = (block, frame) => {
    const bounds = atLeast?.read(block, frame);
    const mask = Uint8Array.from(informed?.read(block, frame) ?? [], (mark, i) => Number(mark === 0 && !bounds?.[i]));
    if (!mask.includes(1)) return null;
    const same = masks.get(mask.join("")) ?? mask;
    masks.set(mask.join(""), same);
    return same;
  };
  const notes = [...(field.notes ?? []), ...(informed ? [UNINFORMED] : []), ...(atLeast ? [AT_LEAST] : [])];
  return { ...field, marks, solid, notes };
}
