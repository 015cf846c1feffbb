<!-- @component The pointer and the keyboard on a map: reading, picking, drawing a line, dragging handles, zooming and moving. -->
<script lang="ts">
  import { holds, type MapWindow, type Point } from "../../../../preload/contract/figures.ts";
  import { panned, type Tile, zoomed } from "./layout.ts";

  interface Props {
    label: string;
    tiles: readonly Tile[];
    zoom?: MapWindow | null;
    /** The tile and the pixel that are pointed at. */
    onpoint: (target: { tile: number; pixel: Point } | null) => void;
    onpick?: (point: Point, adding: boolean) => void;
    online?: (from: Point, to: Point) => void;
    drawsBox?: boolean;
    handles?: readonly Point[];
    onmove?: (handle: number, to: Point) => void;
  }
  let { label, tiles, zoom = $bindable(), onpoint, onpick, online, drawsBox, handles = [], onmove }: Props = $props();

  const DRAG_PIXELS = 5;
  const HANDLE_PIXELS = 8;
  const KEY_PIXELS = 10;
  const KEY_ZOOM = 1.5;
  /** A line this close to an axis, as a slope, is laid along it. */
  const SNAP_SLOPE = 0.06;
  const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

  const help = $props.id();
  let area: HTMLElement;
  let wasClicked = false;
  let drag = $state<{ tile: number; from: Point; to: Point; handle: number; pans: boolean; moved: boolean } | null>(
    null,
  );
  let cursor = $state<Point | null>(null);
  /** Where the keyboard has begun a line, on the map and not on the screen, since that may be zoomed meanwhile. */
  let begun = $state<Point | null>(null);

  function pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = area.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  const tileAt = (pixel: Point): number => tiles.findIndex(({ rect }) => holds(rect, pixel));

  function clamped({ rect }: Tile, [x, y]: Point): Point {
    return [
      Math.max(rect.left, Math.min(rect.left + rect.width, x)),
      Math.max(rect.top, Math.min(rect.top + rect.height, y)),
    ];
  }

  function pan(tile: Tile, from: Point, to: Point): void {
    const [before, after] = [tile.at(...from), tile.at(...to)];
    if (zoom) zoom = panned(tile, [before[0] - after[0], before[1] - after[1]]);
  }

  function onpointerdown(event: PointerEvent): void {
    const from = pixelOf(event);
    cursor = begun = null;
    wasClicked = true;
    if (tileAt(from) < 0 || event.button > 1) return;
    area.setPointerCapture(event.pointerId);
    const { x, y } = tiles[tileAt(from)];
    const handle = handles.findIndex((at) => Math.hypot(x(at[0]) - from[0], y(at[1]) - from[1]) < HANDLE_PIXELS);
    const pans = event.shiftKey || event.button === 1 || (!online && handle < 0);
    drag = { tile: tileAt(from), from, to: from, handle, pans, moved: false };
  }

  function onpointermove(event: PointerEvent): void {
    const pixel = pixelOf(event);
    onpoint(tileAt(pixel) < 0 ? null : { tile: tileAt(pixel), pixel });
    const tile = drag && tiles[drag.tile];
    if (!drag || !tile) return;
    const { from } = drag;
    const [dx, dy] = [Math.abs(pixel[0] - from[0]), Math.abs(pixel[1] - from[1])];
    drag.moved ||= Math.hypot(dx, dy) > DRAG_PIXELS;
    if (drag.pans) pan(tile, drag.to, pixel);
    const end: Point = [dx < SNAP_SLOPE * dy ? from[0] : pixel[0], dy < SNAP_SLOPE * dx ? from[1] : pixel[1]];
    drag.to = drag.pans ? pixel : clamped(tile, drawsBox ? pixel : end);
  }

  function onpointerup(event: PointerEvent): void {
    const [ended, tile] = [drag, drag && tiles[drag.tile]];
    drag = null;
    if (!ended || !tile) return;
    if (!ended.moved && event.button === 0) onpick?.(tile.at(...ended.from), event.shiftKey);
    if (!ended.moved || ended.pans) return;
    if (ended.handle >= 0) onmove?.(ended.handle, tile.at(...ended.to));
    else online?.(tile.at(...ended.from), tile.at(...ended.to));
  }

  function onwheel(event: WheelEvent): void {
    const pixel = pixelOf(event);
    const tile = tiles[tileAt(pixel)];
    if (!tile) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    zoom = zoomed(tile, Math.exp(-Math.max(-300, Math.min(300, pixels)) / 400), tile.at(...pixel));
  }

  function drawLine(tile: Tile, here: Point): void {
    const [from, to] = [begun, tile.at(...here)];
    [cursor, begun, wasClicked] = [here, from ? null : to, false];
    if (from?.some((position, axis) => position !== to[axis])) online?.(from, to);
  }

  function onkeydown(event: KeyboardEvent): void {
    const [tile] = tiles;
    if (!tile || event.ctrlKey || event.metaKey || event.altKey) return;
    const { left, top, width, height } = tile.rect;
    const here = clamped(tile, cursor ?? [left + width / 2, top + height / 2]);
    const arrow = ARROWS[event.key];
    // After a click the arrows still belong to the timeline.
    if (arrow && !wasClicked) {
      const step = event.shiftKey ? 1 : KEY_PIXELS;
      const wanted: Point = [here[0] + step * arrow[0], here[1] + step * arrow[1]];
      cursor = clamped(tile, wanted);
      pan(tile, wanted, cursor);
      onpoint({ tile: 0, pixel: cursor });
    } else if (online && (event.key.toLowerCase() === "l" || (begun && event.key === "Enter"))) {
      drawLine(tile, here);
    } else if (event.key === "Enter") onpick?.(tile.at(...here), event.shiftKey);
    else if (["+", "=", "-"].includes(event.key)) {
      zoom = zoomed(tile, event.key === "-" ? 1 / KEY_ZOOM : KEY_ZOOM, tile.at(...here));
    } else if (event.key === "0") zoom = null;
    else if (event.key === "Escape" && (drag || begun)) drag = begun = null;
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const dragPath = (from: Point, to: Point): string =>
    drawsBox ? `M${from}H${to[0]}V${to[1]}H${from[0]}Z` : `M${from}L${to}`;

  function leave(): void {
    cursor = begun = null;
    wasClicked = false;
    onpoint(null);
  }
</script>

<!-- A map is a widget of its own, which no ARIA role but "application" describes. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  bind:this={area}
  class={["area", drag?.pans && drag.moved && "panning"]}
  role="application"
  aria-label={label}
  aria-describedby={help}
  tabindex="0"
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  onpointercancel={() => (drag = null)}
  onpointerleave={() => onpoint(null)}
  {onwheel}
  {onkeydown}
  onblur={leave}
>
  <span id={help} hidden>
    Arrow keys move a cursor, Enter picks its place, plus and minus zoom, and 0 shows all. {#if online}L starts and ends
      a line.{/if}
  </span>
  {#each tiles as { rect }, index (index)}
    <div
      class="tile"
      data-tile
      style:translate="{rect.left}px {rect.top}px"
      style:width="{rect.width}px"
      style:height="{rect.height}px"
    ></div>
  {/each}
  {#if cursor || (drag?.moved && !drag.pans)}
    <svg aria-hidden="true">
      <path d={cursor ? `M${cursor}m-9 0h18m-9 -9v18` : drag && dragPath(drag.from, drag.to)} />
      {#if begun && tiles[0]}<path d="M{tiles[0].x(begun[0])} {tiles[0].y(begun[1])}L{cursor}" />{/if}
    </svg>
  {/if}
</div>

<style>
  .area,
  .tile,
  svg {
    position: absolute;
    inset: 0;
  }
  .area {
    outline-offset: -2px;
    touch-action: none;
    user-select: none;
  }
  .tile {
    cursor: crosshair;
  }
  .panning {
    cursor: grabbing;
  }
  svg {
    width: 100%;
    height: 100%;
    fill: none;
    stroke: white;
    stroke-width: 2;
    filter: drop-shadow(0 0 1px black);
    pointer-events: none;
  }
</style>
