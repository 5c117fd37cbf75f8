// The tree as a picture: on a screen the part around the chosen node, and on paper in pieces that can be read.

import { element, find, shape } from "./dom.js";
import { captionOf } from "./outline.js";
import { READABLE_SCALE, Viewer } from "./viewer.js";

/** @typedef {import("./outline.js").TreeNode} TreeNode */

const MAX_DRAWN = 150;
/** After "Fit", which asks for the whole tree. */
const MAX_FITTED = 3000;
const MAX_PRINTED = 600;
const HALF_HEIGHT = 15;
const ROLE_HEIGHT = 16;
const MARGIN = 8;
/** What fits between the margins of A4 and of US Letter, in pixels. */
const PAPER = { width: 680, height: 880 };

/** @param {TreeNode[]} nodes */
function frameOf(nodes) {
  const left = Math.min(...nodes.map((node) => node.x - node.radius)) - MARGIN;
  const right = Math.max(...nodes.map((node) => node.x + node.radius)) + MARGIN;
  const top = Math.min(...nodes.map((node) => node.y)) - HALF_HEIGHT - MARGIN;
  const bottom = Math.max(...nodes.map((node) => node.y)) + HALF_HEIGHT + MARGIN;
  return { left, top, width: right - left, height: bottom - top };
}

export class Drawing {
  #viewer = new Viewer(find("#picture .pane"));
  #outline;
  #choose;
  /** @type {TreeNode | undefined} */
  #chosen;
  #extent = find("#picture").appendChild(element("small", { className: "extent" }));

  /**
   * @param {import("./outline.js").Outline} outline
   * @param {(node: TreeNode) => void} choose
   */
  constructor(outline, choose) {
    this.#outline = outline;
    this.#choose = choose;
    this.#viewer.onFit = () => this.draw(this.#chosen);
    const sheets = find("#picture").appendChild(element("div", { className: "sheets" }));
    addEventListener("beforeprint", () => {
      const [root] = outline.nodes;
      if (!root) return;
      const excuse = `The tree is not drawn, because it has ${root.after} nodes and the limit on paper is ${MAX_PRINTED}.`;
      sheets.replaceChildren(...(root.after <= MAX_PRINTED ? this.#pieces(root) : [element("figure", {}, excuse)]));
    });
    addEventListener("afterprint", () => sheets.replaceChildren());
  }

  /** Draws the largest subtree around the chosen node that is not too large. @param {TreeNode | undefined} chosen */
  draw(chosen) {
    const { nodes } = this.#outline;
    this.#chosen = chosen;
    this.#extent.textContent = "";
    const limit = this.#viewer.isFitted ? MAX_FITTED : MAX_DRAWN;
    /** @param {TreeNode} node */
    const isSmall = (node) => node.after - node.place <= limit;
    let root =
      nodes.slice(chosen?.place).find((node) => isSmall(node) && (chosen || node.after > node.place + 1)) ?? nodes[0];
    if (!root) return this.#viewer.show("");
    while (root.parent && isSmall(root.parent)) root = root.parent;
    if (root.parent) this.#extent.textContent = `${root.after - root.place} of ${nodes.length} nodes`;
    this.#viewer.show(this.#picture(root, chosen));
    this.#viewer.reveal(chosen && chosen.place >= root.place ? chosen : root);
  }

  /** @type {(root: TreeNode, chosen?: TreeNode) => SVGSVGElement} */
  #picture(root, chosen) {
    const nodes = this.#outline.subtree(root);
    const viewBox = Object.values(frameOf(nodes)).join(" ");
    const picture = shape(element("div"), "svg", {
      viewBox,
      class: "tree",
      role: "img",
      "aria-label": captionOf(root),
    });
    for (const node of nodes) {
      const { x, y, radius, parent } = node;
      const top = y - HALF_HEIGHT;
      if (parent && node !== root) {
        const role = node.element.querySelector("small")?.textContent?.replace(/:$/, "");
        shape(picture, "line", { x1: parent.x, y1: parent.y + HALF_HEIGHT, x2: x, y2: role ? top - ROLE_HEIGHT : top });
        if (role) shape(picture, "text", { x, y: top - 4, class: "role" }, role);
      }
      const isOval = node.element.matches(".Oval");
      const box = shape(picture, "rect", {
        x: x - radius,
        y: top,
        width: 2 * radius,
        height: 2 * HALF_HEIGHT,
        rx: isOval ? HALF_HEIGHT : 2,
      });
      box.classList.toggle("oval", isOval);
      box.classList.toggle("here", node === chosen);
      box.addEventListener("click", () => this.#choose(node));
      shape(picture, "text", { x, y: y + 5 }, captionOf(node));
    }
    return picture;
  }

  /**
   * A subtree that would be too small on paper gives way to its children, each under the path to it.
   * @type {(node: TreeNode, path?: string[]) => HTMLElement[]}
   */
  #pieces(node, path = []) {
    const frame = frameOf(this.#outline.subtree(node));
    if (frame.width * READABLE_SCALE > PAPER.width || frame.height * READABLE_SCALE > PAPER.height) {
      return this.#outline.children(node).flatMap((child) => this.#pieces(child, [...path, captionOf(node)]));
    }
    const picture = this.#picture(node);
    picture.setAttribute("width", String(frame.width * READABLE_SCALE));
    return [element("figure", {}, element("figcaption", {}, path.length ? `In ${path.join(" › ")}` : ""), picture)];
  }
}
