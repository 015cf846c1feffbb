/** How a figure is put on paper. Sizes are CSS pixels, 96 to the inch. */
export interface FigureStyle {
  width?: number;
  /** To suit the content if left out. */
  height?: number;
  /** The resolution of a PNG, and of the maps inside an SVG. */
  dpi?: number;
  theme?: "light" | "dark";
}

/** 180 mm, the width of a printed page's text. */
export const DEFAULT_WIDTH = 680;
export const DEFAULT_DPI = 300;
