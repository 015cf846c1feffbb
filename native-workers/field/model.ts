// The data model. Readers produce it; every operation, export and view is written against it alone.
import type { Fitting, Geometry } from "./geometry.ts";

export type Vec3 = [x: number, y: number, z: number];
export type AxisIndex = 0 | 1 | 2;

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** Values keep the file's precision. NaN means "no data". */
export type Values = Float32Array | Float64Array;

/** FDS's orientation: the axis (1 to 3) and the direction in which a face looks into the gas. */
export type Facing = -3 | -2 | -1 | 1 | 2 | 3;

export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

export interface Quantity {
  name: string;
  /** As the file spells it; empty when there is none. */
  unit: string;
}

export interface Plane {
  axis: AxisIndex;
  position: number;
}

export type RunKind = "fds" | "ledsa" | "sdf";
export type Shape = "table" | "field" | "points" | "surface";

/** What is known of a dataset without reading its values. Plain data: it is stored in the index and sent to views. */
export interface DatasetInfo extends Quantity {
  /** Unique in the run, and unchanged as the run grows. */
  id: string;
  shape: Shape;
  /** The reader's word for it: `device`, `slice`, `plain-variable`, `extinction`, … */
  kind: string;
  /** Tells it apart from its neighbours: "Temperature, z = 2.0 m". */
  title: string;
  /** What follows the quantity in the title of a field of the gas: "z = 2.0 m, cell-centred". */
  place?: string;
  /** The one of its `notes` that says that part of its data is missing. */
  gap?: string;
  /** Its folders in the project tree, outermost first: `["Slices"]`. */
  group: string[];
  /** Data files, as the run names them. */
  files: string[];
  /** What a device measures, where `name` is its ID. */
  quantity?: string;
  /** The ID that the user gave it in the input, where `name` is the quantity. */
  label?: string;
  position?: Vec3;
  bounds?: Bounds;
  /** Where a flat field lies. */
  plane?: Plane;
  /** The axes along which a field has extent: `[0, 2]` for a slice at constant y. Boundary data spans all three. */
  spans?: AxisIndex[];
  cellCentered?: boolean;
  /** IDs of the fields that hold the x, y and z components of the vector that goes with this one. */
  vector?: [string | null, string | null, string | null];
  /** How values are best shown at first. */
  scale?: "linear" | "log" | "diverging";
  /** Caveats that belong beside the numbers, such as lost precision. */
  notes?: string[];
  /** Only if it is out of date or checks found a fault: what to say of it in a file of its numbers. */
  findings?: string[];
  /** What tells it apart within its group, for a list in which an alert takes the room. */
  shortTitle?: string;
  /** What must show wherever the dataset is listed: in a word or two, such as "out of date", and in sentences. */
  alert?: { severity: "error" | "warning"; text: string; reasons: string[] };
  /** Facts particular to the format; `info --json` prints them beside the common ones. */
  details?: Record<string, JsonValue>;
}

export interface ReadOptions {
  /** Values as stored: no SDF multiplier, smoke as bytes. Operations also leave solids unmasked. */
  raw?: boolean;
}

interface Timed {
  /** Rising times of the complete frames, in seconds. Read on first use. A dataset without time has one frame. */
  times(): Float64Array;
}

export interface Column extends Quantity {
  position?: Vec3;
}

/** Columns over time. A device is a table of one column. */
export interface Table extends DatasetInfo, Timed {
  shape: "table";
  /** Set when the rows run over something other than time; `times()` then holds that. */
  abscissa?: Quantity;
  columns(): Column[];
  read(column: number, options?: ReadOptions): Float64Array;
}

/** The samples of a block along one axis. */
export interface Axis {
  /** Where the values lie, rising. */
  coordinates: Float64Array;
  /**
   * One more than `coordinates`: sample i stands for `edges[i]` to `edges[i + 1]`. For cells these are the faces; for
   * nodes the midpoints, closed by the two end nodes. A flat axis has one sample and two equal edges.
   */
  edges: Float64Array;
  /** Node values are interpolated between; a cell's value holds throughout the cell. */
  at: "node" | "cell";
}

/** A rectilinear piece of a field. It always has three axes; values run x fastest, then y, then z. */
export interface Block {
  axes: [Axis, Axis, Axis];
  /** The mesh that wrote it, from 1. */
  mesh?: number;
  /** Boundary patches only. */
  facing?: Facing;
  /** The `id` of the obstruction that a patch lies on; absent on the outer walls of a mesh. */
  obstruction?: string;
}

export interface FieldReadOptions extends ReadOptions {
  /** Only the values from offset `start` up to, and without, `end`. */
  span?: [start: number, end: number];
  /** Memory that the reader may reuse; the result is then a view of it, valid until the next use. */
  into?: ArrayBuffer;
}

export interface FieldAxis extends Quantity {
  /** The radius of a cylindrical mesh: a sample stands for a ring, whose size grows with it. */
  radial?: boolean;
  /** Measured in a moving window, so that one coordinate is another place at each time. */
  inWindow?: boolean;
}

