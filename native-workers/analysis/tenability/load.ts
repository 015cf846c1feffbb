/**
 * From a stored value to a load, which is worse the higher it is and changes evenly between frames. It is `factor` times
 * the value or divided by it, which loops over millions of values work out without a call.
 */
export interface Load {
  (value: number): number;
  factor: number;
  isInverse: boolean;
}

export function loadBy(factor: number, isInverse = false): Load {
  return Object.assign((value: number) => (isInverse ? factor / value : factor * value), { factor, isInverse });
}
