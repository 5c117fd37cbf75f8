// Stepping through a parse, and the tree and the derivation that it gives.

import { element, find } from "../../../src/view/page/dom.js";
import type { Parse } from "./answers";
import { Diagram, grid, remark, Stepper, Tabs } from "./controls";
import type { Editor } from "./editor";

export class ParseView {
  #parse?: Parse;
  #stepper: Stepper;
  #tree: Diagram;
  #root: HTMLElement;

  /** `editor` has the text that is parsed. */
  constructor(id: string, editor: Editor) {
    this.#root = find(`#${id}`);
    this.#root.append(find("#parse-view", HTMLTemplateElement).content.cloneNode(true));
    this.#part("tree").id = `${id}-tree`;
    this.#tree = new Diagram(this.#part("tree"));
    new Tabs(this.#part("tabs"), this.#root, () => this.show(this.#parse, ""));
    this.#stepper = new Stepper(this.#part("stepper"), (step) => {
      const move = this.#parse?.moves[step];
      const [stack = "", input = "", action = ""] = move?.cells ?? [];
      this.#part("stack").textContent = stack;
      this.#part("input").textContent = input;
      this.#part("action").textContent = action;
      this.#part("action").dataset.action = action;
      if (move)
        editor.highlight(
          [[move.start, move.end, "chosen"]],
          this.#root.contains(document.activeElement) ? move : undefined,
        );
    });
  }

  #part(name: string) {
    return find(`#${this.#root.id} [data-part="${name}"]`);
  }

  show(parse: Parse | undefined, otherwise: string) {
    this.#parse = parse;
    const rows = parse?.moves.map((move, step) => [String(step + 1), ...move.cells]) ?? [];
    const table = grid(["", "Stack", "Input", "Action"], rows);
    this.#part("moves").replaceChildren(parse ? table : remark(otherwise));
    this.#part("parser").textContent = parse ? `${parse.parser} parser` : "";
    this.#stepper.load(rows.length, table);
    this.#tree.show(parse?.tree, parse ? "This tree is too large to draw." : otherwise);

    const forms = parse?.forms?.map((form, step) => `${step ? "⇒" : " "} ${form || "ε"}\n`).join("");
    const lack = parse?.forms
      ? "A bottom-up parser gives a derivation only if it accepts."
      : "This derivation is too long to show.";
    const derivation = forms
      ? [remark(`The ${parse?.order} derivation`), element("pre", {}, forms)]
      : [remark(parse ? lack : otherwise)];
    this.#part("forms").replaceChildren(...derivation);
  }
}
