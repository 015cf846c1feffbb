/** The share of their speed in clear air at which people walk in smoke of extinction K (1/m): FDS+Evac's default. */
export const speedShareInSmoke = (extinction: number): number =>
  Math.max(0.1, 1 - (0.057 * Math.max(extinction, 0)) / 0.706);
