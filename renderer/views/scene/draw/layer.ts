// A dataset in colours: the sheets of a field, particles, or triangles.
import {
  type BufferGeometry,
  DataTexture,
  DoubleSide,
  FloatType,
  FrontSide,
  Points,
  RedFormat,
  type ShaderMaterial,
  Vector2,
} from "three";
import { MOST_BANDS, TABLE_SIZE } from "../../../../preload/contract/display.ts";
import type { SurfacePart, Vec3 } from "../../../../preload/contract/model.ts";
import type { LayerFrame, PackedBlocks } from "../../../../preload/contract/scene.ts";
import type { Colouring } from "../../../../preload/contract/figures.ts";
import { nearest, onPoints, onTriangles, type Probe } from "../model/pick.ts";
import { type Sample, sampleSheets, sheetCorners } from "../model/sheets.ts";
import { asRectangles, byCorner, geometryOf, positionsFrom } from "./buffers.ts";
import { NO_DATA, sceneMaterial, SHEET_WIDTH } from "./materials.ts";
import { cornerNormals } from "./normals.ts";
import { mesh, type Part, type Setting, type World } from "./world.ts";

const MOST_RELATIVE = 1e20;
const NO_SHEETS: PackedBlocks = { axes: [], axisNumbers: new Int32Array(), facings: new Int8Array() };

export interface Painted extends Omit<Part, "pick"> {
  sample(probe: Probe): Sample | null;
}

/** The value at a corner of a triangle, both counted through all corners. */
function cornerValue({ values, valuesAt, levels, triangles }: SurfacePart, corner: number): number {
  const face = Math.floor(corner / 3);
  return (values ? values[valuesAt === "face" ? face : triangles[corner]] : levels?.[face]) ?? NaN;
}

function sampleSurface(probe: Probe, part: SurfacePart, positions: Float32Array): Sample | null {
  const place = onTriangles(probe, positions);
  if (!place) return null;
  const away = (corner: number): number => Math.hypot(...place.position.map((at, i) => at - positions[3 * corner + i]));
  const [corner] = [0, 1, 2].map((i) => 3 * place.index + i).sort((a, b) => away(a) - away(b));
  return { ...place, value: cornerValue(part, corner) };
}

export class LayerPainter {
  readonly #table = new DataTexture(new Uint8Array(4 * TABLE_SIZE), TABLE_SIZE, 1);
  readonly #uniforms = {
    table: { value: this.#table },
    values: { value: new DataTexture() },
    limits: { value: new Vector2() },
    logarithmic: { value: false },
    edges: { value: 0 },
    starts: { value: new Float32Array(MOST_BANDS + 1) },
    opacity: { value: 1 },
  };
  readonly #materials: Record<"sheet" | "surface" | "points", ShaderMaterial>;
  readonly #world: World;
  #sheets?: { blocks: PackedBlocks; shell: Setting["shell"]; origin: Vec3; geometry: BufferGeometry };

