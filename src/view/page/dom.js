// Small helpers for the page and the playground. Users' text is only ever set as text.

/**
 * The element that `selector` finds, which must be there.
 * @template {Element} [T=HTMLElement]
 * @param {string} selector
 * @param {new () => T} [kind]
 * @returns {T}
 */
export function find(selector, kind) {
  const found = document.querySelector(selector);
  if (!found || (kind && !(found instanceof kind))) throw new Error(`the page lacks ${selector}`);
  return /** @type {T} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} name
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function element(name, properties = {}, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/**
 * Adds a part to a picture.
 * @template {keyof SVGElementTagNameMap} K
 * @param {Element} parent
 * @param {K} name
 * @param {Record<string, string | number>} attributes
 */
export function shape(parent, name, attributes, text = "") {
  const made = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

/** Rows get their true height only as they come into sight, which moves the others. So scrolling is checked again. */
const CHECKS_AFTER_SCROLLING = 6;

/** By pane, the frame that will check it. @type {WeakMap<Element, number>} */
const nextCheck = new WeakMap();

/**
 * Scrolls the pane around `target`, and never the whole page, until it is in sight.
 * @param {Element | undefined} target
 */
export function reveal(target, checks = CHECKS_AFTER_SCROLLING) {
  const pane = target?.closest(".pane");
  if (!target || !pane?.clientHeight) return;
  const inner = target.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  const heading = pane.querySelector("thead")?.clientHeight ?? 0;
  const isOutOfSight = inner.top < outer.top + heading || inner.bottom > outer.bottom;
  if (isOutOfSight) pane.scrollTop += inner.top - outer.top - outer.height / 3;
  if (inner.left < outer.left || inner.left > outer.left + 0.9 * outer.width) {
    pane.scrollLeft += inner.left - outer.left - outer.width / 2;
  }
  cancelAnimationFrame(nextCheck.get(pane) ?? 0);
  const hasScrolled = isOutOfSight || checks < CHECKS_AFTER_SCROLLING;
  if (hasScrolled && checks > 0)
    nextCheck.set(
      pane,
      requestAnimationFrame(() => reveal(target, checks - 1)),
    );
}
