// Stepping through a parse, and the tree and the derivation that it gives.

import { element, find } from "../../../src/view/page/dom.js";
import type { Parse } from "./answers";
import { Diagram, remark, Tabs } from "./controls";
import type { Editor } from "./editor";
import { grid } from "./grid";
import { Stepper } from "./stepper";
import type { Store } from "./work";

export class ParseView {
  #parse?: Parse;
  #stepper: Stepper;
  #tree: Diagram;
  #root: HTMLElement;
  #views: Tabs;

  /** `editor` has the text that is parsed. `ask` gets the moves around a step. */
  constructor(
    id: string,
    private store: Store,
    editor: Editor,
    ask: (step: number) => void,
  ) {
    this.#root = find(`#${id}`);
    this.#root.append(find("#parse-view", HTMLTemplateElement).content.cloneNode(true));
    this.#part("tree").id = `${id}-tree`;
    this.#tree = new Diagram(this.#part("tree"));
    this.#views = new Tabs(this.#part("tabs"), this.#root, (parseView) => store.set({ parseView }));
    const showMove = (place: number) => {
      const move = this.#parse?.moves[place];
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
    };
    this.#stepper = new Stepper(this.#part("stepper"), showMove, ask);
  }

  #part(name: string) {
    return find(`#${this.#root.id} [data-part="${name}"]`);
  }

  show(parse: Parse | undefined, otherwise: string) {
    this.#parse = parse;
    this.#views.choose(this.store.work.parseView);
    const rows = parse?.moves.map((move, place) => [String(parse.page.start + place + 1), ...move.cells]) ?? [];
    const table = grid(["", "Stack", "Input", "Action"], rows);
    this.#part("moves").replaceChildren(parse ? table : remark(otherwise));
    this.#part("parser").textContent = parse ? `${parse.parser} parser` : "";
    this.#stepper.load(parse?.page, table);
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
