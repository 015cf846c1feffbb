// What is written over the picture.
import { type Conversion, formatPosition, labelWithUnit, spelledName } from "../../../preload/contract/display.ts";
import { shownMeasure, shownTime, shownUnit, shownValue, timeline } from "../../app/index.ts";
import { spotlight } from "../../app/spotlight.svelte.ts";
import type { Legend } from "./draw/legends.ts";
import type { Overlay } from "./draw/overlay.ts";
import type { Hit } from "./model/pick.ts";
import type { Scene, Status } from "./scene.svelte.ts";

/** With the prefix that suits the size of the run. */
export function lengthUnit({ bounds }: Scene): Conversion {
  return shownUnit("m", Math.max(...[...bounds.min, ...bounds.max].map(Math.abs)));
}

function legendOf(scene: Scene, { title, info, colours }: Status): Legend[] {
  if (!info?.quantity || !colours) return [];
  const { name } = info.quantity;
  const {
    conversion: { unit },
    scale,
    table,
    bands,
    exceeds,
  } = colours;
  const named = title.toLowerCase().includes(name.toLowerCase().replaceAll("_", " ").split("/").at(-1) ?? "")
    ? title
    : `${title}: ${spelledName({ name })}`;
  const cut = info.plane
    ? `, ${"xyz"[info.plane.axis]} = ${formatPosition(info.plane.position, lengthUnit(scene), 4)}`
    : "";
  return [
    {
      title: labelWithUnit(named + cut, info.isNested && named.endsWith(unit) ? "" : unit),
      scale,
      table,
      bands,
      exceeds,
    },
  ];
}

/** Triangles and particles come in single precision, which shows in a small domain far from the origin. */
function roundingCaveats({ bounds: { min, max }, description }: Scene, statuses: Status[]): string[] {
  if (!description.geometry?.bodies.length && !statuses.some((status) => status.hasSinglePositions)) return [];
  const spacing = 2 ** (Math.floor(Math.log2(Math.max(...[...min, ...max].map(Math.abs)))) - 23);
  const size = Math.max(...max.map((end, axis) => end - min[axis]));
  return size > 0 && spacing > 5e-4 * size
    ? [`So far from the origin, triangles and particles may be ${shownValue(spacing, "m", 1)} off`]
    : [];
}

function captionOf(scene: Scene, statuses: Status[]): Pick<Overlay, "time" | "caveats"> {
  const { times } = scene;
  const step = (times[times.length - 1] - times[0]) / times.length;
  const drawn = statuses.flatMap(({ time }) => time ?? []);
  const now = drawn.sort((a, b) => Math.abs(a - timeline.time) - Math.abs(b - timeline.time)).at(0) ?? timeline.time;
  const caveats = statuses.flatMap(({ title, time = now, note, info, dataset, isLoading, error }) => {
    // A saved picture must not pass for one of clear air.
    if (isLoading || error) return [`${title}: ${error ? "could not be read" : "not loaded yet"}`];
    const isIncomplete = dataset?.gap !== undefined;
    const parts = [
      Math.abs(time - now) > step / 2 && `at ${shownTime(time)}`,
      isIncomplete && "incomplete",
      note,
    ].filter(Boolean);
    if (parts.length > 0) return [`${title}: ${parts.join(", ")}`];
    // A layer without a colour bar is named nowhere else.
    return info && !info.quantity ? [title] : [];
  });
  const time = times.length > 0 ? `t = ${shownTime(now)}` : "";
  return { time, caveats: [...caveats, ...roundingCaveats(scene, statuses)] };
}

export function overlayOf(scene: Scene, selected: Hit | null): Overlay {
  const { state, bounds } = scene;
  const statuses = [...scene.layers, "smoke" as const, "flame" as const].flatMap(
    (key) => scene.statuses.get(key) ?? [],
  );
  const [font, text, muted, halo, accent] = ["font", "text", "text-muted", "surface", "accent"].map((token) =>
    scene.colour(token),
  );
  const markers = state.devices && state.names ? (scene.description.geometry?.markers ?? []) : [];
  return {
    axes: state.axes ? { bounds, conversion: lengthUnit(scene) } : null,
    named: markers.filter(({ kind }) => kind !== "led"),
    clip: scene.setting.clip,
    legends: statuses.flatMap((status) => legendOf(scene, status)),
    ...captionOf(scene, statuses),
    selected,
    spots: spotlight.spotsOf(scene.panel.run.path),
    style: { font, text, muted, halo, accent },
  };
}

export function valueText({ value }: Hit): string | undefined {
  return value && shownMeasure(value.value, value.quantity);
}

/** The overlay in words, for screen readers. */
export function spoken({ legends, time, caveats, spots }: Overlay): string {
  const bars = legends.map(({ title, scale, bands }) =>
    bands
      ? `${title} in bands at ${bands.edges.map((edge) => shownValue(edge, "")).join(", ")}`
      : `${title} from ${shownValue(scale.min, "")} to ${shownValue(scale.max, "")}`,
  );
  const marked = [...new Set(spots.map(({ name }) => name))].join(", ");
  return ["3D scene", time, ...caveats, ...bars, marked && `Marked: ${marked}`].filter(Boolean).join(". ");
}
