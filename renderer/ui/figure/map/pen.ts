import { SvelteSet } from "svelte/reactivity";
import { DARK, LABEL_SIZE, LIGHT, type Numbers, type Pen, type Rect } from "../../../../preload/contract/figures.ts";
import { preferences } from "../../../app/preferences.svelte.ts";

export type Context = CanvasRenderingContext2D;

/** The theme's colours, read once for each drawing. */
export interface Theme {
  text: string;
  muted: string;
  line: string;
}

export function currentTheme(): Theme {
  const [text, muted, line] = ["text", "text-muted", "border-strong"].map((token) => preferences.colour(token));
  return { text, muted, line };
}

export function setFont(context: Context, pixels: number, weight = 400): void {
  context.font = `${weight} ${pixels}px "Inter Variable", system-ui, sans-serif`;
}

export function trace(context: Context, lines: readonly Numbers[], closed = false): void {
  context.beginPath();
  for (const line of lines) {
    context.moveTo(line[0], line[1]);
    for (let i = 2; i < line.length; i += 2) context.lineTo(line[i], line[i + 1]);
    // `closePath` takes longer with every line in the path.
    if (closed) context.lineTo(line[0], line[1]);
  }
}

const MOST_IMAGES = 8;
const images = new Map<string, HTMLImageElement>();
const decoded = new SvelteSet<HTMLImageElement>();

/** Null until it is decoded. The effect that asked then draws again. */
function imageAt(address: string): HTMLImageElement | null {
  const known = images.get(address);
  if (known) return decoded.has(known) ? known : null;
  const image = Object.assign(new Image(), { src: address });
  images.set(address, image);
  image.onload = () => {
    decoded.add(image);
    for (const [oldest, each] of [...images].slice(0, -MOST_IMAGES)) {
      images.delete(oldest);
      decoded.delete(each);
    }
  };
  return imageAt(address);
}

/** One call of a pen, as plain data. */
export type Stroke = { [Name in keyof Tools]: [Name, Parameters<Tools[Name]>] }[keyof Tools];
type Tools = Omit<Pen, "solid" | "widthOf">;

let ruler: Context | null = null;

/** It measures on a canvas outside the page: giving a font to one inside makes the browser work out all styles. */
function labelWidth(text: string): number {
  if (!ruler) {
    ruler = document.createElement("canvas").getContext("2d");
    if (ruler) setFont(ruler, LABEL_SIZE, 500);
  }
  return ruler?.measureText(text).width ?? 0;
}

/** Notes what is drawn, so that a drawing which is the same as the last need not be painted again. */
export function recordStrokes(theme: Theme, draw: (pen: Pen) => void): Stroke[] {
  const strokes: Stroke[] = [];
  draw({
    solid: theme.line,
    lines: (...args) => strokes.push(["lines", args]),
    dot: (...args) => strokes.push(["dot", args]),
    image: (...args) => strokes.push(["image", args]),
    text: (...args) => strokes.push(["text", args]),
    widthOf: labelWidth,
  });
  return strokes;
}

export function paintStrokes(context: Context, { left, top, width, height }: Rect, strokes: readonly Stroke[]): void {
  context.save();
  context.beginPath();
  context.rect(left, top, width, height);
  context.clip();
  const tools = canvasTools(context);
  for (const [name, args] of strokes) Reflect.apply(tools[name], tools, args);
  context.restore();
}

function canvasTools(context: Context): Tools {
  setFont(context, LABEL_SIZE, 500);
  Object.assign(context, { textAlign: "left", textBaseline: "middle", lineJoin: "round" });
  const stroke = (strokeStyle: string, lineWidth: number, globalAlpha = 1): void =>
    Object.assign(context, { strokeStyle, lineWidth, globalAlpha }).stroke();
  const fill = (fillStyle: string, globalAlpha = 1): void => Object.assign(context, { fillStyle, globalAlpha }).fill();
  return {
    lines(lines, { width = 0, colour = LIGHT, rim = DARK, rimOpacity = 0.6, dashes, closed, ...inside }) {
      trace(context, lines, closed);
      context.setLineDash(dashes ?? []);
      context.lineCap = dashes ? "butt" : "round";
      if (width > 0) {
        stroke(rim, width + 1.6, rimOpacity);
        stroke(colour, width);
      }
      context.setLineDash([]);
      if (inside.fill) fill(inside.fill, inside.fillOpacity);
    },
    dot(x, y, radius, colour) {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      fill(colour);
      stroke(DARK, 3.1, 0.6);
      stroke(LIGHT, 1.5);
    },
    image(address, [[x, y], right, below], opacity) {
      const image = imageAt(address);
      if (!image) return;
      context.save();
      context.transform(right[0] - x, right[1] - y, below[0] - x, below[1] - y, x, y);
      Object.assign(context, { globalAlpha: opacity, imageSmoothingQuality: "high" }).drawImage(image, 0, 0, 1, 1);
      context.restore();
    },
    text(text, left, middle) {
      Object.assign(context, { strokeStyle: `${LIGHT}dd`, fillStyle: DARK, lineWidth: 3, globalAlpha: 1 });
      context.strokeText(text, left, middle);
      context.fillText(text, left, middle);
    },
  };
}
