import { joinParts } from "../../export/data/join-parts.ts";
import type * as model from "../../field/model.ts";
import { followTag, samplePointSet } from "../../field/points/sample.ts";
import { InputError } from "../../io/errors.ts";
import { BaseDataset, type FrameOptions, modelOf, toRead } from "./dataset.ts";

/** Columns over time. A device, or a column of the heat release table, is a table of one column. */
export class Table extends BaseDataset<model.Table> {
  /** Set where the rows run over something other than time; `times()` then holds that. */
  get abscissa(): model.Quantity | undefined {
    return modelOf(this).abscissa;
  }

  columns(): model.Column[] {
    return structuredClone(modelOf(this).columns());
  }

  /** One value for each of `times()`. The column is given by name or number, and may be left out if there is only one. */
  values(column?: string | number, options: { raw?: boolean } = {}): Float64Array {
    const names = this.columns().map(({ name }) => name);
    const index = typeof column === "string" ? names.indexOf(column) : (column ?? (names.length === 1 ? 0 : -1));
    if (names[index] === undefined)
      throw new InputError(
        `Name a column of "${this.title}"${names.length > 30 ? ", such as" : ""}: ${names.slice(0, 30).join(", ")}.`,
      );
    return toRead(this, options).read(index, options).slice();
  }
}

export interface PointsFrame {
  frame: number;
  time: number;
  count: number;
  /** One array of `count` values for each attribute, by its ID. */
  values: Record<string, Float64Array>;
}

/** Particles of one class or species, or the people of FDS+Evac. */
export class Points extends BaseDataset<model.Points> {
  /** What each point has: its coordinates, its tag and its quantities. */
  attributes(): model.Attribute[] {
    return structuredClone(modelOf(this).attributes());
  }

  /** All points of a frame, over all meshes, with all their attributes or those named. */
  read(options: FrameOptions & { attributes?: string[] } = {}): PointsFrame {
    const points = modelOf(this);
    const frame = this.frameFor(options);
    const ids = options.attributes ?? points.attributes().map(({ id }) => id);
    const { values, total } = samplePointSet(points, frame, ids, { most: Infinity, raw: options.raw });
    return {
      frame,
      time: points.times()[frame],
      count: total,
      values: Object.fromEntries(ids.map((id, i) => [id, values[i]])),
    };
  }

  /** The particle with this tag over time, with a column for each attribute. It is NaN while the particle is absent. */
  track(tag: number, { onProgress }: model.WorkOptions = {}): Table {
    return new Table(followTag(toRead(this), tag, { onProgress }), this.owner);
  }
}

export interface SurfaceFrame extends Omit<model.SurfacePart, "mesh"> {
  frame: number;
  time: number;
}

/** Triangles with values: an isosurface, values on GEOM, or a slice cut by GEOM. */
export class Surface extends BaseDataset<model.Surface> {
  /** What the values are, where that is not the dataset's own quantity. */
  get colouredBy(): model.Quantity | undefined {
    return modelOf(this).colouredBy;
  }

  /** One frame as one list of triangles, of all meshes or of the one with this number. Vertices are not welded. */
  read(options: FrameOptions & { mesh?: number } = {}): SurfaceFrame {
    const surface = modelOf(this);
    const frame = this.frameFor(options);
    const parts = surface.read(frame, { raw: options.raw }).filter(({ mesh }) => mesh === (options.mesh ?? mesh));
    return { frame, time: surface.times()[frame], ...joinParts(parts) };
  }
}
