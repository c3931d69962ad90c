import type { Brush } from "./brush";

/** A pen's eraser end reports as this button. */
const penEraser = 5;

/** Lets a mouse, a pen or a finger paint on a picture. */
export function attachPointer(picture: HTMLElement, brush: Brush): void {
  const panel = picture.dataset.picture ?? "";
  let dragging: number | undefined;

  const move = (...events: PointerEvent[]) => {
    const { left, top, width, height } = picture.getBoundingClientRect();
    brush.move(panel, ...events.map((e): [number, number] => [(e.clientX - left) / width, (e.clientY - top) / height]));
  };
  const end = (event: PointerEvent) => {
    if (event.pointerId !== dragging) return;
    dragging = undefined;
    if (event.type === "pointerup") move(event);
    brush.release();
    if (event.pointerType !== "mouse" || !picture.matches(":hover")) brush.leave();
  };

  picture.addEventListener("pointerdown", (event) => {
    // A second finger means a pinch, not a stroke.
    if (dragging !== undefined && event.pointerType === "touch") return brush.cancel();
    if (dragging !== undefined || (event.button !== 0 && event.button !== penEraser)) return;
    brush.release();
    move(event);
    // On the other pictures a finger scrolls the page, and a tap shows the pixel.
    if (event.pointerType === "touch" && !picture.matches(".paint")) return;
    dragging = event.pointerId;
    picture.setPointerCapture(event.pointerId);
    brush.press(event.altKey || event.button === penEraser);
  });
  picture.addEventListener("pointermove", (event) => {
    if (dragging === undefined ? brush.down : event.pointerId !== dragging) return;
    const samples = event.getCoalescedEvents?.() ?? [];
    move(...(samples.length ? samples : [event]));
  });
  for (const type of ["pointerup", "pointercancel", "lostpointercapture"] as const) picture.addEventListener(type, end);
  picture.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && brush.leave());
  picture.addEventListener("pointercancel", () => brush.leave());
  // Painting leaves the focus where it is, so a slide deck around the page keeps its keys.
  picture.addEventListener("mousedown", (event) => event.preventDefault());
}
