// Choosing something in one pane lights up what matches it in the others. A pane may be missing or empty.

import { Chains } from "./chains.js";
import { find, reveal } from "./dom.js";
import { Drawing } from "./drawing.js";
import { isWithin, itemsOf } from "./items.js";
import { Outline } from "./outline.js";

/** @typedef {import("./items.js").Token} Token */
/** @typedef {import("./items.js").Span} Span */
/** @typedef {{ tokens: Token[], uses: Token[], declaration?: Span, pane: string }} Choice */

const PANES = /** @type {const} */ (["source", "diagnostics", "tree", "tokens", "symbols", "chains", "code"]);
const MAX_LIT_USES = 200;

/** @param {HTMLElement} element */
function wordsOf(element) {
  const parts = element instanceof HTMLTableRowElement ? [...element.cells] : [element];
  const texts = parts.map((part) => part.textContent).filter(Boolean);
  return element.getAttribute("aria-label") ?? texts.join(" · ");
}

export class Linker {
  /** @type {Record<(typeof PANES)[number], Token[]>} */
  items = { source: [], diagnostics: [], tree: [], tokens: [], symbols: [], chains: [], code: [] };
  #outline = new Outline();
  #drawing = new Drawing(this.#outline, (node) => this.choose(node));
  #chains;
  #onChoice;
  /** By pane, where the arrow keys go on from. @type {Record<string, Token | undefined>} */
  #current = {};
  /** @type {[HTMLElement, string][]} */
  #lit = [];

