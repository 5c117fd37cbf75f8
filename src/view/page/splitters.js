// A splitter moves room from the pane or column on one side of it to that on the other.

const SMALLEST_PART = 40;
const KEY_STEP = 30;

/** @type {(splitter: HTMLElement, isAcross: boolean, distance: number) => void} */
function moveSplitter(splitter, isAcross, distance) {
  const parts = [...(splitter.parentElement?.children ?? [])].filter((part) => !part.matches(".splitter"));
  const sizes = new Map(parts.map((part) => [part, part.getBoundingClientRect()[isAcross ? "width" : "height"]]));
  const { previousElementSibling: before, nextElementSibling: after } = splitter;
  if (!before || !after) return;
  const sizeBefore = sizes.get(before) ?? 0;
  const sizeAfter = sizes.get(after) ?? 0;
  const moved = Math.max(SMALLEST_PART - sizeBefore, Math.min(distance, sizeAfter - SMALLEST_PART));
  sizes.set(before, sizeBefore + moved).set(after, sizeAfter - moved);
  for (const [part, size] of sizes) {
    if (part instanceof HTMLElement && !part.matches(".fixed")) part.style.flex = `${size} 1 0`;
  }
}

export function enableSplitters() {
  /** @type {NodeListOf<HTMLElement>} */
  const splitters = document.querySelectorAll(".splitter");
  for (const splitter of splitters) {
    const isAcross = Boolean(splitter.parentElement?.matches(".row"));
    Object.assign(splitter, { role: "separator", tabIndex: 0, ariaLabel: "Resize" });
    splitter.addEventListener("pointerdown", (event) => splitter.setPointerCapture(event.pointerId));
    splitter.addEventListener("pointermove", (event) => {
      if (!splitter.hasPointerCapture(event.pointerId)) return;
      const { x, y } = splitter.getBoundingClientRect();
      moveSplitter(splitter, isAcross, isAcross ? event.clientX - x : event.clientY - y);
    });
    splitter.addEventListener("keydown", ({ key }) => {
      if (key.startsWith("Arrow"))
        moveSplitter(splitter, isAcross, key === "ArrowLeft" || key === "ArrowUp" ? -KEY_STEP : KEY_STEP);
    });
  }
}
