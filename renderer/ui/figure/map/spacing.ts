/** The numbers of the marks between which all are evenly spaced, to a share of a step: the two ends, unless stretched. */
export function spacingBreaks(marks: Float64Array, tolerance: number): number[] {
  const kept = [0];
  for (let i = 1; i + 1 < marks.length; i++) {
    const start = kept[kept.length - 1];
    const step = marks[start + 1] - marks[start];
    if (Math.abs(marks[i + 1] - marks[start] - step * (i + 1 - start)) > tolerance * step) kept.push(i);
  }
  return [...kept, marks.length - 1];
}
