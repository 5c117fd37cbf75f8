// A CodeMirror editor for one field of the work. Its colours and messages come from the library.

import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  insertNewlineKeepIndent,
  invertedEffects,
  isolateHistory,
} from "@codemirror/commands";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics, setDiagnosticsEffect } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, StateEffect, StateField, type Transaction } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { element } from "../../../src/view/page/dom.js";
import type { Colour, Problem, Span } from "./answers";
import { Offsets } from "./offsets";
import { explanation, fixLabel } from "./problems";
import { type Change, companionsOf, type Field, partOf, type Store, type Work } from "./work";

export interface Settings {
  field: Field;
  label: string;
  isOneLine?: boolean;
  hint?: string;
}

/** Decorations that move with the text until new ones are set. */
function layer() {
  const set = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, change) => change.effects.findLast((effect) => effect.is(set))?.value ?? marks.map(change.changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  return { set, field };
}

const colours = layer();
const highlights = layer();
const setFields = StateEffect.define<{ from: Partial<Work>; to: Partial<Work> }>();

const undoFields = invertedEffects.of(({ effects }) =>
  effects.filter((effect) => effect.is(setFields)).map(({ value }) => setFields.of({ from: value.to, to: value.from })),
);

/** A blank after a word starts a new step of undo. */
function joinsLastStep(change: Transaction, isAdjacent: boolean) {
  let endsWord = false;
  change.changes.iterChanges((from, _to, _newFrom, _newTo, inserted) => {
    endsWord ||= /^\s/.test(inserted.toString()) && /\S/.test(change.startState.sliceDoc(Math.max(0, from - 1), from));
  });
  return isAdjacent && !endsWord;
}

/** Pasting over text, or deleting most of it, may lose something that the student wants back. */
function kindOf(update: ViewUpdate): Change {
  let deleted = 0;
  update.changes.iterChangedRanges((from, to) => {
    deleted += to - from;
  });
  const isPaste = update.transactions.some((change) => change.isUserEvent("input.paste"));
  const isMost = deleted > 1 && deleted > update.startState.doc.length / 2;
  return isMost || (isPaste && deleted > 0) ? "replacement" : "edit";
}

/** Text that is copied from a page or a terminal often brings its line end along. */
const withoutLineEnds = EditorView.clipboardInputFilter.of((text) => text.replace(/^[\r\n]+|[\r\n]+$/g, ""));

const forManyLines = [lineNumbers(), lintGutter(), search({ top: true }), keymap.of([indentWithTab, ...searchKeymap])];

const styles = new Map<string, Decoration>();

function styleFor(name: string) {
  const style = styles.get(name) ?? Decoration.mark({ class: name });
  styles.set(name, style);
  return style;
}

export class Editor {
  readonly view: EditorView;
  /** Is called when the user moves the caret. After a click, `side` says where in the character it was. */
  onCaret?: (side?: "before" | "after") => void;
  /** Is called when the user has typed or pasted. */
  onTyped?: (before: string, change: Change) => void;
  /** The text that the library last answered about. */
  #checked = "";
  #offsets = new Offsets("");

