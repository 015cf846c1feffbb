// Text and lines over the scene.
export type Pen = CanvasRenderingContext2D;
export type Pixel = [x: number, y: number];
export type Style = Record<"font" | "text" | "muted" | "halo" | "accent", string>;

const fontOf = ({ font }: Style, weight = 400): string => `${weight} 11.5px ${font}`;

/** The lines into which a text breaks at a width. */
export function wrapped(pen: Pen, text: string, width: number, style: Style): string[] {
  pen.font = fontOf(style);
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

export function write(
  pen: Pen,
  text: string,
  [x, y]: Pixel,
  align: CanvasTextAlign,
  colour: string,
  style: Style,
  weight = 400,
): void {
  Object.assign(pen, {
    font: fontOf(style, weight),
    textAlign: align,
    textBaseline: "middle",
    lineJoin: "round",
  });
  Object.assign(pen, { fillStyle: colour, strokeStyle: style.halo, lineWidth: 3, globalAlpha: 0.75 });
  pen.strokeText(text, x, y);
  pen.globalAlpha = 1;
  pen.fillText(text, x, y);
}

export function stroke(pen: Pen, segments: (Pixel | null)[][], colour: string, width = 1): void {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.beginPath();
  for (const [from, to] of segments) {
    if (!from || !to) continue;
    pen.moveTo(...from);
    pen.lineTo(...to);
  }
  pen.stroke();
}

/** Says whether a text at this place is clear of those that it has passed before. */
export function spacer(): (at: Pixel, width: number) => boolean {
  const taken: [Pixel, number][] = [];
  return (at, width) => {
    const isClear = taken.every(
      ([[x, y], other]) => Math.abs(y - at[1]) > 13 || Math.abs(x - at[0]) > (width + other) / 2 + 4,
    );
    if (isClear) taken.push([at, width]);
    return isClear;
  };
}
