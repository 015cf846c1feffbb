import { COLOUR_MAPS, type ColourMapName, SCALE_KINDS, type ScaleKind } from "../../../preload/contract/display.ts";

const MAP_NAMES: Record<ColourMapName, string> = {
  viridis: "Viridis",
  inferno: "Inferno",
  plasma: "Plasma",
  cividis: "Cividis",
  turbo: "Turbo (rainbow)",
  greys: "Greys",
  "blue-red": "Blue to red",
  hazard: "Hazard",
};
const SCALE_NAMES: Record<ScaleKind, string> = { linear: "Linear", log: "Logarithmic", diverging: "About zero" };

export const MAP_OPTIONS = COLOUR_MAPS.map((value) => ({ value, label: MAP_NAMES[value] }));
export const SCALE_OPTIONS = SCALE_KINDS.map((value) => ({ value, label: SCALE_NAMES[value] }));
