// Heat doses after ISO 13571:2012, per second. Each is 1 / the minutes to the end point, and NaN stays NaN.

/** The standard counts radiation from this flux on, in kW/m². */
export const LEAST_FLUX = 2.5;

/** @param temperature Of the air, in °C. */
export function convectiveRate(temperature: number, clothing: "clothed" | "unclothed"): number {
  const warmth = Math.max(temperature, 0);
  return (clothing === "clothed" ? warmth ** 3.61 / 4.1e8 : warmth ** 3.4 / 5e7) / 60;
}

/** @param flux In kW/m². */
export function radiantRate(flux: number, endPoint: "pain" | "burns", leastFlux = LEAST_FLUX): number {
  if (flux < leastFlux) return 0;
  return (endPoint === "pain" ? flux ** 1.9 / 4.2 : flux ** 1.56 / 6.9) / 60;
}
