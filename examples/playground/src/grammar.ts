// The Grammar tab.

import { element, find, reveal } from "../../../src/view/page/dom.js";
import type { Checked, DrawnAutomaton, Failure, GrammarAnswer, ItemSet, Parser, Verdict } from "./answers";
import { Diagram, remark, Tabs } from "./controls";
import { Editor } from "./editor";
import { grid } from "./grid";
import type { Checker } from "./library";
import { ParseView } from "./parse";
import { problemRow, summary } from "./problems";
import { firstAndFollow, itemSet, parsingTable } from "./tables";
import type { Store, Work } from "./work";

/** With no more states than this, every set of items starts open. */
const FEW_STATES = 16;

const READINGS = {
  notation: {
    says: "Brackets without quotes are read as EBNF: ( ) groups, [ ] is optional and { } repeats.",
    other: "terminals",
    button: "Read them as terminals",
  },
  terminals: {
    says: "Brackets are read as terminals, which the parsed text must contain.",
    other: "notation",
    button: "Read them as EBNF",
  },
};

const parserLineOf = (grammar: string) => /^\s*%parser\b.*/m.exec(grammar)?.[0].trim();

export class GrammarTab {
  #grammar: Editor;
  #spec: Editor;
  #sentence: Editor;
  #parse: ParseView;
  #views = new Tabs(find("#grammar-views"), find("#grammar-result"), (grammarView) => this.store.set({ grammarView }));
  #parser = find("#parser", HTMLSelectElement);
  #diagram = new Diagram(find("#lr-picture"));
  #stateBox = find("#state", HTMLInputElement);
  /** By state, whether the user has opened or closed its set of items. */
  #isOpen = new Map<number, boolean>();
  #drawn?: DrawnAutomaton;

