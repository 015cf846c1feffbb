import { TABLE_SIZE } from "../../../../preload/contract/display.ts";
import type { Picture } from "../../../../preload/contract/fields.ts";
import { type Colouring, type Rect, STRIPES } from "../../../../preload/contract/figures.ts";
import type { Tile } from "./layout.ts";
import { textureOf, trianglesOf, VERTEX_BYTES } from "./mesh.ts";
import { fitCanvas, type Painter } from "./painter.ts";
import { FRAGMENT_SHADER, TEXTURE_WIDTH, VERTEX_SHADER } from "./shaders.ts";

/** What the graphics card holds of one tile. */
interface Slot {
  texture: WebGLTexture;
  buffer: WebGLBuffer;
  vertices: number;
  picture?: Picture;
  colouring?: Colouring;
}

/** What drivers that draw in software call themselves. Browsers do not report all of them as slow. */
const SOFTWARE = /swiftshader|llvmpipe|softpipe|basic render|software/i;
let isAccelerated: boolean | undefined;

/** WebGL in software is slower than painting the pixels ourselves. */
export function hasGraphicsCard(): boolean {
  if (isAccelerated !== undefined) return isAccelerated;
  const gl = document.createElement("canvas").getContext("webgl2", { failIfMajorPerformanceCaveat: true });
  const driver = gl?.getExtension("WEBGL_debug_renderer_info");
  isAccelerated = gl !== null && !(driver && SOFTWARE.test(gl.getParameter(driver.UNMASKED_RENDERER_WEBGL)));
  gl?.getExtension("WEBGL_lose_context")?.loseContext();
  return isAccelerated;
}

/** Colours tiles on a WebGL2 context. */
export class ShaderPainter implements Painter {
  readonly #gl: WebGL2RenderingContext;
  readonly #uniforms: Record<string, WebGLUniformLocation | null>;
  readonly #slots: Slot[] = [];

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    const program = gl.createProgram();
    for (const [kind, source] of [
      [gl.VERTEX_SHADER, VERTEX_SHADER],
      [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
    ] as const) {
      const shader = gl.createShader(kind);
      if (!shader) continue;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost()) {
      throw new Error(`The graphics driver refused the map's shader: ${gl.getProgramInfoLog(program)}`);
    }
    gl.useProgram(program);
    const names = ["view", "marks", "stripe", "colours", "edges", "starts"];
    this.#uniforms = Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(program, name)]));
    gl.uniform1i(this.#uniforms.colours, 1);
    gl.activeTexture(gl.TEXTURE1);
    this.#newTexture();
    for (const attribute of [0, 1, 2]) gl.enableVertexAttribArray(attribute);
  }

  paint(tiles: readonly Tile[], colouring: Colouring, bounds: Rect, pixelRatio: number): void {
    const gl = this.#gl;
    const rects = fitCanvas(gl.canvas, tiles, bounds, pixelRatio);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.activeTexture(gl.TEXTURE1);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, TABLE_SIZE, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, colouring.table);
    gl.activeTexture(gl.TEXTURE0);
    gl.uniform2f(this.#uniforms.marks, Number(colouring.stripes[0]), Number(colouring.stripes[1]));
    gl.uniform1f(this.#uniforms.stripe, STRIPES.pixels * pixelRatio);
    gl.uniform1i(this.#uniforms.edges, colouring.bands?.starts.length ?? 0);
    if (colouring.bands) gl.uniform1fv(this.#uniforms.starts, colouring.bands.starts);
    tiles.forEach((tile, index) => {
      const { window, whole } = tile;
      const slot = this.#load(index, tile, colouring);
      const { left, top, width, height } = rects[index];
      gl.viewport(left, gl.canvas.height - top - height, width, height);
      const [[sx, dx], [sy, dy]] = (["x", "y"] as const).map((axis) => {
        const seen = window[axis][1] - window[axis][0];
        return [(2 * (whole[axis][1] - whole[axis][0])) / seen, (2 * (whole[axis][0] - window[axis][0])) / seen - 1];
      });
      gl.uniform4f(this.#uniforms.view, sx, sy, dx, dy);
      gl.drawArrays(gl.TRIANGLES, 0, slot.vertices);
    });
    // Drawing starts now, while the page is still laid out.
    gl.flush();
    for (const { texture, buffer } of this.#slots.splice(tiles.length)) {
      gl.deleteTexture(texture);
      gl.deleteBuffer(buffer);
    }
  }

  #load(index: number, { picture, whole }: Tile, colouring: Colouring): Slot {
    const gl = this.#gl;
    const slot = (this.#slots[index] ??= { texture: this.#newTexture(), buffer: gl.createBuffer(), vertices: 0 });
    gl.bindTexture(gl.TEXTURE_2D, slot.texture);
    gl.bindBuffer(gl.ARRAY_BUFFER, slot.buffer);
    if (slot.picture !== picture || slot.colouring !== colouring) {
      const triangles = trianglesOf(picture, whole, !colouring.classes);
      gl.bufferData(gl.ARRAY_BUFFER, triangles, gl.DYNAMIC_DRAW);
      const places = textureOf(picture, colouring);
      const rows = places.length / TEXTURE_WIDTH;
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, TEXTURE_WIDTH, rows, 0, gl.RED, gl.FLOAT, places);
      Object.assign(slot, { picture, colouring, vertices: triangles.byteLength / VERTEX_BYTES });
    }
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, VERTEX_BYTES, 0);
    gl.vertexAttribPointer(1, 2, gl.FLOAT, false, VERTEX_BYTES, 8);
    gl.vertexAttribIPointer(2, 4, gl.INT, VERTEX_BYTES, 16);
    return slot;
  }

  #newTexture(): WebGLTexture {
    const gl = this.#gl;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    return texture;
  }
}