  constructor(world: World) {
    const uniforms = this.#uniforms;
    this.#world = world;
    this.#materials = {
      sheet: sceneMaterial(world.uniforms, ["SHEET", "SIDES"], { uniforms }),
      surface: sceneMaterial(world.uniforms, ["VALUES", "LIT"], { uniforms }),
      points: sceneMaterial(world.uniforms, ["VALUES", "BALLS"], { uniforms }),
    };
  }

  paint(
    frame: LayerFrame,
    sheets: PackedBlocks | undefined,
    shell: Setting["shell"],
    colouring: Colouring,
    opacity: number,
  ): Painted {
    const relative = this.#useColours(colouring, opacity);
    if (frame.shape === "field")
      return this.#paintSheets(frame.sheets ?? sheets ?? NO_SHEETS, frame.values, shell, relative);
    if (frame.shape === "surface") return this.#paintSurface(frame.parts, relative);
    const { positions, values } = frame;
    const count = positions.length / 3;
    // Without values, every point has the colour a third of the way up the scale.
    const { min, max } = colouring.scale;
    const value = new Float32Array(count).map((_, i) => relative(values ? values[i] : min + (max - min) / 3));
    this.#materials.points.uniforms.pointSize.value = Math.max(2, Math.min(7, 11 - 1.6 * Math.log10(count + 1)));
    return {
      objects: [
        new Points(
          geometryOf({ position: positionsFrom(this.#world.origin, positions), value }),
          this.#materials.points,
        ),
      ],
      sample(probe) {
        const place = onPoints(probe, positions);
        return place && { ...place, value: values?.[place.index] ?? NaN };
      },
    };
  }

  dispose(): void {
    this.#sheets?.geometry.dispose();
    for (const each of [this.#table, this.#uniforms.values.value, ...Object.values(this.#materials)]) each.dispose();
  }

  /** Returns what turns a stored value into one near 1, which single precision holds whatever its true size. */
  #useColours(
    { scale, table, bands, conversion: { factor, offset } }: Colouring,
    opacity: number,
  ): (stored: number) => number {
    const isLog = scale.kind === "log";
    const [origin, unit] = isLog
      ? [0, Math.sqrt(scale.min) * Math.sqrt(scale.max)]
      : [scale.min, scale.max - scale.min];
    this.#uniforms.limits.value.set((scale.min - origin) / unit, (scale.max - origin) / unit);
    this.#uniforms.logarithmic.value = isLog;
    this.#uniforms.edges.value = bands?.starts.length ?? 0;
    this.#uniforms.starts.value.set(bands?.starts ?? []);
    this.#uniforms.opacity.value = opacity;
    this.#table.image.data = table;
    this.#table.needsUpdate = true;
    for (const material of Object.values(this.#materials)) {
      if (material.transparent !== opacity < 1) material.needsUpdate = true;
      material.transparent = opacity < 1;
      material.depthWrite = opacity === 1;
    }
    return (stored) =>
      Number.isNaN(stored)
        ? NO_DATA
        : Math.max(-MOST_RELATIVE, Math.min(MOST_RELATIVE, (stored * factor + offset - origin) / unit));
  }

  #paintSheets(
    blocks: PackedBlocks,
    values: ArrayLike<number>,
    shell: Setting["shell"],
    relative: (stored: number) => number,
  ): Painted {
    const rows = Math.max(1, Math.ceil(values.length / SHEET_WIDTH));
    const texture = this.#uniforms.values;
    if (texture.value.image.width !== SHEET_WIDTH || texture.value.image.height !== rows) {
      texture.value.dispose();
      texture.value = new DataTexture(new Float32Array(rows * SHEET_WIDTH), SHEET_WIDTH, rows, RedFormat, FloatType);
    }
    const data = texture.value.image.data as Float32Array;
    for (let i = 0; i < values.length; i++) data[i] = relative(values[i]);
    texture.value.needsUpdate = true;
    const { origin } = this.#world;
    if (this.#sheets?.blocks !== blocks || this.#sheets.shell !== shell || this.#sheets.origin !== origin) {
      this.#sheets?.geometry.dispose();
      this.#sheets = { blocks, shell, origin, geometry: asRectangles(geometryOf(sheetCorners(blocks, shell, origin))) };
    }
    this.#materials.sheet.side = blocks.facings[0] ? FrontSide : DoubleSide;
    return {
      objects: [mesh(this.#sheets.geometry, this.#materials.sheet)],
      keepsGeometry: true,
      sample: (probe) => sampleSheets(probe, blocks, values, shell),
    };
  }

  #paintSurface(parts: readonly SurfacePart[], relative: (stored: number) => number): Painted {
    const positions = parts.map(({ vertices, triangles }) => byCorner(vertices, 3, triangles));
    const objects = parts.map((part, i) => {
      const value = new Float32Array(part.triangles.length).map((_, corner) => relative(cornerValue(part, corner)));
      const position = positionsFrom(this.#world.origin, positions[i]);
      return mesh(geometryOf({ position, normal: cornerNormals(part), value }), this.#materials.surface);
    });
    return { objects, sample: (probe) => nearest(parts.map((part, i) => sampleSurface(probe, part, positions[i]))) };
  }
}