  constructor(
    parent: HTMLElement,
    private store: Store,
    private settings: Settings,
  ) {
    const { field, label, isOneLine, hint } = settings;
    const extensions = [
      history({ joinToEvent: joinsLastStep, newGroupDelay: 2000 }),
      undoFields,
      keymap.of([
        { key: "Enter", run: isOneLine ? () => true : insertNewlineKeepIndent },
        { key: "Mod-Enter", run: () => true },
      ]),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      isOneLine ? [EditorView.lineWrapping, withoutLineEnds] : forManyLines,
      colours.field,
      highlights.field,
      placeholder(hint ?? ""),
      EditorState.tabSize.of(4),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of((update) => this.#updated(update)),
      EditorView.domEventHandlers({ click: (event) => this.#clicked(event) }),
    ];
    this.view = new EditorView({ parent, doc: store.work[field], extensions });
    store.set({ [field]: this.text });
    store.listen((changed, before) => changed.has(field) && this.#replace(before));
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Whether the places that the library gave still hold. */
  get isChecked() {
    return this.#checked === this.text;
  }

  /** In bytes. */
  get caret() {
    return this.#offsets.toBytes(this.view.state.selection.main.head);
  }

  /** Takes the library's answer about the text as it is now. */
  show(coloured: Colour[], problems: Problem[]) {
    this.#checked = this.text;
    this.#offsets = new Offsets(this.#checked);
    this.view.dispatch(
      { effects: [colours.set.of(this.#decorations(coloured)), highlights.set.of(Decoration.none)] },
      this.#underlines(problems),
    );
  }

  underline(problems: Problem[]) {
    if (this.isChecked) this.view.dispatch(this.#underlines(problems));
  }

  highlight(marks: Colour[], scrollTo?: Span) {
    if (!this.isChecked) return;
    const effects: StateEffect<unknown>[] = [highlights.set.of(this.#decorations(marks))];
    if (scrollTo) this.#scrollTo(scrollTo);
    this.view.dispatch({ effects });
  }

  moveCaret(span: Span) {
    if (!this.isChecked) return;
    this.view.dispatch({ selection: { anchor: this.#range(span).from } });
    this.#scrollTo(span);
  }

  goTo(span: Span) {
    if (!this.isChecked) return;
    const { from, to } = this.#range(span);
    this.view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    this.view.focus();
  }

  apply(fix: Span & { text: string }) {
    if (!this.isChecked) return;
    const { from, to } = this.#range(fix);
    const selection = { anchor: from + fix.text.length };
    this.view.dispatch({
      changes: { from, to, insert: fix.text },
      selection,
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
    this.view.focus();
  }

  #range({ start, end }: Span) {
    return { from: this.#offsets.toUnits(start), to: this.#offsets.toUnits(end) };
  }

  /** Only the editor scrolls. On a phone, the page would otherwise jump away from what was tapped. */
  #scrollTo(span: Span) {
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(this.#range(span).from);
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight) {
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
    }
  }

  #decorations(marks: Colour[]) {
    const ranges = [];
    for (const [start, end, style] of marks) {
      const { from, to } = this.#range({ start, end });
      if (from < to) ranges.push(styleFor(style).range(from, to));
    }
    return Decoration.set(ranges, true);
  }

  #underlines(problems: Problem[]) {
    const diagnostic = (problem: Problem): Diagnostic => {
      const { fix, severity, message } = problem;
      const renderMessage = () => element("div", {}, ...explanation(problem));
      const actions = fix ? [{ name: fixLabel(fix), apply: () => this.apply(fix) }] : [];
      return { ...this.#range(problem), severity, message, renderMessage, actions };
    };
    return setDiagnostics(this.view.state, problems.filter((problem) => !problem.elsewhere).map(diagnostic));
  }

  /** The field has been changed from outside, as by a sample. That is one step of undo. */
  #replace(before: Work) {
    const { work } = this.store;
    const { field } = this.settings;
    if (work[field] === this.text) return;
    // These were replaced together with the text, so undo brings them back too.
    const companions = companionsOf(field);
    const replaced = setFields.of({ from: partOf(before, companions), to: partOf(work, companions) });
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: work[field] },
      selection: { anchor: 0 },
      effects: [replaced, setDiagnosticsEffect.of([])],
      annotations: isolateHistory.of("full"),
    });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  #updated(update: ViewUpdate) {
    const effects = update.transactions.flatMap((change) => change.effects).filter((effect) => effect.is(setFields));
    if (update.docChanged) {
      const changes = Object.assign({ [this.settings.field]: this.text }, ...effects.map((effect) => effect.value.to));
      this.store.set(changes, kindOf(update));
      const isTyped = update.transactions.some((change) => change.isUserEvent("input") || change.isUserEvent("delete"));
      if (isTyped) this.onTyped?.(update.startState.doc.toString(), kindOf(update));
    } else if (
      update.transactions.some((change) => change.isUserEvent("select") && !change.isUserEvent("select.pointer"))
    ) {
      this.onCaret?.();
    }
  }

  #clicked(event: MouseEvent) {
    const caret = this.view.coordsAtPos(this.view.state.selection.main.head);
    this.onCaret?.(caret && event.clientX < caret.left ? "before" : "after");
  }
}
