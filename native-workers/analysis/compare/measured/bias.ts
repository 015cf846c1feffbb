// NIST's bias factor and scatter: FDS Validation Guide, chapter "Quantifying Model Uncertainty".
import { InputError } from "../../../io/errors.ts";
import { sum } from "../../../ledsa/solvers/statistics.ts";

export interface ModelUncertainty {
  count: number;
  /** δ. Above 1, the model over-predicts. */
  bias: number;
  /** σM, the model's relative standard deviation. */
  modelScatter: number;
  /** σE as used: the given one, cut so that the model is not shown to be better than the experiment. */
  experimentScatter: number;
}

const WEIGHT_BINS = 10;

/** Each tenth of the range of measured values counts alike, however many points it holds. */
function binWeights(measured: readonly number[]): number[] {
  const largest = Math.max(...measured);
  const bins = measured.map((value) => Math.ceil((WEIGHT_BINS * value) / largest));
  return bins.map((bin) => measured.length / bins.filter((other) => other === bin).length);
}

/** From two or more pairs of positive values, and the relative standard uncertainty of the experiment. */
export function modelUncertainty(
  measured: readonly number[],
  simulated: readonly number[],
  uncertainty: number,
  { weighted = false }: { weighted?: boolean } = {},
): ModelUncertainty {
  const positive = [...measured, ...simulated].every((value) => value > 0 && value < Infinity);
  if (measured.length < 2 || measured.length !== simulated.length || !positive || !(uncertainty >= 0)) {
    throw new InputError("The bias factor needs two or more pairs of positive values and an uncertainty of 0 or more.");
  }
  const weights = weighted ? binWeights(measured) : measured.map(() => 1);
  const ratios = measured.map((value, i) => Math.log(simulated[i] / value));
  const mean = sum(ratios.map((ratio, i) => weights[i] * ratio)) / sum(weights);
  const variance = sum(ratios.map((ratio, i) => weights[i] * (ratio - mean) ** 2)) / (sum(weights) - 1);
  const experimentScatter = Math.min(uncertainty, Math.sqrt(variance / 2));
  const modelScatter = Math.sqrt(variance - experimentScatter ** 2);
  const bias = Math.exp(mean + modelScatter ** 2 / 2 - experimentScatter ** 2 / 2);
  return { count: measured.length, bias, modelScatter, experimentScatter };
}
