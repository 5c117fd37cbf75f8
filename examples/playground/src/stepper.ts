// Buttons and a slider that go through numbered steps. The library sends one page of the steps at a time.

import { element, reveal } from "../../../src/view/page/dom.js";
import type { Page } from "./answers";

const NO_STEPS: Page = { count: 0, chosen: 0, start: 0, end: 0 };

export class Stepper {
  #slider: HTMLInputElement = element("input", { type: "range", min: "0", max: "0", ariaLabel: "Step" });
  #label: HTMLElement = element("output");
  #rows: HTMLTableRowElement[] = [];
  #page = NO_STEPS;

  /** `onStep` gets a step's place in the page. `ask` gets a step whose page is not here. */
  constructor(
    bar: HTMLElement,
    private onStep: (place: number) => void,
    private ask: (step: number) => void,
  ) {
    bar.append(
      this.#button("«", "First step", () => 0),
      this.#button("‹ Back", "Step back", () => this.step - 1),
      this.#button("Next ›", "Next step", () => this.step + 1),
      this.#button("»", "Last step", () => this.#page.count - 1),
      this.#slider,
      this.#label,
    );
    this.#slider.oninput = () => this.go(this.step);
  }

  get step(): number {
    return this.#slider.valueAsNumber;
  }

  /** `table` may have a row for each step of the page. */
  load(page = NO_STEPS, table?: HTMLTableElement) {
    this.#page = page;
    this.#rows = [...(table?.tBodies[0]?.rows ?? [])];
    for (const [place, row] of this.#rows.entries()) row.onclick = () => this.go(page.start + place);
    if (page.start > 0) table?.before(this.#button(`▲ ${page.start} more`, "Earlier steps", () => page.start - 1));
    if (page.end < page.count)
      table?.after(this.#button(`▼ ${page.count - page.end} more`, "Later steps", () => page.end));
    this.#slider.max = String(Math.max(0, page.count - 1));
    this.go(page.chosen);
  }

  go(step: number) {
    const { count, start, end } = this.#page;
    this.#slider.valueAsNumber = step;
    this.#label.textContent = count ? `${this.step + 1} of ${count}` : "";
    if (count && (this.step < start || this.step >= end)) return this.ask(this.step);
    const chosen = this.step - start;
    for (const [place, row] of this.#rows.entries()) {
      row.classList.toggle("chosen", place === chosen);
      row.classList.toggle("unread", place > chosen);
    }
    reveal(this.#rows[chosen]);
    this.onStep(chosen);
  }

  #button(text: string, ariaLabel: string, target: () => number): HTMLButtonElement {
    return element("button", { ariaLabel, title: ariaLabel, onclick: () => this.go(target()) }, text);
  }
}
