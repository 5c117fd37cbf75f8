// The tree as an outline that folds. tinyc has also worked out each node's place in the picture.

import { isWithin } from "./items.js";

/** @typedef {import("./items.js").TreeItem} Item */

/**
 * @typedef {object} Layout
 * @property {number} x
 * @property {number} y
 * @property {number} radius Half its width.
 * @property {number} after The place of the first node after its subtree.
 * @property {TreeNode | undefined} parent
 * @property {boolean} isFolded
 * @typedef {Item & Layout} TreeNode
 */

/** @param {Item} node */
export const captionOf = (node) => node.element.getAttribute("aria-label") ?? "";

export class Outline {
  /** In preorder. @type {TreeNode[]} */
  nodes = [];
  /** The folded nodes, by their paths from the root, which most edits leave alone. @type {Set<string>} */
  #folds = new Set();

  forgetFolds() {
    this.#folds.clear();
  }

  /** @param {Item[]} items */
  load(items) {
    /** @type {TreeNode[]} */
    const ancestors = [];
    this.nodes = items.map((item) => {
      const [depth = 0, x = 0, y = 0, radius = 0] = item.layout.split(" ").map(Number);
      for (const ended of ancestors.splice(depth)) ended.after = item.place;
      const node = Object.assign(item, {
        x,
        y,
        radius,
        after: items.length,
        parent: ancestors.at(-1),
        isFolded: false,
      });
      ancestors.push(node);
      return node;
    });
    for (const path of this.#folds) {
      const node = this.#nodeAt(path);
      if (node) this.#show(node, true);
    }
  }

  /** @param {TreeNode} node */
  subtree(node) {
    return this.nodes.slice(node.place, node.after);
  }

  /** @param {TreeNode} node */
  children(node) {
    const children = [];
    for (let child = this.nodes[node.place + 1]; child && child.place < node.after; child = this.nodes[child.after]) {
      children.push(child);
    }
    return children;
  }

  /** Of nodes with the same span, the last is the deepest. @param {import("./items.js").Span} span */
  around(span) {
    return this.nodes.findLast((node) => isWithin(span, node));
  }

  /** The node itself, or the folded one that hides it. @param {TreeNode} node */
  standIn(node) {
    let shown = node;
    while (shown.element.hidden && shown.parent) shown = shown.parent;
    return shown;
  }

  /** @type {(node: TreeNode, isFolded: boolean) => void} */
  fold(node, isFolded) {
    if (node.after === node.place + 1) return;
    if (isFolded) this.#folds.add(this.#pathOf(node));
    else this.#folds.delete(this.#pathOf(node));
    this.#show(node, isFolded);
  }

  /** @param {TreeNode} node */
  unfoldTo(node) {
    for (let outer = node.parent; outer; outer = outer.parent) if (outer.isFolded) this.fold(outer, false);
  }

  /** @type {(node: TreeNode, isFolded: boolean) => void} */
  #show(node, isFolded) {
    node.isFolded = isFolded;
    node.element.classList.toggle("folded", isFolded);
    for (const { element, parent } of this.subtree(node).slice(1)) {
      element.hidden = Boolean(parent?.element.hidden || parent?.isFolded);
    }
  }

  /** @type {(parent: TreeNode, caption: string) => TreeNode[]} */
  #childrenCalled(parent, caption) {
    return this.children(parent).filter((child) => captionOf(child) === caption);
  }

  /** Each step is a caption, and which of the children with that caption it is. @param {TreeNode} node */
  #pathOf(node) {
    const steps = [];
    for (let inner = node; inner.parent; inner = inner.parent) {
      steps.unshift([captionOf(inner), this.#childrenCalled(inner.parent, captionOf(inner)).indexOf(inner)]);
    }
    return JSON.stringify(steps);
  }

  /** @param {string} path */
  #nodeAt(path) {
    let node = this.nodes[0];
    for (const [caption, number] of JSON.parse(path)) node &&= this.#childrenCalled(node, caption)[number];
    return node;
  }
}
