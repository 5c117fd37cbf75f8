// What the library answers. src/playground writes these. Offsets are in bytes of UTF-8.

export interface Span {
  start: number;
  end: number;
}

export interface Problem extends Span {
  severity: "error" | "warning";
  code: string;
  message: string;
  line: number;
  notes: string[];
  fix: (Span & { text: string }) | null;
  /** Set if its place is in the grammar or the scanner, and not in the text that was checked. */
  elsewhere?: string;
}

export type Colour = [start: number, end: number, style: string, symbol?: number | null];

export interface Picture {
  svg: string;
  bodies: [x: number, y: number, halfWidth: number, halfHeight: number][];
}

/** Of `count` steps, those from `start` up to `end` were sent. */
export interface Page {
  count: number;
  chosen: number;
  start: number;
  end: number;
}

export interface Parse {
  parser: string;
  page: Page;
  moves: (Span & { cells: [stack: string, input: string, action: string] })[];
  tree: Picture | null;
  order: string;
  forms: string[] | null;
}

export interface Checked {
  tokens: Colour[];
  problems: Problem[];
  caveats: Problem[];
  parse?: Parse;
}

export interface ProgramAnswer extends Checked {
  /** HTML, in which the library has escaped the user's text. */
  panes: Record<string, string>;
  code?: { lines: [start: number, end: number, text: string][]; problems: Problem[] } | null;
}

export type RunAnswer = { status: number } | { fault: Problem } | { errors: number };

export interface ItemSet {
  number: number;
  items: string[];
  /** How many of the items are the kernel. */
  kernel: number;
  moves: [symbol: string, target: number][];
  conflicts: string[];
}

export interface ParsingTable {
  headings: string[];
  rows: string[][][];
  goto: number;
  productions: string[];
}

export interface DrawnAutomaton {
  picture: Picture | null;
  isWhole: boolean;
  count: number;
  drawn: ItemSet[];
}

export type Parser = "ll" | "lr0" | "slr" | "lalr" | "lr1";

/** Whether a grammar suits one kind of parser. */
export interface Verdict {
  parser: Parser;
  isMember: boolean;
  name: string;
  answer: string;
  detail: string;
}

export interface GrammarAnswer {
  colours: Record<"grammar" | "spec", Colour[]>;
  problems: Record<"grammar" | "spec", Problem[]>;
  isSpecToBlame: boolean;
  /** Left out if the grammar is too broken for any table. */
  classes?: Verdict[];
  parser?: Parser;
  /** How brackets without quotes were read, if the grammar left that open. */
  brackets?: "notation" | "terminals" | null;
  shown?:
    | {
        sets: [name: string, isNullable: boolean, first: string[], follow: string[]][];
        parts: [name: string, text: string][];
      }
    | ParsingTable
    | { tooLarge: number }
    | { states: ItemSet[] | null }
    | DrawnAutomaton
    | Checked
    | null;
}

export interface PatternAnswer {
  colours: Colour[];
  problems: Problem[];
  counts?: Record<"nfa" | "dfa" | "minimal", number>;
  matches?: boolean;
  picture?: Picture | null;
  /** The first has the headings. */
  rows?: string[][] | null;
  /** For each step, the groups of states that it marks. */
  marks?: number[][][] | null;
  page?: Page;
}

/** The library gave no answer, for this reason. */
export interface Failure {
  failure: string;
}
