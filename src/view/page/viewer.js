// A picture that can be zoomed and moved. It opens large enough to read.

import { element } from "./dom.js";

/** The pictures' letters are 15 pixels high at full size. */
export const READABLE_SCALE = 0.7;
const LARGEST_SCALE = 3;
/** Zooming out stops here, or later if the picture does not yet fit. */
const FAR_SCALE = 0.3;
const ZOOM_STEP = 1.25;
const PADDING = 20;
/** A pointer that moves further than this is dragging, and not clicking. */
const CLICK_DISTANCE = 4;

export class Viewer {
  /** @type {number | "fit" | "readable"} */
  #zoom = "readable";
  /** What should be in sight once the pane is. @type {{ x: number, y: number } | undefined} */
  #awaited;
  /** Is called when the user asks for the whole picture. */
  onFit = () => {};

  /** @param {HTMLElement} pane Its parent gets the buttons. */
  constructor(pane) {
    this.pane = pane;
    pane.classList.add("viewer");
    /** @type {(text: string, ariaLabel: string, onclick: () => void) => HTMLElement} */
    const button = (text, ariaLabel, onclick) => element("button", { ariaLabel, title: ariaLabel, onclick }, text);
    const smaller = button("−", "Zoom out", () => this.#zoomTo(this.scale / ZOOM_STEP));
    const larger = button("+", "Zoom in", () => this.#zoomTo(this.scale * ZOOM_STEP));
    const fit = button("Fit", "Fit the picture", () => {
      this.#zoomTo("fit");
      this.onFit();
    });
    pane.after(element("div", { className: "zoom" }, smaller, larger, fit));

    pane.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    pane.addEventListener("pointerdown", (event) => this.#drag(event));
    pane.addEventListener("forget", () => this.#zoomTo("readable"));
    new ResizeObserver(() => requestAnimationFrame(() => this.#resize())).observe(pane);
  }

  /** @param {Node | string} content A picture, or the reason why there is none. */
  show(content) {
    this.pane.replaceChildren(content);
    this.#resize();
  }

  get #picture() {
    return this.pane.querySelector("svg");
  }

  get isFitted() {
    return this.#zoom === "fit";
  }

  get #fittingScale() {
    const box = this.#picture?.viewBox.baseVal;
    const { offsetWidth, offsetHeight } = this.pane;
    if (!box || Math.min(offsetWidth, offsetHeight) <= PADDING) return 1;
    return Math.min(1, (offsetWidth - PADDING) / box.width, (offsetHeight - PADDING) / box.height);
  }

  get scale() {
    if (this.#zoom === "fit") return this.#fittingScale;
    if (this.#zoom === "readable") return Math.max(READABLE_SCALE, this.#fittingScale);
    return this.#zoom;
  }

  /** Brings a point of the picture into sight. @param {{ x: number, y: number }} point */
  reveal({ x, y }) {
    const box = this.#picture?.viewBox.baseVal;
    if (!box) return;
    const { pane, scale } = this;
    this.#awaited = pane.clientWidth ? undefined : { x, y };
    const left = (x - box.x) * scale - pane.clientWidth / 2;
    const top = (y - box.y) * scale - pane.clientHeight / 2;
    if (Math.abs(left - pane.scrollLeft) > pane.clientWidth / 3) pane.scrollLeft = left;
    if (Math.abs(top - pane.scrollTop) > pane.clientHeight / 3) pane.scrollTop = top;
  }

  #resize() {
    const picture = this.#picture;
    const { scale } = this;
    picture?.setAttribute("width", String(picture.viewBox.baseVal.width * scale));
    picture?.setAttribute("height", String(picture.viewBox.baseVal.height * scale));
    if (this.#awaited) this.reveal(this.#awaited);
  }

  /** What is in the middle stays there. @param {number | "fit" | "readable"} zoom */
  #zoomTo(zoom) {
    const { pane, scale: before } = this;
    const x = pane.scrollLeft + pane.clientWidth / 2;
    const y = pane.scrollTop + pane.clientHeight / 2;
    const smallest = Math.min(FAR_SCALE, this.#fittingScale);
    this.#zoom = typeof zoom === "number" ? Math.max(smallest, Math.min(zoom, LARGEST_SCALE)) : zoom;
    this.#resize();
    const ratio = this.scale / before;
    pane.scrollTo(x * ratio - pane.clientWidth / 2, y * ratio - pane.clientHeight / 2);
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    if (!event.ctrlKey) return;
    event.preventDefault();
    this.#zoomTo(event.deltaY < 0 ? this.scale * ZOOM_STEP : this.scale / ZOOM_STEP);
  }

  /** A finger scrolls the pane by itself. @param {PointerEvent} first */
  #drag(first) {
    const { pane } = this;
    if (first.pointerType !== "mouse" || first.target === pane) return;
    const { scrollLeft, scrollTop } = pane;
    const dragging = new AbortController();
    /** @param {PointerEvent} event */
    const move = (event) => {
      const across = event.clientX - first.clientX;
      const down = event.clientY - first.clientY;
      if (Math.hypot(across, down) < CLICK_DISTANCE) return;
      pane.setPointerCapture(event.pointerId);
      pane.scrollTo(scrollLeft - across, scrollTop - down);
    };
    addEventListener("pointermove", move, { signal: dragging.signal });
    addEventListener("pointerup", () => dragging.abort(), { once: true });
  }
}
