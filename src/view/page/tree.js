// The tree: an outline that folds, and a picture of as much as fits. tinyc has worked out each node's place.

const MAX_DRAWN = 120;
const MAX_DRAWN_UNASKED = 40;
const SMALLEST_SCALE = 0.62;
const NODE = { halfHeight: 15, role: 16, margin: 8 };

// Gives each node its parent, its place in the picture, and the place of the first node after its subtree.
function linkTree(nodes) {
  const ancestors = [];
  for (const node of nodes) {
    [node.depth, node.x, node.y, node.radius] = node.element.getAttribute("data-place").split(" ").map(Number);
    ancestors.splice(node.depth).forEach((ended) => (ended.after = node.place));
    node.parent = ancestors.at(-1);
    node.after = nodes.length;
    ancestors.push(node);
  }
}

const subtree = (node) => panes.tree.slice(node.place, node.after);

function fold(node, isFolded) {
  if (node.after === node.place + 1) return;
  node.isFolded = isFolded;
  node.element.classList.toggle("folded", isFolded);
  for (const inner of subtree(node).slice(1)) inner.element.hidden = inner.parent.element.hidden || Boolean(inner.parent.isFolded);
}

function unfoldTo(node) {
  for (let outer = node.parent; outer; outer = outer.parent) if (outer.isFolded) fold(outer, false);
}

function frameOf(nodes) {
  const left = Math.min(...nodes.map((node) => node.x - node.radius)) - NODE.margin;
  const right = Math.max(...nodes.map((node) => node.x + node.radius)) + NODE.margin;
  const top = nodes[0].y - NODE.halfHeight - NODE.margin;
  const bottom = Math.max(...nodes.map((node) => node.y)) + NODE.halfHeight + NODE.margin;
  return { left, top, width: right - left, height: bottom - top };
}

function shape(parent, name, attributes, text = "") {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.textContent = text;
  return element;
}

// Draws the largest subtree around the chosen node that fits, or else the chosen one, to be scrolled.
function draw() {
  const pane = document.querySelector("#picture .pane");
  const chosen = current.tree ?? panes.tree[0];
  if (!chosen) return pane.replaceChildren();
  const scaleFor = ({ width, height }) => Math.min(1, (pane.clientWidth - 20) / width, (pane.clientHeight - 14) / height);
  const fits = (node) => node.after - node.place <= MAX_DRAWN && scaleFor(frameOf(subtree(node))) >= SMALLEST_SCALE;
  let root = chosen;
  while (root.parent && fits(root.parent)) root = root.parent;
  const isDrawn = fits(root) || root.after - root.place <= (current.tree ? MAX_DRAWN : MAX_DRAWN_UNASKED);
  byId("picture").classList.toggle("undrawn", !isDrawn);
  if (!isDrawn) return pane.replaceChildren("This is too large to draw. Choose a statement or an expression in the tree.");

  const nodes = subtree(root);
  const frame = frameOf(nodes);
  const scale = Math.max(SMALLEST_SCALE, scaleFor(frame));
  pane.replaceChildren();
  const picture = shape(pane, "svg", { viewBox: Object.values(frame).join(" "), width: frame.width * scale });
  for (const node of nodes) {
    const { x, y, radius, element, parent } = node;
    const role = element.querySelector("small")?.textContent.replace(/:$/, "");
    const top = y - NODE.halfHeight;
    if (node !== root) shape(picture, "line", { x1: parent.x, y1: parent.y + NODE.halfHeight, x2: x, y2: top - (role ? NODE.role : 0) });
    if (node !== root && role) shape(picture, "text", { x, y: top - 4, class: "role" }, role);
    const isOval = element.matches(".Oval");
    const style = `${isOval ? "oval" : "box"} ${node === current.tree ? "here" : ""}`;
    const box = { x: x - radius, y: top, width: 2 * radius, height: 2 * NODE.halfHeight, rx: isOval ? NODE.halfHeight : 2, class: style };
    shape(picture, "rect", box).addEventListener("click", () => choose(node));
    shape(picture, "text", { x, y: y + 5 }, element.getAttribute("aria-label"));
  }
  pane.scrollLeft = (root.x - frame.left) * scale - pane.clientWidth / 2;
}

addEventListener("resize", draw);
