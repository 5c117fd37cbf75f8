// The things in the panes that can be chosen. tinyc writes their places as attributes.

/** @typedef {{ start: number, end: number }} Span Offsets in bytes. */
/** @typedef {Span & { pane: string, place: number, symbol?: number, element?: HTMLElement }} Token */
/** @typedef {Token & { element: HTMLElement }} Item */
/** @typedef {Item & { layout: string }} TreeItem Its layout is its depth, x, y and radius, with blanks between. */

/** @type {(inner: Span, outer: Span) => boolean} */
export const isWithin = (inner, outer) => outer.start <= inner.start && inner.end <= outer.end;

/**
 * @param {string} pane
 * @returns {Item[]}
 */
export function itemsOf(pane) {
  /** @type {NodeListOf<HTMLElement>} */
  const elements = document.querySelectorAll(`#${pane} [data-start]`);
  return Array.from(elements, (element, place) => {
    const symbol = element.getAttribute("data-symbol");
    const start = Number(element.getAttribute("data-start"));
    const end = Number(element.getAttribute("data-end"));
    return { element, pane, place, start, end, symbol: symbol === null ? undefined : Number(symbol) };
  });
}
