// All that the student has typed or chosen. Its names are those of a link's fields, which never change.

export const FIRST_WORK = {
  tab: "program",
  language: "tiny",
  allow: "",
  editor: "",
  input: "",
  grammar: "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n\n%parser slr\n",
  spec: "",
  parser: "",
  sentence: "id + id * id",
  pattern: "(a|b)*abb",
  text: "ababb",
  programView: "tree",
  grammarView: "table",
  patternView: "nfa",
  parseView: "moves",
};

export type Work = typeof FIRST_WORK;
export type Field = keyof Work;
/** An edit goes on with a text. A replacement, such as a sample or a paste over it, puts another in its place. */
export type Change = "edit" | "replacement";
type Listener = (changed: Set<Field>, before: Work, change: Change) => void;

export const FIELDS = Object.keys(FIRST_WORK) as Field[];

/** By tab, its fields. The first holds its main text. */
export const FIELDS_OF: Record<string, Field[] | undefined> = {
  program: ["editor", "language", "allow", "input"],
  grammar: ["grammar", "spec", "parser", "sentence"],
  pattern: ["pattern", "text"],
};

/** By tab, the field that holds its chosen view. */
export const VIEW_OF: Record<string, Field | undefined> = {
  program: "programView",
  grammar: "grammarView",
  pattern: "patternView",
};

/** The fields that belong with a tab's main text. Any other field has none. */
export function companionsOf(field: Field): Field[] {
  return (
    Object.values(FIELDS_OF)
      .find((fields) => fields?.[0] === field)
      ?.slice(1) ?? []
  );
}

export function partOf(work: Work, fields: Field[]): Partial<Work> {
  return Object.fromEntries(fields.map((field) => [field, work[field]]));
}

/** The fields that `given` has, whatever else it holds. Their line ends become those of the editors. */
export function fieldsOf(given: (field: Field) => unknown): Partial<Work> {
  const work: Partial<Work> = {};
  for (const field of FIELDS) {
    const value = given(field);
    if (typeof value === "string") work[field] = value.replace(/\r\n?/g, "\n");
  }
  return work;
}

export class Store {
  #listeners: Listener[] = [];

  constructor(public work: Work) {}

  listen(listener: Listener) {
    this.#listeners.push(listener);
  }

  set(changes: Partial<Work>, change: Change = "edit") {
    const before = this.work;
    this.work = { ...before, ...changes };
    const changed = new Set(FIELDS.filter((field) => this.work[field] !== before[field]));
    if (changed.size > 0) for (const listener of this.#listeners) listener(changed, before, change);
  }

  /** Keeps a control and its field equal. A list that lacks the field's value goes back to its first choice. */
  bind(field: Field, control: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement) {
    const show = () => {
      if (control.value !== this.work[field]) control.value = this.work[field];
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0) {
        control.selectedIndex = 0;
        this.set({ [field]: control.value });
      }
    };
    show();
    this.listen(show);
    control.addEventListener("input", () => this.set({ [field]: control.value }));
  }
}
