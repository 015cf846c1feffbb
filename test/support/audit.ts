// What axe does not look for. These functions run in the page, so each uses nothing from outside itself.

/** Text that is cut off or written over other text. A name may end in "…" if its tooltip gives it whole. */
export function unreadableTexts(scope: Element): string[] {
  const SLACK = 1.5;
  const found = new Set<string>();
  const isShown = (element: Element) =>
    element.checkVisibility({ visibilityProperty: true, contentVisibilityAuto: true }) &&
    !element.closest(".visually-hidden, textarea, select");
  const isInTooltip = (element: Element, text: string) =>
    element.closest("[title]")?.getAttribute("title")?.replace(/\s+/g, " ").includes(text);

  /** The part of a line that is in sight, after scrolling and clipping. */
  function inSight(line: DOMRect, parent: Element, text: string): DOMRect {
    let { left, right, top, bottom } = line;
    for (let box: Element | null = parent; box && right > left && bottom > top; box = box.parentElement) {
      const { overflowX, overflowY, textOverflow } = getComputedStyle(box);
      const edge = box.getBoundingClientRect();
      const cutAcross = Math.max(edge.left - left, right - edge.right) > SLACK;
      const cutDown = Math.max(edge.top - top, bottom - edge.bottom) > SLACK;
      const isExcused = textOverflow === "ellipsis" && isInTooltip(parent, text);
      if ((cutAcross && overflowX === "hidden" && !isExcused) || (cutDown && overflowY === "hidden"))
        found.add(`cut off: ${text}`);
      else if (cutAcross && overflowX === "visible" && box.matches("button")) found.add(`spills out: ${text}`);
      if (overflowX !== "visible") [left, right] = [Math.max(left, edge.left), Math.min(right, edge.right)];
      if (overflowY !== "visible") [top, bottom] = [Math.max(top, edge.top), Math.min(bottom, edge.bottom)];
      if (box.matches("dialog, [popover]")) break;
    }
    return new DOMRect(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
  }

  /** Opaque things, such as a sticky heading, may lie over others. */
  function groundOf(element: Element): Element {
    const isOpaque = getComputedStyle(element).backgroundColor.startsWith("rgb(");
    return isOpaque || !element.parentElement ? element : groundOf(element.parentElement);
  }

  const lines: { text: string; node: Node; rect: DOMRect; ground: Element }[] = [];
  const walker = document.createTreeWalker(scope, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const [text, parent] = [node.textContent!.replace(/\s+/g, " ").trim(), node.parentElement!];
    if (text === "" || !isShown(parent)) continue;
    const range = new Range();
    range.selectNode(node);
    for (const line of range.getClientRects())
      lines.push({ text, node, rect: inSight(line, parent, text), ground: groundOf(parent) });
  }
  for (const [index, { text, node, rect: a, ground }] of lines.entries()) {
    for (const { rect: b, ...other } of lines.slice(0, index)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 2 && down > 4 && other.node !== node && other.ground === ground)
        found.add(`overlaps "${other.text}": ${text}`);
    }
  }

  const ruler = new OffscreenCanvas(1, 1).getContext("2d")!;
  for (const box of scope.querySelectorAll<HTMLInputElement | HTMLSelectElement>(
    "input[placeholder], .numeric, select",
  )) {
    if (!box.matches("input, select") || !box.checkVisibility()) continue;
    const text = box instanceof HTMLSelectElement ? (box.selectedOptions[0]?.text ?? "") : box.value || box.placeholder;
    const { fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(box);
    ruler.font = `${fontSize} ${fontFamily}`;
    const room = box.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
    // A number that has lost its end is another number.
    const isExcused = !box.matches("[inputmode=decimal]");
    if (ruler.measureText(text).width > room + SLACK && !(isExcused && isInTooltip(box, text)))
      found.add(`cut off: ${text}`);
  }
  return [...found];
}

/** Follows the focus while a test presses Tab. */
export function watchFocus(scope: Element) {
  const CONTROLS = "button, a[href], input, select, textarea, summary, [tabindex='0'], [role=application]";
  const nameOf = (element: Element) =>
    element.ariaLabel ?? (element as HTMLInputElement).labels?.[0]?.textContent ?? element.textContent.trim();
  // Tab stops once in each of these; the arrow keys do the rest.
  const stopOf = (element: Element) =>
    element.closest(element.matches("[data-row]") ? "tbody" : "[role=radiogroup], [role=tablist], [role=tree]") ??
    element;
  const looks = (element: Element) =>
    [element, ...element.querySelectorAll("*")]
      .map((part) => getComputedStyle(part))
      .map(({ outlineStyle, backgroundColor }) => outlineStyle + backgroundColor)
      .join();
  const isClickable = (element: Element | null) => element !== null && getComputedStyle(element).cursor === "pointer";
  const isForPointerOnly = (element: Element) =>
    isClickable(element) &&
    !isClickable(element.parentElement) &&
    !element.closest(CONTROLS) &&
    !element.querySelector(CONTROLS);

  const controls = [...scope.querySelectorAll("*")].filter(
    (element) =>
      (element.matches(CONTROLS) || isForPointerOnly(element)) &&
      !element.matches(":disabled") &&
      element.checkVisibility({ visibilityProperty: true }),
  );
  const before = [document.querySelector<HTMLElement>("[data-panel][data-active]"), document.activeElement];
  const unfocused = new Map(controls.filter((each) => each !== before[1]).map((each) => [each, looks(each)]));
  const left = new Set(controls.map(stopOf));
  const visits = new Map<Element, number>();
  const faults: string[] = [];
  return {
    /** False once all is reached, or the focus has come round again. */
    note(): boolean {
      const focused = document.activeElement!;
      const earlier = visits.get(focused) ?? 0;
      visits.set(focused, earlier + 1);
      // A busy browser can show the same focus twice, so one repeat does not end the round.
      if (earlier > 0) return earlier < 3 || focused === document.body;
      left.delete(stopOf(focused));
      if (unfocused.get(focused) === looks(focused)) faults.push(`does not show its focus: ${nameOf(focused)}`);
      return [...left].some(({ isConnected }) => isConnected);
    },
    finish(): string[] {
      const missed = [...left].filter(({ isConnected }) => isConnected);
      for (const element of before) if (scope.contains(element)) (element as HTMLElement).focus();
      return [...faults, ...missed.map((element) => `is not reached by Tab: ${nameOf(element)}`)];
    },
  };
}
