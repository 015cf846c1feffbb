// What a click, a drag or a key does on the plan.
import {
  contains,
  type PlanPoint,
  signedArea,
  type StoreyPlan,
  storeyNear,
} from "../../../../preload/contract/design-view.ts";
import { attempt, call } from "../../../app/index.ts";
import { plain } from "../../../app/plain.ts";
import type { Design } from "../design.svelte.ts";
import { addShape, LEAST_POINTS, removeShape, reshape, type Shape, type ShapeKind, shapesOf } from "../edits.ts";
import { distance, distanceToLine, midpoints, snapped } from "./geometry.ts";

export type Tool = "select" | "room" | ShapeKind;

export class PlanEditor {
  readonly design: Design;
  /** How near a click must be to mean a corner, in metres. */
  readonly #reach: () => number;
  readonly #plan: () => StoreyPlan | undefined;
  #tool = $state<Tool>("select");
  #chosen = $state.raw<Pick<Shape, "kind" | "index"> | null>(null);
  /** The handle that the next click moves. */
  held = $state<number | null>(null);

  readonly draft = $derived.by(() => this.design.panel.state.draft);
  readonly tool: Tool = $derived(this.draft?.kind ?? this.#tool);
  readonly shapes = $derived.by(() => shapesOf(this.design.study));
  readonly selected = $derived(
    this.shapes.find(({ kind, index }) => kind === this.#chosen?.kind && index === this.#chosen.index),
  );
  /** A route is shown on the storeys that it reaches too. */
  readonly visible = $derived.by(() => {
    const { storeys, storey, result } = this.design;
    const isHere = (level: number): boolean => storeyNear(storeys, level) === storey;
    const reaches = (shape: Shape): boolean =>
      shape === this.selected ||
      (result?.routes ?? []).some(({ route, points }) => route === shape.name && points.some(([, , z]) => isHere(z)));
    return this.shapes.filter(
      (shape) => shape.floor === undefined || isHere(shape.floor) || (shape.kind === "routes" && reaches(shape)),
    );
  });
  /** The corners of the selected shape, and then the middles of its sides, where corners can be added. */
  readonly handles: PlanPoint[] = $derived.by(() => {
    const shape = this.selected;
    if (!shape || this.tool !== "select" || !this.visible.includes(shape)) return [];
    return [...shape.points, ...midpoints(shape.points, shape.kind !== "routes")];
  });

  constructor(design: Design, plan: () => StoreyPlan | undefined, reach: () => number) {
    this.design = design;
    this.#plan = plan;
    this.#reach = reach;
    this.#tool = design.study.zones ? "select" : "room";
  }

  use(tool: Tool): void {
    this.finish();
    this.#tool = tool;
    this.held = null;
  }

  select(shape: Pick<Shape, "kind" | "index"> | null): void {
    this.#chosen = shape;
    this.held = null;
  }

  pick(at: PlanPoint): void {
    if (this.tool === "select") this.#pickShape(at);
    else if (this.tool === "room") void attempt(() => this.#proposeRoom(at));
    else this.#addCorner(this.tool, at);
  }

  drawBox(from: PlanPoint, to: PlanPoint): void {
    const [tool, floor] = [this.tool, this.design.storey?.drawnZ];
    if (floor === undefined || (tool !== "zones" && tool !== "leftOut")) return;
    const [[x0, y0], [x1, y1]] = [from, to].map((point) => this.#snap(tool, point));
    if (x0 !== x1 && y0 !== y1)
      this.#add(tool, floor, [
        [x0, y0],
        [x1, y0],
        [x1, y1],
        [x0, y1],
      ]);
  }

  move(handle: number, to: PlanPoint): void {
    const shape = this.selected;
    this.held = null;
    if (!shape) return;
    const [{ points }, at] = [shape, this.#snap(shape.kind, to)];
    const moved =
      handle < points.length ? points.with(handle, at) : points.toSpliced(handle - points.length + 1, 0, at);
    this.design.change((study) => reshape(study, shape, moved));
  }

  /** Keeps what is being drawn, if it has corners enough. */
  finish(): void {
    const draft = plain(this.draft);
    if (!draft) return;
    if (draft.points.length < LEAST_POINTS[draft.kind] || this.#add(draft.kind, draft.floor, draft.points))
      this.discard();
  }

  discard(): void {
    this.design.panel.state.draft = null;
  }

  /** The last corner that was drawn, the held one, or else the selected shape. */
  remove(): void {
    const [shape, held] = [this.selected, this.held];
    if (this.draft) {
      this.draft.points.pop();
      if (this.draft.points.length === 0) this.discard();
    } else if (shape && held !== null) {
      this.held = null;
      if (shape.points.length > LEAST_POINTS[shape.kind])
        this.design.change((study) => reshape(study, shape, shape.points.toSpliced(held, 1)));
    } else if (shape && this.design.change((study) => removeShape(study, shape))) this.select(null);
  }

  /** False if there was nothing to let go of. */
  escape(): boolean {
    if (this.draft) this.discard();
    else if (this.held !== null) this.held = null;
    else if (this.selected) this.select(null);
    else return false;
    return true;
  }

  #snap(kind: ShapeKind, at: PlanPoint): PlanPoint {
    // A route that snapped to the side of a cell would run along the face of a wall.
    if (kind === "routes") return snapped(at, this.#reach(), [], []);
    const corners = this.visible.flatMap((shape) => (shape.kind === "routes" ? [] : shape.points));
    return snapped(at, this.#reach(), corners, this.#plan()?.blocks ?? []);
  }

  #add(kind: ShapeKind, floor: number, points: PlanPoint[]): boolean {
    const index = this.design.study[kind]?.length ?? 0;
    const isAdded = this.design.change((study) => addShape(study, kind, floor, points));
    if (isAdded) this.select({ kind, index });
    return isAdded;
  }

  #addCorner(kind: ShapeKind, at: PlanPoint): void {
    const floor = this.design.storey?.drawnZ;
    if (floor === undefined) return;
    const points = this.draft?.points ?? [];
    const corner = this.#snap(kind, at);
    const ends = [...points.slice(-1), ...(kind === "routes" ? [] : points.slice(0, 1))];
    if (ends.some((end) => Math.min(distance(end, at), distance(end, corner)) < 0.7 * this.#reach())) {
      if (points.length >= LEAST_POINTS[kind]) this.finish();
    } else if (this.draft) this.draft.points.push(corner);
    else this.design.panel.state.draft = { kind, floor, points: [corner] };
  }

  #pickShape(at: PlanPoint): void {
    const gaps = this.handles.map((handle) => distance(handle, at));
    const nearest = Math.min(...gaps) < this.#reach() ? gaps.indexOf(Math.min(...gaps)) : null;
    if (this.held !== null && nearest === this.held) this.held = null;
    else if (this.held !== null) this.move(this.held, at);
    else if (nearest !== null) this.held = nearest;
    else {
      const sizeOf = ({ kind, points }: Shape): number => (kind === "routes" ? 0 : Math.abs(signedArea(points)));
      const isHit = ({ kind, points }: Shape): boolean =>
        kind === "routes" ? distanceToLine(points, at) < this.#reach() : contains(points, ...at);
      this.select(
        this.visible
          .filter(isHit)
          .sort((a, b) => sizeOf(a) - sizeOf(b))
          .at(0) ?? null,
      );
    }
  }

  async #proposeRoom(at: PlanPoint): Promise<void> {
    const { run, storey, study } = this.design;
    if (!run || !storey) return;
    const { polygon } = await call("design.proposeZone", {
      run: run.path,
      edits: study.storeys ?? [],
      floor: storey.drawnZ,
      at,
    });
    const twin = this.visible.find(({ kind, points }) => kind === "zones" && String(points) === String(polygon));
    if (twin) this.select(twin);
    else this.#add("zones", storey.drawnZ, polygon);
  }
}
