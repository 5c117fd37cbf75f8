"use strict";
const all = (selector) => [...document.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const within = (inner, outer) => outer.start <= inner.start && inner.end <= outer.end;

const LINKED = ["source", "diagnostics", "tree", "tokens", "symbols", "chains"];
const MAX_LIT_USES = 200;

// For each pane, the things in it that can be chosen, and the one that is.
let panes = {};
let current = {};
let lit = [];

// Takes up whatever the panes now hold. The playground calls this again after each edit.
function link() {
  current = {};
  lit = [];
  for (const id of LINKED) {
    panes[id] = all(`#${id} [data-start]`).map((element, place) => {
      const number = (name) => +element.getAttribute(name);
      const symbol = element.getAttribute("data-symbol") ?? undefined;
      return (element.item = { element, pane: id, place, start: number("data-start"), end: number("data-end"), symbol });
    });
  }
  for (const diagnostic of panes.diagnostics) {
    diagnostic.tokens = tokensOf(diagnostic);
    diagnostic.tokens.forEach((token) => token.element.classList.add(`has-${diagnostic.element.className}`));
  }
  byId("diagnostics").classList.toggle("empty", !panes.diagnostics.length);
  byId("step").max = panes.source.length;
  byId("step").value = panes.source.length;
  step(panes.source.length);
  linkTree(panes.tree);
  draw();
}

// A diagnostic about something missing has no text, so it belongs to the token before it.
function tokensOf(item) {
  const inside = panes.source.filter((token) => token.start < item.end && item.start < token.end);
  return inside.length ? inside : panes.source.filter((token) => token.end <= item.start).slice(-1);
}

// Of nodes with the same span, the last is the deepest.
const nodeAround = (item) => panes.tree.findLast((node) => within(item, node));

function light(item, style) {
  item?.element.classList.add(style);
  if (item) lit.push([item.element, style]);
}

function reveal({ element }) {
  const pane = element.closest(".pane");
  const inner = element.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) pane.scrollTop += inner.top - outer.top - outer.height / 3;
  if (inner.left < outer.left || inner.left + 40 > outer.right) pane.scrollLeft += inner.left - outer.left - outer.width / 2;
}

function choose(item) {
  lit.splice(0).forEach(([element, style]) => element.classList.remove(style));
  const tokens = tokensOf(item);
  const extent = tokens.length ? { start: tokens[0].start, end: tokens.at(-1).end } : item;
  const symbol = item.symbol ?? (tokens.length === 1 ? tokens[0].symbol : undefined);
  const named = (other) => symbol !== undefined && other.symbol === symbol;
  const chosen = {
    source: tokens,
    tokens: tokens.map((token) => panes.tokens[token.place]),
    tree: [nodeAround(extent)].filter(Boolean),
    diagnostics: panes.diagnostics.filter((other) => other.tokens.some((token) => within(token, extent))),
    symbols: panes.symbols.filter(named),
    chains: panes.chains.filter(named),
    [item.pane]: [item],
  };
  const uses = panes.source.filter(named);
  uses.forEach((use) => [use, panes.tokens[use.place]].forEach((other) => light(other, "kin")));
  uses.slice(0, MAX_LIT_USES).forEach((use) => light(nodeAround(use), "kin"));
  light(uses[0], "declaration");
  Object.values(chosen).flat().forEach((other) => light(other, "chosen"));
  chosen.tree.forEach(unfoldTo);
  for (const [pane, [first]] of Object.entries(chosen).filter(([, items]) => items.length)) {
    current[pane] = first;
    reveal(first);
  }
  draw();
  const parts = (element) => (element.cells ? [...element.cells] : [element]).map((part) => part.textContent);
  const words = ({ element }) => element.getAttribute("aria-label") ?? parts(element).filter(Boolean).join(" · ");
  const times = uses.length === 2 ? "once" : `${uses.length - 1} times`;
  byId("chosen").textContent = uses.length
    ? `${words(chosen.symbols[0])} · scope ${panes.chains.find(named).element.dataset.scope} · used ${times}`
    : words(item.pane === "source" ? chosen.tokens[0] : item);
}

// Shows the table as it is when this many tokens have been read.
function step(count) {
  const last = panes.source[count - 1];
  const offset = last?.end ?? 0;
  const scopes = panes.symbols.filter((item) => item.symbol === undefined);
  const isOpen = scopes.map((scope, number) => number === 0 || (scope.start < offset && offset < scope.end));
  panes.source.forEach((token) => token.element.classList.toggle("unread", token.place >= count));
  for (const { element, start } of panes.chains) {
    element.hidden = start >= offset;
    element.classList.toggle("closed", !isOpen[element.dataset.scope]);
  }
  const open = scopes.filter((_, number) => isOpen[number]);
  const titles = open.map((scope) => scope.element.textContent.replace(/^scope (\d+):/, "$1"));
  byId("scopes").firstChild.textContent = `Open scopes: ${titles.join(" › ")}`;
  return [last, open.at(-1)].filter(Boolean);
}

byId("step").addEventListener("input", ({ target }) => step(+target.value).forEach(reveal));

for (const id of LINKED) {
  const pane = document.querySelector(`#${id} .pane`);
  pane.addEventListener("click", ({ target }) => {
    const item = target.closest("[data-start]")?.item;
    if (item && target.matches(".fold")) fold(item, !item.isFolded);
    else if (item) choose(item);
  });
  pane.addEventListener("keydown", (event) => {
    if (event.target !== pane) return;
    const items = panes[id].filter((item) => !item.element.hidden);
    const here = items.indexOf(current[id]);
    const moves = { ArrowRight: here + 1, ArrowDown: here + 1, ArrowLeft: here - 1, ArrowUp: here - 1, Home: 0, End: items.length - 1, Enter: here };
    if (!(event.key in moves) || !items.length) return;
    event.preventDefault();
    const folds = { ArrowLeft: true, ArrowRight: false }[event.key];
    if (id === "tree" && folds !== undefined && here >= 0) fold(current.tree, folds);
    else choose(items[Math.max(0, Math.min(items.length - 1, moves[event.key]))]);
  });
}

// A splitter moves room from the pane or column on one side of it to that on the other.
for (const splitter of all(".splitter")) {
  const isAcross = splitter.parentNode.matches("main");
  const size = (element) => element.getBoundingClientRect()[isAcross ? "width" : "height"];
  const move = (distance) => {
    const parts = [...splitter.parentNode.children].filter((part) => !part.matches(".splitter"));
    const sizes = new Map(parts.map((part) => [part, size(part)]));
    const [before, after] = [splitter.previousElementSibling, splitter.nextElementSibling];
    const smallest = 40;
    const moved = Math.max(smallest - sizes.get(before), Math.min(distance, sizes.get(after) - smallest));
    sizes.set(before, sizes.get(before) + moved).set(after, sizes.get(after) - moved);
    sizes.forEach((length, part) => Object.assign(part.style, { flex: `${length} 1 0`, maxHeight: "none" }));
    draw();
  };
  splitter.addEventListener("pointerdown", (event) => splitter.setPointerCapture(event.pointerId));
  splitter.addEventListener("pointermove", (event) => {
    const { x, y } = splitter.getBoundingClientRect();
    if (splitter.hasPointerCapture(event.pointerId)) move(isAcross ? event.clientX - x : event.clientY - y);
  });
  splitter.addEventListener("keydown", ({ key }) => move({ ArrowLeft: -30, ArrowUp: -30, ArrowRight: 30, ArrowDown: 30 }[key] ?? 0));
}
