// The slider that shows the hash chains as they are when only some of the tokens have been read.

import { find, reveal } from "./dom.js";

/** @typedef {import("./items.js").Item} Item */

export class Chains {
  #slider = find("#step", HTMLInputElement);
  /** @type {import("./items.js").Token[]} */
  #tokens = [];
  /** @type {Item[]} */
  #scopes = [];
  /** @type {Item[]} */
  #entries = [];

  /** @param {(count: number) => void} onStep Is told how many tokens have been read. */
  constructor(onStep) {
    this.#slider.addEventListener("input", () => {
      const count = this.#slider.valueAsNumber;
      const changed = this.#show(count);
      for (const { element } of this.#entries) element.classList.remove("changed");
      for (const { element } of changed) element.classList.add("changed");
      // Of several changes, the one that is latest in the program is nearest to the slider.
      reveal(changed.sort((a, b) => b.start - a.start)[0]?.element);
      onStep(count);
    });
  }

  /** @type {(tokens: import("./items.js").Token[], symbols: Item[], entries: Item[]) => void} */
  load(tokens, symbols, entries) {
    this.#tokens = tokens;
    this.#scopes = symbols.filter((item) => item.symbol === undefined);
    this.#entries = entries;
    this.#slider.max = String(tokens.length);
    this.#slider.valueAsNumber = tokens.length;
    this.#show(tokens.length);
  }

  /** Returns the entries that appeared, or whose scope opened or closed. @param {number} count */
  #show(count) {
    const offset = this.#tokens[count - 1]?.end ?? 0;
    const isOpen = this.#scopes.map((scope, number) => number === 0 || (scope.start < offset && offset < scope.end));
    const changed = [];
    for (const entry of this.#entries) {
      const { element } = entry;
      const isUnread = entry.start >= offset;
      const isClosed = !isOpen[Number(element.dataset.scope)];
      if (!isUnread && (element.hidden || element.matches(".closed") !== isClosed)) changed.push(entry);
      element.hidden = isUnread;
      element.classList.toggle("closed", isClosed);
    }
    const open = this.#scopes.filter((_, number) => isOpen[number]);
    const titles = open.map((scope) => scope.element.textContent?.replace(/^scope (\d+):/, "$1"));
    find("#scopes bdi").textContent = `Open scopes: ${titles.join(" › ")}`;
    return changed;
  }
}