/** Values over time on blocks, which may differ in resolution, touch, overlap or leave gaps. */
export interface Field extends DatasetInfo, Timed {
  shape: "field";
  spans: AxisIndex[];
  /** Name and unit of each axis. */
  axes: [FieldAxis, FieldAxis, FieldAxis];
  /** True when `blocks` depends on the frame, as in a moving window. The number of blocks does not. */
  movingGrid?: boolean;
  blocks(frame?: number): Block[];
  /** This block at this frame. Solids are not masked. The caller may change the result. */
  read(block: number, frame: number, options?: FieldReadOptions): Values;
  /** These cells at all frames: one series for each offset into the block. Solids are not masked. */
  readSeries(block: number, offsets: readonly number[], options?: ReadOptions): Values[];
  /** 1 where a sample is a placeholder at that frame, or null if none is. The same array while nothing changes. */
  solid(block: number, frame: number): Uint8Array | null;
  /**
   * Of a measured field: fields of 1 and 0 on its grid, each only if it marks something. Where `informed` is 0 nothing
   * was measured, and the sample is a placeholder unless `atLeast` is 1, which makes its value a lower bound.
   */
  marks?: { informed?: Field; atLeast?: Field };
}

export interface Attribute extends Quantity {
  id: string;
}

/** Positions with attributes. The coordinates are attributes too. */
export interface Points extends DatasetInfo, Timed {
  shape: "points";
  attributes(): Attribute[];
  /** IDs of the one to three attributes that are the coordinates. */
  coordinates: string[];
  /** True for points that stay on floors, such as people. They are best seen from above. */
  onFloors?: boolean;
  /** The attribute that statistics and colours use unless told otherwise. */
  primary?: string;
  /** The attribute that says how many real particles a point stands for. */
  weight?: string;
  /** The attribute that follows one particle from frame to frame. */
  tag?: string;
  count(frame: number): number;
  /** Streams a frame in chunks of bounded size, one array for each attribute. The next chunk may overwrite the last. */
  chunks(frame: number, attributes: readonly string[], options?: ReadOptions): Iterable<Values[]>;
}

export interface Triangles {
  /** x, y, z of each vertex in turn. */
  vertices: Float32Array;
  /** Three vertex numbers for each triangle, from 0. */
  triangles: Uint32Array;
}

export interface SurfacePart extends Triangles {
  mesh?: number;
  values?: Values;
  valuesAt?: "vertex" | "face";
  /** Isosurfaces: the level of each triangle. */
  levels?: Float32Array;
}

/** Triangles with values. */
export interface Surface extends DatasetInfo, Timed {
  shape: "surface";
  /** What `values` hold, where that is not the dataset's own quantity. */
  colouredBy?: Quantity;
  read(frame: number, options?: ReadOptions): SurfacePart[];
}

export type Dataset = Table | Field | Points | Surface;

/** Something that was left out or is doubtful. The message is a whole sentence and names the file. */
export interface Warning {
  message: string;
  file?: string;
  /** Files of the datasets that it bears on, where `file` does not tell. Empty if it bears on none. */
  concerns?: string[];
}

export interface RunProgress {
  state: "running" | "finished" | "stopped";
  /** The last time written and the planned end, in seconds. */
  time: number | null;
  endTime: number | null;
  /** Why a stopped run failed, where it says so. */
  failure?: "instability" | "setup-error";
  /** It is stopped because its input asked only for the set-up. */
  isSetUpOnly?: boolean;
}

/** One FDS simulation, LEDSA experiment or series of SDF dumps, as it was when opened. Open it again to see growth. */
export interface Run {
  kind: RunKind;
  /** The absolute path that opens this run and no other. */
  path: string;
  /** The folder that holds its files. */
  folder: string;
  name: string;
  datasets: Dataset[];
  /** Facts particular to the format; `info --json` prints them at its top level. */
  details: Record<string, JsonValue>;
  /** Reading data can add to these, so ask last. */
  warnings(): Warning[];
  geometry?(): Geometry;
  fittings?(): Promise<Fitting[]>;
  progress?(): RunProgress;
  /** Closes files and drops cached data, unless told otherwise also the geometry. The run stays usable. */
  release(options?: { keepsGeometry?: boolean }): void;
  /**
   * Of a run that is followed: the run as it is now, made from what this one has read, which must not be used again.
   * Null if it has to be opened anew. `changes` tells of each watched file whether it has changed.
   */
  renewed?(changes: ReadonlyMap<string, boolean>): Run | null;
}

export interface OpenOptions {
  /** Keep what is needed to follow the run as it grows. */
  follow?: boolean;
  /** The one dataset that will be asked for. If that is its ID, the run may leave out others and spare their files. */
  only?: string;
}

export interface FolderListing {
  path: string;
  files: string[];
  folders: string[];
}

/** A run as seen from file names alone. */
export interface FoundRun {
  kind: RunKind;
  path: string;
  /** Absolute paths of the files and folders whose sizes and times tell whether the run has changed. */
  watched: string[];
  /** Subfolders, by name, that hold only this run's data and need no search for other runs. */
  ownFolders?: string[];
  /** An input file that FDS refused at set-up. It has no results. */
  isRefused?: boolean;
  /** Tables of FDS without a .smv file. */
  isTablesOnly?: boolean;
}

export interface Reader {
  open(path: string, options?: OpenOptions): Run | Promise<Run>;
}

export interface Progress {
  done: number;
  total: number;
  /** What is going on: "Reading photos". */
  label?: string;
}

/** Long work reports through `onProgress`, often. To cancel the work, the callback throws `Cancelled`. */
export interface WorkOptions {
  onProgress?: (progress: Progress) => void;
}