  /**
   * @param {(choice: Choice) => void} onChoice
   * @param {(count: number) => void} onStep
   */
  constructor(onChoice, onStep) {
    this.#onChoice = onChoice;
    this.#chains = new Chains(onStep);
    document.querySelector("#tree .pane")?.addEventListener("forget", () => this.#outline.forgetFolds());
    for (const name of PANES) {
      /** @type {HTMLElement | null} */
      const pane = document.querySelector(`#${name} .pane`);
      pane?.addEventListener("click", (event) => this.#click(this.items[name], event));
      pane?.addEventListener("keydown", (event) => this.#key(name, event));
    }
  }

  /**
   * Takes up whatever the other panes now hold.
   * @type {(tokens: Token[], tree: import("./items.js").TreeItem[], chosen?: Token) => void}
   */
  load(tokens, tree, chosen) {
    const symbols = itemsOf("symbols");
    const chains = itemsOf("chains");
    this.items = {
      source: tokens,
      diagnostics: itemsOf("diagnostics"),
      tree,
      tokens: itemsOf("tokens"),
      symbols,
      chains,
      code: itemsOf("code"),
    };
    this.#outline.load(tree);
    this.#chains.load(tokens, symbols, chains);
    this.#current = {};
    if (chosen) return this.choose(chosen, false);
    find("#chosen").textContent = "";
    this.#drawing.draw(undefined);
  }

  /** A diagnostic about something missing has no text, so it belongs to the token before it. @param {Span} span */
  tokensOf(span) {
    const inside = this.items.source.filter((token) => token.start < span.end && span.start < token.end);
    return inside.length ? inside : this.items.source.filter((token) => token.end <= span.start).slice(-1);
  }

  /** @type {(item: Token, unfolds?: boolean) => void} */
  choose(item, unfolds = true) {
    const { items } = this;
    const tokens = this.tokensOf(item);
    const extent = { start: tokens[0]?.start ?? item.start, end: tokens.at(-1)?.end ?? item.end };
    const symbol = item.symbol ?? (tokens.length === 1 ? tokens[0]?.symbol : undefined);
    /** @param {Token} other */
    const isNamed = (other) => symbol !== undefined && other.symbol === symbol;
    const uses = items.source.filter(isNamed);
    const declaration = items.symbols.find(isNamed);
    const node = item.pane === "tree" ? this.#outline.nodes[item.place] : this.#outline.around(extent);
    if (node && unfolds) this.#outline.unfoldTo(node);

    /** @type {Record<string, (Token | undefined)[]>} */
    const chosen = {
      source: tokens,
      tokens: tokens.map((token) => items.tokens[token.place]),
      tree: [node && this.#outline.standIn(node)],
      diagnostics: items.diagnostics.filter((other) => this.tokensOf(other).some((token) => isWithin(token, extent))),
      symbols: [declaration],
      chains: items.chains.filter(isNamed),
      code: this.#codeFor(extent),
      [item.pane]: [item],
    };
    for (const [element, style] of this.#lit.splice(0)) element.classList.remove(style);
    const useNodes = uses.slice(0, MAX_LIT_USES).map((use) => this.#outline.around(use));
    this.#light([...uses, ...uses.map((use) => items.tokens[use.place]), ...useNodes], "kin");
    this.#light([uses.find((use) => use.start === declaration?.start)], "declaration");
    this.#light(Object.values(chosen).flat(), "chosen");
    this.#drawing.draw(node);
    for (const [pane, [first]] of Object.entries(chosen)) {
      this.#current[pane] = first ?? this.#current[pane];
      reveal(first?.element);
    }
    this.#say(item.pane === "source" ? (chosen.tokens?.[0] ?? node) : item, declaration, uses.length - 1);
    this.#onChoice({ tokens, uses, declaration, pane: item.pane });
  }

  /** The lines of code that come from inside `extent`, or else from the smallest construct around it. @param {Span} extent */
  #codeFor(extent) {
    const around = this.items.code.filter((line) => isWithin(extent, line));
    const [smallest = extent] = around.sort((a, b) => a.end - a.start - (b.end - b.start));
    const inside = this.items.code.filter((line) => isWithin(line, extent) && line.start < line.end);
    return inside.length ? inside : around.filter((line) => isWithin(line, smallest));
  }

  /** @type {(items: (Token | undefined)[], style: string) => void} */
  #light(items, style) {
    for (const item of items) {
      item?.element?.classList.add(style);
      if (item?.element) this.#lit.push([item.element, style]);
    }
  }

  /** @type {(item: Token | undefined, declaration: Token | undefined, uses: number) => void} */
  #say(item, declaration, uses) {
    let words = item?.element ? wordsOf(item.element) : "";
    if (declaration?.element) {
      const scope = this.items.chains.find((entry) => entry.symbol === declaration.symbol)?.element?.dataset.scope;
      words = `${wordsOf(declaration.element)} · scope ${scope} · used ${uses === 1 ? "once" : `${uses} times`}`;
    }
    find("#chosen").textContent = words;
  }

  /** @type {(items: Token[], event: Event) => void} */
  #click(items, { target }) {
    if (!(target instanceof Element)) return;
    const clicked = target.closest("[data-start]");
    const item = items.find((item) => item.element === clicked);
    const node = item && target.matches(".fold") ? this.#outline.nodes[item.place] : undefined;
    if (node) this.#outline.fold(node, !node.isFolded);
    else if (item) this.choose(item);
  }

  /** @type {(pane: (typeof PANES)[number], event: KeyboardEvent) => void} */
  #key(pane, event) {
    const items = this.items[pane].filter((item) => !item.element?.hidden);
    const current = this.#current[pane];
    const here = current ? items.indexOf(current) : -1;
    /** @type {Record<string, number | undefined>} */
    const moves = {
      ArrowRight: here + 1,
      ArrowDown: here + 1,
      ArrowLeft: here - 1,
      ArrowUp: here - 1,
      Home: 0,
      End: items.length - 1,
      Enter: here,
    };
    const move = moves[event.key];
    const item = move === undefined ? undefined : items[Math.max(0, Math.min(items.length - 1, move))];
    if (!item || event.altKey) return;
    event.preventDefault();
    const node = pane === "tree" && current ? this.#outline.nodes[current.place] : undefined;
    if (node && (event.key === "ArrowLeft" || event.key === "ArrowRight"))
      this.#outline.fold(node, event.key === "ArrowLeft");
    else this.choose(item);
  }
}
