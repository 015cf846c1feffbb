// A map's values and overlays.
import { drawOverlays, joinedKeys, overlayKeys } from "../../figure/overlays/index.ts";
import { DARK, LABEL_SIZE, LIGHT, type Pen, type Rect, type Sheet } from "../../figure/pen.ts";
import { stretchKeys } from "../../figure/places.ts";
import type { LegendEntry } from "./keys.ts";
import { element, pathThrough, px, stroke, text, textWidth, type Theme } from "./markup.ts";
import type { PlannedMap } from "./plan.ts";
import { mapImage } from "./raster.ts";
import { acrossArea, type Paper, upArea } from "./scales.ts";

function sheetOf({ map, x, ys, colouring, units, isAlone }: PlannedMap, rect: Rect): Sheet {
  return { picture: map.picture, colouring, units, rect, isAlone, x: acrossArea(x, rect), y: upArea(ys[0], rect) };
}

/** What it draws is added to `drawn`. */
function svgPen(drawn: string[], theme: Theme): Pen {
  return {
    solid: theme.solid,
    lines(lines, { width = 0, colour = LIGHT, rim = DARK, rimOpacity = 0.6, dashes, closed, fill, fillOpacity }) {
      const d = lines.map((line) => pathThrough(line, closed)).join("");
      const shape = {
        "stroke-linejoin": "round",
        "stroke-linecap": dashes ? undefined : "round",
        "stroke-dasharray": dashes?.join(" "),
      };
      if (width > 0)
        drawn.push(
          stroke(d, rim, width + 1.2, { ...shape, "stroke-opacity": rimOpacity }),
          stroke(d, colour, width, shape),
        );
      if (fill && d) drawn.push(element("path", { d, fill, "fill-opacity": fillOpacity }));
    },
    dot(cx, cy, r, fill) {
      if (Number.isNaN(cx + cy)) return;
      drawn.push(element("circle", { cx, cy, r: r + 1.5, fill: DARK, "fill-opacity": 0.6 }));
      drawn.push(element("circle", { cx, cy, r, fill, stroke: LIGHT, "stroke-width": 1.5 }));
    },
    image(address, [[x, y], right, below], opacity) {
      const transform = `matrix(${[right[0] - x, right[1] - y, below[0] - x, below[1] - y, x, y].map(px).join(" ")})`;
      const place = { width: 1, height: 1, preserveAspectRatio: "none", transform };
      drawn.push(element("image", { ...place, opacity, "xlink:href": address }));
    },
    text: (words, left, middle) => drawn.push(text(words, left, middle, { fill: DARK, halo: LIGHT, size: LABEL_SIZE })),
    widthOf: (words) => textWidth(words, LABEL_SIZE),
  };
}

export function drawMap(planned: PlannedMap, area: Rect, paper: Paper): string {
  const { overlays = [] } = planned.map;
  const sheet = sheetOf(planned, area);
  const drawn = [mapImage(planned, area, paper)];
  drawOverlays(overlays, sheet, svgPen(drawn, paper.theme));
  return drawn.join("");
}

export function mapLegend(maps: readonly { planned: PlannedMap; area: Rect }[], theme: Theme): LegendEntry[] {
  const keys = joinedKeys(
    maps.map(({ planned, area }) => [
      ...overlayKeys(planned.map.overlays ?? [], sheetOf(planned, area)),
      ...stretchKeys(planned.map.picture, planned.stretch ?? 1),
    ]),
  );
  return keys.map(({ label, width, lines }) => ({
    label,
    width,
    swatch: (x, y) =>
      stroke(lines.map((line) => pathThrough(line)).join(""), theme.ink, 1, {
        transform: `translate(${px(x)} ${px(y)})`,
      }),
  }));
}
