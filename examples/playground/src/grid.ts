// A table whose headings and first column stay in sight. Its rows are drawn as they are scrolled to.

import { element } from "../../../src/view/page/dom.js";

export type Cell = string | HTMLTableCellElement;

const CELLS_IN_BATCH = 2000;

export class Grid {
  readonly table: HTMLTableElement;
  #body = element("tbody");
  #observer = new IntersectionObserver((changes) => {
    if (changes.some((change) => change.isIntersecting)) this.drawUpTo(this.#body.rows.length);
  });

  constructor(
    private headings: string[],
    private rows: Cell[][],
  ) {
    const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
    this.table = element("table", { className: "grid" }, element("thead", {}, head), this.#body);
    this.drawUpTo(0);
  }

  /** Draws that row, and a batch after it. */
  drawUpTo(row: number) {
    const cell = (content: Cell, place: number) =>
      typeof content === "string" ? element(place ? "td" : "th", {}, content) : content;
    const end = row + Math.ceil(CELLS_IN_BATCH / this.headings.length);
    for (const cells of this.rows.slice(this.#body.rows.length, end)) {
      this.#body.append(element("tr", {}, ...cells.map(cell)));
    }
    this.#observer.disconnect();
    const last = this.#body.lastElementChild;
    if (last && this.#body.rows.length < this.rows.length) this.#observer.observe(last);
  }
}

export const grid = (headings: string[], rows: Cell[][]) => new Grid(headings, rows).table;
