"use strict";
const all = (selector) => [...document.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);

const picture = document.querySelector("#tree svg");
const spans = JSON.parse(picture.parentNode.dataset.spans);
const captions = all("#tree text:not([font-size])");
all("#tree g > :is(rect, ellipse, circle)").forEach((shape, row) => {
  [shape.dataset.start, shape.dataset.end] = spans[row];
  shape.setAttribute("aria-label", captions[row].textContent);
});

const panes = {};
for (const { id } of all("section")) {
  panes[id] = all(`#${id} [data-start]`).map((element, place) => {
    const { start, end, symbol } = element.dataset;
    return (element.item = { element, pane: id, place, start: +start, end: +end, symbol });
  });
}
const scopes = panes.symbols.filter((item) => item.symbol === undefined);
const within = (inner, outer) => outer.start <= inner.start && inner.end <= outer.end;

// A diagnostic about something missing has no text, so it belongs to the token before it.
function tokensOf(item) {
  const inside = panes.source.filter((token) => token.start < item.end && item.start < token.end);
  return inside.length ? inside : panes.source.filter((token) => token.end <= item.start).slice(-1);
}

for (const diagnostic of panes.diagnostics) {
  diagnostic.tokens = tokensOf(diagnostic);
  diagnostic.tokens.forEach((token) => token.element.classList.add(`has-${diagnostic.element.className}`));
}

// Of nodes with the same span, the last is the deepest.
const nodeAround = (item) => panes.tree.findLast((node) => within(item, node));

let lit = [];
const current = {};

function light(item, style) {
  item?.element.classList.add(style);
  if (item) lit.push([item.element, style]);
}

function reveal({ element }) {
  const pane = element.closest(".pane");
  const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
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
  uses.slice(0, 200).forEach((use) => light(nodeAround(use), "kin"));
  light(uses[0], "declaration");
  Object.values(chosen).flat().forEach((other) => light(other, "chosen"));
  for (const [pane, [first]] of Object.entries(chosen).filter(([, items]) => items.length)) {
    current[pane] = first;
    reveal(first);
  }
  const words = ({ element }) => element.getAttribute("aria-label") ?? element.innerText.split(/[\t\n]+/).join(" · ");
  const times = uses.length === 2 ? "once" : `${uses.length - 1} times`;
  byId("chosen").textContent = uses.length
    ? `${words(chosen.symbols[0])} · scope ${panes.chains.find(named).element.dataset.scope} · used ${times}`
    : words(item.pane === "source" ? chosen.tokens[0] : item);
}

for (const pane of all(".pane")) {
  const id = pane.parentNode.id;
  pane.addEventListener("click", ({ target }) => {
    const item = target.closest("[data-start]")?.item;
    if (item) choose(item);
  });
  pane.addEventListener("keydown", (event) => {
    const items = panes[id].filter((item) => !item.element.hidden);
    const here = items.indexOf(current[id]);
    const moves = { ArrowRight: here + 1, ArrowDown: here + 1, ArrowLeft: here - 1, ArrowUp: here - 1, Home: 0, End: items.length - 1, Enter: here };
    if (!(event.key in moves) || !items.length) return;
    event.preventDefault();
    choose(items[Math.max(0, Math.min(items.length - 1, moves[event.key]))]);
  });
}

// Shows the table as it is when this many tokens have been read.
function step(count) {
  const last = panes.source[count - 1];
  const offset = last?.end ?? 0;
  const isOpen = scopes.map((scope, number) => number === 0 || (scope.start < offset && offset < scope.end));
  panes.source.forEach((token) => token.element.classList.toggle("unread", token.place >= count));
  for (const { element, start } of panes.chains) {
    element.hidden = start >= offset;
    element.classList.toggle("closed", !isOpen[element.dataset.scope]);
  }
  const open = scopes.filter((_, number) => isOpen[number]).map((scope) => scope.element.textContent.replace(/^scope (\d+):/, "$1"));
  byId("scopes").textContent = `Open scopes: ${open.join(" › ")}`;
  return last;
}
byId("step").addEventListener("input", ({ target }) => {
  const last = step(+target.value);
  if (last) reveal(last);
});
step(panes.source.length);

const { width, height } = picture.viewBox.baseVal;
const room = picture.closest(".pane");
const textScale = parseFloat(getComputedStyle(document.body).fontSize) / 15;
let scale = Math.max(0.7 * textScale, Math.min(textScale, (room.clientWidth - 24) / width, (room.clientHeight - 16) / height));
function zoom(factor) {
  scale *= factor;
  picture.style.width = `${width * scale}px`;
  reveal(current.tree ?? panes.tree[0]);
}
byId("smaller").addEventListener("click", () => zoom(0.8));
byId("larger").addEventListener("click", () => zoom(1.25));
zoom(1);
