// The plan of a storey with all that is drawn on it.
import { seriesColour } from "../../../../preload/contract/display.ts";
import {
  burnerOverlays,
  cellAxis,
  planPicture,
  polygonFault,
  ruleOf,
  type StoreyPlan,
  wallsOverlay,
} from "../../../../preload/contract/design-view.ts";
import { type MapPanel, type Overlay, wholeOf } from "../../../../preload/contract/figures.ts";
import type { Shape } from "../edits.ts";
import type { PlanEditor } from "./editor.svelte.ts";

const FLOOR = { label: "Walkable floor", colour: "#f3efe6" };
const MARGIN = 0.025;
const SELECTED = "#1a5fd0";
const ROUTE = "#0f9d58";
const FAULTY = "#e5484d";

/** With a margin, so that the outer walls can be clicked from both sides. */
export function floorPanel(plan: StoreyPlan): MapPanel {
  const cells = planPicture(
    plan,
    plan.floor.map((level) => (Number.isNaN(level) ? NaN : 0)),
  );
  const whole = wholeOf(cells);
  const margin = MARGIN * Math.max(whole.x[1] - whole.x[0], whole.y[1] - whole.y[0]);
  const [x, y] = [whole.x, whole.y].map(([low, high]) => cellAxis([low - margin, high + margin]));
  const picture = { ...cells, blocks: [...cells.blocks, { x, y, values: Float32Array.of(NaN), depth: 0 }] };
  return {
    title: plan.storey.name,
    picture,
    colours: { name: "", unit: "", range: picture.range, classes: [FLOOR] },
    blank: "no floor",
  };
}

function overlayOf({ kind, index, name, points }: Shape): Overlay {
  if (kind === "routes")
    return { type: "mark", points, colour: ROUTE, lineColour: ROUTE, labels: points.length > 0 ? [name] : [] };
  if (kind === "leftOut") return { type: "leftOut", corners: points, label: name };
  return { type: "polygon", corners: points, label: name, colour: polygonFault(points) ? FAULTY : seriesColour(index) };
}

export function planOverlays(
  plan: StoreyPlan,
  { design, visible, selected, handles, held, draft }: PlanEditor,
): Overlay[] {
  const corners = selected?.points.length ?? 0;
  return [
    wallsOverlay(plan),
    ...burnerOverlays(plan, ruleOf(design.study).clearance),
    ...visible.map(overlayOf),
    {
      type: "handles",
      corners: handles.slice(0, corners),
      middles: handles.slice(corners),
      held: held === null ? undefined : handles[held],
      colour: SELECTED,
    },
    ...(draft
      ? [
          {
            type: "mark",
            points: draft.points.map(([x, y]): [number, number] => [x, y]),
            colour: SELECTED,
            lineColour: SELECTED,
          } as const,
        ]
      : []),
  ];
}
