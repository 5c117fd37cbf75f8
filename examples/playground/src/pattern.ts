// The Pattern tab.

import { element, find } from "../../../src/view/page/dom.js";
import type { Failure, PatternAnswer } from "./answers";
import { Diagram, remark, Tabs } from "./controls";
import { Editor } from "./editor";
import { grid } from "./grid";
import type { Checker } from "./library";
import { counted, problemRow } from "./problems";
import { Stepper } from "./stepper";
import type { Store } from "./work";

/** What is marked in the picture, in the views that show an algorithm. */
const ALGORITHMS: Record<string, string | undefined> = {
  subsets: "The NFA, with this step's ε-closure marked.",
  partitions: "The DFA, with a colour for each group of states.",
};

export class PatternTab {
  #editor: Editor;
  #views = new Tabs(find("#pattern-views"), find("#pattern-tab"), (patternView) => this.store.set({ patternView }));
  #diagram = new Diagram(find("#automaton"));
  #stepper = new Stepper(
    find("#pattern-stepper"),
    (place) => this.#showStep(place),
    (step) => this.refresh(step),
  );
  #marks: number[][][] = [];

  constructor(
    private store: Store,
    private checker: Checker,
  ) {
    this.#editor = new Editor(find("#pattern"), store, { field: "pattern", label: "Pattern", isOneLine: true });
    store.bind("text", find("#text", HTMLInputElement));
  }

  refresh(step?: number) {
    this.#views.choose(this.store.work.patternView);
    const request = { ...this.store.work, task: "pattern", view: this.#views.chosen, state: 0, step };
    this.checker.ask<PatternAnswer>(request, (answer) => this.#show(answer));
  }

  #show(given: PatternAnswer | Failure) {
    const answer: PatternAnswer = "failure" in given ? { colours: [], problems: [] } : given;
    const { counts, matches } = answer;
    this.#editor.show(answer.colours, answer.problems);
    find("#pattern-problems").replaceChildren(...answer.problems.map((problem) => problemRow(problem, this.#editor)));
    const verdict = element("b", { className: matches ? "good" : "error" }, matches ? "matches" : "does not match");
    find("#matches").replaceChildren(counts ? verdict : "");
    for (const view of ["nfa", "dfa", "minimal"] as const) {
      find(`#pattern-views [value="${view}"] small`).textContent = counts ? counted(counts[view], "state") : "";
    }

    const lack = "failure" in given ? given.failure : "Mend the pattern first.";
    this.#diagram.show(answer.picture, counts ? "This has too many states to draw." : lack);
    const [headings, ...rows] = answer.rows ?? [];
    const table = headings && grid(headings, rows);
    find("#transitions").replaceChildren(table ?? remark(counts ? "This has too many states for a table." : ""));
    this.#marks = answer.marks ?? [];
    this.#stepper.load(answer.page, ALGORITHMS[this.#views.chosen] ? table : undefined);
  }

  #showStep(place: number) {
    const { step } = this.#stepper;
    const groups = this.#marks[place];
    this.#diagram.mark(groups ?? []);
    const characters = [...this.store.work.text];
    const read = element(
      "code",
      {},
      element("span", { className: "chosen" }, characters.slice(0, step).join("")),
      `•${characters.slice(step).join("")}`,
    );
    const outcome = groups?.[0]?.length
      ? " The coloured states are active."
      : " No state is left, so the text is refused.";
    const algorithm = ALGORITHMS[this.#views.chosen];
    find("#caption").replaceChildren(...(!groups ? [] : algorithm ? [algorithm] : ["Reading ", read, outcome]));
  }
}
