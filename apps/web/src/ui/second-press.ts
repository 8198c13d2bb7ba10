/*
 * A double click or a gloved double tap is one press. Its second half must not hit a button that the first half has
 * just put there, or uncovered.
 */

const SECOND_PRESS_MS = 500;

/** The two halves of a gloved double tap land up to about a centimetre apart. */
const SAME_SPOT_PX = 60;

const CONTROL = "button, a, label, input, select, textarea, summary, [role=option], [role=menuitem], [role=tab]";

type Press = { control: Element; label: string; box: DOMRect; x: number; y: number; endedMs: number };

let first: Press | undefined;
let isSecond = false;
let isIgnored = false;

/** Whether the press that is going on is the second half of a double click. */
export const isSecondPress = (): boolean => isSecond;

const labelOf = (control: Element) =>
  control.matches("button") ? `${control.getAttribute("aria-label")} ${control.textContent}` : "";

function follows({ box, x, y, endedMs }: Press, { clientX, clientY, timeStamp }: PointerEvent): boolean {
  const isInside = clientX >= box.left && clientX <= box.right && clientY >= box.top && clientY <= box.bottom;
  return isInside && timeStamp - endedMs < SECOND_PRESS_MS && Math.hypot(clientX - x, clientY - y) < SAME_SPOT_PX;
}

function onPress(event: PointerEvent): void {
  if (!(event.target instanceof Element) || !event.isPrimary) return;
  const control = event.target.closest(CONTROL) ?? event.target;
  const label = labelOf(control);
  isSecond = first !== undefined && follows(first, event);
  isIgnored = isSecond && (control !== first?.control || label !== first.label);
  if (isIgnored) return;
  first = {
    control,
    label,
    box: control.getBoundingClientRect(),
    x: event.clientX,
    y: event.clientY,
    endedMs: event.timeStamp,
  };
}

function ignoreIfSecond(event: Event): void {
  if (event.type === "pointerup" && first && !isIgnored) first.endedMs = event.timeStamp;
  // A click that a key or a screen reader makes has no count of presses.
  const isFromPointer = event.type !== "click" || (event instanceof MouseEvent && event.detail > 0);
  if (!isIgnored || !isFromPointer) return;
  event.stopPropagation();
  if (event.cancelable) event.preventDefault();
}

/** Whoever has typed between two presses meant both. */
function forgetOnTyping(event: Event): void {
  if (event instanceof KeyboardEvent ? !event.repeat : event instanceof InputEvent) first = undefined;
}

export function guardAgainstSecondPresses(): void {
  for (const type of ["keydown", "input"]) addEventListener(type, forgetOnTyping, { capture: true });
  addEventListener("pointerdown", onPress, { capture: true });
  for (const type of [
    "pointerdown",
    "touchstart",
    "mousedown",
    "pointerup",
    "touchend",
    "mouseup",
    "click",
    "dblclick",
  ])
    addEventListener(type, ignoreIfSecond, { capture: true });
}