  constructor(
    private store: Store,
    private checker: Checker,
    replace: (changes: Partial<Work>, what: string) => void,
  ) {
    this.#grammar = new Editor(find("#grammar"), store, { field: "grammar", label: "Grammar" });
    const hint = "Optional: a spec or a flex file";
    this.#spec = new Editor(find("#spec"), store, { field: "spec", label: "Scanner", hint });
    this.#sentence = new Editor(find("#sentence"), store, {
      field: "sentence",
      label: "Text to parse",
      hint: "Text to parse",
    });
    this.#parse = new ParseView("grammar-parse", store, this.#sentence, (step) => this.refresh(step));
    // A parser that was chosen for one grammar does not overrule what the next one says.
    this.#grammar.onTyped = (before, change) => {
      if (change === "replacement" || parserLineOf(before) !== parserLineOf(store.work.grammar))
        store.set({ parser: "" });
    };
    find("#tables").addEventListener("forget", () => {
      this.#isOpen.clear();
      this.#stateBox.valueAsNumber = 0;
    });
    store.bind("parser", this.#parser);
    find("#drop-spec").onclick = () => replace({ spec: "" }, "The scanner was removed.");
    this.#stateBox.oninput = () => this.#chooseState(this.#state);
  }

  get #state() {
    return Math.max(0, Math.min(Math.trunc(this.#stateBox.valueAsNumber) || 0, Number(this.#stateBox.max)));
  }

  refresh(step?: number) {
    const { work } = this.store;
    this.#views.choose(work.grammarView);
    find("#scanner").classList.toggle("unused", !work.spec);
    this.checker.ask<GrammarAnswer>(
      { ...work, task: "grammar", view: this.#views.chosen, state: this.#state, step },
      (answer) => this.#show(answer),
    );
  }

  #show(given: GrammarAnswer | Failure) {
    const answer = "failure" in given ? undefined : given;
    const { grammar = [], spec = [] } = answer?.problems ?? {};
    this.#grammar.show(answer?.colours.grammar ?? [], grammar);
    this.#spec.show(answer?.colours.spec ?? [], spec);
    const verdict =
      "failure" in given ? element("b", { className: "error" }, given.failure) : summary([...grammar, ...spec]);
    find("#grammar-verdict").replaceChildren(verdict);
    find("#grammar-problems").replaceChildren(
      ...grammar.map((problem) => problemRow(problem, this.#grammar)),
      ...spec.map((problem) => problemRow(problem, this.#spec, `scanner's ${problem.severity}`)),
    );
    find("#leftover").hidden = !answer?.isSpecToBlame;
    this.#showReading(answer?.brackets);
    const classes = answer?.classes ?? [];
    find("#classes").replaceChildren(...classes.map((verdict) => this.#classButton(verdict, answer?.parser)));
    this.#showView(answer?.shown ?? undefined, classes.length ? answer?.parser : undefined);
  }

  #showReading(brackets: GrammarAnswer["brackets"]) {
    find("#reading").hidden = !brackets;
    if (!brackets) return;
    const { says, other, button } = READINGS[brackets];
    const onclick = () => this.#grammar.apply({ start: 0, end: 0, text: `%brackets ${other}\n` });
    find("#reading").replaceChildren(`${says} `, element("button", { onclick }, button));
  }

  #classButton({ parser, isMember, name, answer, detail }: Verdict, current?: Parser) {
    const onclick = () => {
      this.store.set({ parser });
      this.#parser.focus();
    };
    return element(
      "button",
      { ariaPressed: String(parser === current), onclick },
      `${name}: `,
      element("b", { className: isMember ? "good" : "error" }, answer),
      element("small", {}, detail || " "),
    );
  }

  #showView(shown: NonNullable<GrammarAnswer["shown"]> | undefined, parser?: Parser) {
    const view = this.#views.chosen;
    const lacksStates = parser === "ll" && (view === "items" || view === "automaton");
    const lack = lacksStates
      ? "An LL(1) parser has no states. Choose an LR parser above."
      : "Mend the errors in the grammar first.";
    if (view === "parse") return this.#showParse(shown && "tokens" in shown ? shown : undefined, lack);
    if (view === "automaton") return this.#showAutomaton(shown && "drawn" in shown ? shown : undefined, lack);

    const pane = find("#tables");
    const legend = find("#legend");
    legend.replaceChildren();
    find("#productions").replaceChildren();
    if (!shown) {
      pane.replaceChildren(remark(lack));
    } else if ("sets" in shown) {
      pane.replaceChildren(firstAndFollow(shown.sets));
      if (shown.parts.length)
        pane.append(
          remark("In the tables, each bracketed part is a production of its own:"),
          grid(["", "stands for"], shown.parts),
        );
    } else if ("rows" in shown) {
      const name = [...this.#parser.options].find((option) => option.value === parser)?.text ?? "";
      const drawn = parsingTable(shown, name, parser !== "ll");
      pane.replaceChildren(drawn.table);
      legend.append(...drawn.legend);
      const first = parser === "ll" ? 1 : 0;
      find("#productions").append(
        ...shown.productions.map((text, number) => element("pre", {}, element("b", {}, `${first + number} `), text)),
      );
    } else if ("states" in shown && shown.states) {
      this.#showItems(shown.states);
    } else {
      pane.replaceChildren(remark("This is too large for a browser. The command line can print it."));
    }
  }

  #showItems(states: ItemSet[]) {
    const goTo = (state: number) => {
      const set = sets[state];
      if (set) set.open = true;
      reveal(set);
      set?.querySelector("summary")?.focus();
    };
    const sets = states.map((state) => itemSet(state, goTo));
    for (const [state, set] of sets.entries()) {
      set.open = this.#isOpen.get(state) ?? states.length <= FEW_STATES;
      set.querySelector("summary")?.addEventListener("click", () => this.#isOpen.set(state, !set.open));
    }
    const setAll = (open: boolean) => () => {
      for (const [state, set] of sets.entries()) {
        set.open = open;
        this.#isOpen.set(state, open);
      }
    };
    const buttons = [
      element("button", { onclick: setAll(true) }, "Open all"),
      element("button", { onclick: setAll(false) }, "Close all"),
    ];
    find("#legend").append(remark("Each state shows its kernel. Open it for its closure and its moves."), ...buttons);
    find("#tables").replaceChildren(element("div", { className: "sets" }, ...sets));
  }

  #showAutomaton(drawn: DrawnAutomaton | undefined, lack: string) {
    this.#drawn = drawn;
    this.#diagram.show(drawn?.picture, drawn ? "This state has too many arrows to draw." : lack);
    this.#stateBox.max = String((drawn?.count ?? 1) - 1);
    const isPart = drawn && !drawn.isWhole;
    find("#extent").textContent = isPart
      ? `All ${drawn.count} states are too many to draw, so this is one state with its neighbours.`
      : "Click a state to see its items.";
    for (const [place, { number }] of drawn?.drawn.entries() ?? []) {
      this.#diagram.states[place]?.addEventListener("click", () => this.#chooseState(number));
    }
    this.#showState();
  }

  #chooseState(state: number) {
    if (document.activeElement !== this.#stateBox) this.#stateBox.valueAsNumber = state;
    if (this.#drawn?.isWhole) this.#showState();
    else this.refresh();
  }

  #showState() {
    const place = this.#drawn?.drawn.findIndex(({ number }) => number === this.#state) ?? -1;
    const state = this.#drawn?.drawn[place];
    this.#diagram.mark([[place]]);
    find("#chosen-state").replaceChildren(
      state
        ? Object.assign(
            itemSet(state, (target) => this.#chooseState(target)),
            { open: true },
          )
        : "",
    );
  }

  #showParse(checked: Checked | undefined, lack: string) {
    const problems = [...(checked?.problems ?? []), ...(checked?.caveats ?? [])];
    this.#sentence.show(checked?.tokens ?? [], problems);
    find("#sentence-problems").replaceChildren(...problems.map((problem) => problemRow(problem, this.#sentence)));
    this.#parse.show(checked?.parse, lack);
  }
}
