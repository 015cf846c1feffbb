// Apart from the tables, so that checking a name loads no colours.

/** The first four are perceptually uniform; turbo is a rainbow; blue-red diverges; hazard turns from blue to amber at a limit. */
export const COLOUR_MAPS = ["viridis", "inferno", "plasma", "cividis", "turbo", "greys", "blue-red", "hazard"] as const;
export type ColourMapName = (typeof COLOUR_MAPS)[number];

export const SCALE_KINDS = ["linear", "log", "diverging"] as const;
export type ScaleKind = (typeof SCALE_KINDS)[number];

export const isColour = (text: string): boolean => /^#[\da-f]{6}$/i.test(text);

/** The most edges of a banded scale. */
export const MOST_BANDS = 31;
