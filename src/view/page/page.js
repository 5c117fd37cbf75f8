// Starts the page that `--format html` writes. Its source is a pane like the others.

import { find, reveal } from "./dom.js";
import { itemsOf } from "./items.js";
import { Linker } from "./linker.js";
import { enableSplitters } from "./splitters.js";

const sourceTokens = itemsOf("source");

/** @param {number} count */
function showRead(count) {
  for (const token of sourceTokens) token.element.classList.toggle("unread", token.place >= count);
  reveal(sourceTokens[count - 1]?.element);
}

const linker = new Linker(() => {}, showRead);
const treeItems = itemsOf("tree").map((item) => ({ ...item, layout: item.element.dataset.place ?? "" }));
linker.load(sourceTokens, treeItems);
for (const diagnostic of linker.items.diagnostics) {
  for (const token of linker.tokensOf(diagnostic)) token.element?.classList.add(`has-${diagnostic.element?.className}`);
}
find("#diagnostics").classList.toggle("empty", !linker.items.diagnostics.length);
find("#chosen").textContent = "Choose anything, by mouse or with Tab and the arrow keys.";
enableSplitters();
