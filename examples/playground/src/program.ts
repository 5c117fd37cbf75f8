// The Program tab.

import { element, find } from "../../../src/view/page/dom.js";
import type { Token } from "../../../src/view/page/items.js";
import { type Choice, Linker } from "../../../src/view/page/linker.js";
import type { Colour, Failure, Problem, ProgramAnswer } from "./answers";
import { TreeRows } from "./chunks";
import { remark, Tabs } from "./controls";
import { Editor } from "./editor";
import type { Checker } from "./library";
import { ParseView } from "./parse";
import { problemRow, summary } from "./problems";
import { Runner } from "./running";
import type { Store } from "./work";

/** By language, the kinds of code that it can be translated to. Those are also the languages that can be run. */
const TARGETS: Record<string, string[] | undefined> = {
  tiny: ["tm", "tac"],
  "tiny+": ["tac"],
  cminus: ["tm", "tac"],
  pl0: ["tm", "tac"],
  pascal: ["bytecode"],
  iso: ["bytecode"],
};
const CODE_VIEWS = ["tm", "tac", "bytecode"];
const LINES_IN_CHUNK = 50;
const NO_ANSWER: ProgramAnswer = { tokens: [], problems: [], caveats: [], panes: {} };

export class ProgramTab {
  readonly runner: Runner;
  #editor: Editor;
  #views = new Tabs(find("#program-views"), find("#program-result"), (programView) => this.store.set({ programView }));
  #linker = new Linker(
    (choice) => this.#showChoice(choice),
    (count) => this.#showRead(count),
  );
  #tree = new TreeRows(find("#tree .pane"));
  #parse: ParseView;
  #answer = NO_ANSWER;
  #tokens: Token[] = [];

  constructor(
    private store: Store,
    private checker: Checker,
  ) {
    this.#editor = new Editor(find("#editor"), store, { field: "editor", label: "Program" });
    this.#editor.onCaret = (side) => {
      const token = this.#editor.isChecked ? this.#tokenAtCaret(side) : undefined;
      if (token) this.#linker.choose(token, side !== undefined);
    };
    this.#parse = new ParseView("program-parse", store, this.#editor, (step) => this.refresh(step));
    this.runner = new Runner(store, this.#editor, () => this.#showProblems());
    store.bind("language", find("#language", HTMLSelectElement));
    store.bind("input", find("#input", HTMLTextAreaElement));
    find("#variations").addEventListener("change", () => {
      store.set({
        allow: this.#boxes
          .filter((box) => box.checked)
          .map((box) => box.value)
          .join(","),
      });
    });
  }

  get #boxes() {
    return [...find("#variations").querySelectorAll<HTMLInputElement>(":scope > div:not([hidden]) input")];
  }

  refresh(step?: number) {
    const { work } = this.store;
    const targets = TARGETS[work.language];
    this.#views.offer((view) => !CODE_VIEWS.includes(view) || Boolean(targets?.includes(view)));
    this.#views.choose(work.programView);
    for (const part of ["#run", "#console", "#above-console"]) find(part).hidden = !targets;
    for (const list of find("#variations").querySelectorAll("div"))
      list.hidden = list.dataset.language !== work.language;
    find("#variations").hidden = !this.#boxes.length;
    for (const box of this.#boxes) box.checked = work.allow.split(",").includes(box.value);
    this.checker.ask<ProgramAnswer>({ ...work, task: "program", view: this.#views.chosen, state: 0, step }, (answer) =>
      this.#show(answer),
    );
  }

  #show(given: ProgramAnswer | Failure) {
    const answer = "failure" in given ? NO_ANSWER : given;
    this.#answer = answer;
    this.#editor.show(answer.tokens, this.#problems);
    this.#listProblems();
    if ("failure" in given) find("#verdict").replaceChildren(element("b", { className: "error" }, given.failure));

    for (const pane of ["tokens", "symbols", "chains"]) find(`#${pane} .pane`).innerHTML = answer.panes[pane] ?? "";
    this.#showCode(answer.code);
    this.#tokens = answer.tokens.map(([start, end, , symbol], place) => ({
      pane: "source",
      place,
      start,
      end,
      symbol: symbol ?? undefined,
    }));
    const tree = this.#tree.load(answer.panes.tree ?? "");
    this.#linker.load(this.#tokens, tree, this.#editor.caret > 0 ? this.#tokenAtCaret() : undefined);
    if (this.#views.chosen === "parse") this.#parse.show(answer.parse, "There is nothing to parse.");
  }

  get #problems(): Problem[] {
    const { fault } = this.runner;
    return [...this.#answer.problems, ...this.#answer.caveats, ...(fault ? [fault] : [])];
  }

  #showProblems() {
    const { fault } = this.runner;
    this.#editor.underline(this.#problems);
    this.#listProblems();
    if (fault) this.#editor.highlight([[fault.start, fault.end, "fault"]], fault);
  }

  #listProblems() {
    const problems = [...this.#answer.problems, ...this.#answer.caveats];
    const { fault } = this.runner;
    find("#verdict").replaceChildren(
      fault
        ? element("b", { className: "error" }, `The run ended with a fault on line ${fault.line}`)
        : summary(problems),
    );
    find("#problems").replaceChildren(...problems.map((problem) => problemRow(problem, this.#editor)));
  }

  #showCode(code: ProgramAnswer["code"]) {
    const pane = find("#code .pane");
    pane.replaceChildren(...(code?.problems.map((problem) => problemRow(problem, this.#editor)) ?? []));
    if (code === null) pane.append(remark("A program is translated only when it has no errors."));
    let chunk = pane;
    for (const [number, [start, end, text]] of code?.lines.entries() ?? []) {
      if (number % LINES_IN_CHUNK === 0) chunk = pane.appendChild(element("div", { className: "chunk" }));
      const line = chunk.appendChild(element("pre", { className: text.startsWith("*") ? "none" : "" }, text || " "));
      Object.assign(line.dataset, { start, end });
    }
  }

  /** Between two tokens, a click means the one that it was on, and a key the one that is a word. */
  #tokenAtCaret(side?: "before" | "after") {
    const { caret } = this.#editor;
    const before = this.#tokens.find((token) => token.start < caret && caret <= token.end);
    const after = this.#tokens.find((token) => token.start <= caret && caret < token.end);
    const isWord = before && this.#answer.tokens[before.place]?.[2] !== "Sign";
    const prefersBefore = side ? side === "before" : isWord;
    return prefersBefore ? (before ?? after) : (after ?? before);
  }

  #showChoice({ tokens, uses, declaration, pane }: Choice) {
    const marks = uses.map(
      (use): Colour => [use.start, use.end, use.start === declaration?.start ? "kin declaration" : "kin"],
    );
    const [first] = tokens;
    if (first && pane !== "source") {
      marks.push([first.start, tokens.at(-1)?.end ?? first.end, "chosen"]);
      this.#editor.moveCaret(first);
    }
    this.#editor.highlight(marks);
  }

  #showRead(count: number) {
    const last = this.#tokens[count - 1];
    this.#editor.highlight([[last?.end ?? 0, this.#tokens.at(-1)?.end ?? 0, "unread"]], last);
  }
}
