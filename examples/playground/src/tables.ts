// Parsing tables and sets of items.

import { element } from "../../../src/view/page/dom.js";
import type { ItemSet, ParsingTable } from "./answers";
import { remark } from "./controls";
import { Grid, grid } from "./grid";
import { counted } from "./problems";

/** Each member has a box, since a member may itself be a brace or a comma. */
export function firstAndFollow(rows: [string, boolean, string[], string[]][]) {
  const set = (members: string[]) =>
    element(
      "td",
      { className: "set" },
      ...(members.length ? members.map((member) => element("code", {}, member)) : ["∅"]),
    );
  return grid(
    ["", "nullable", "FIRST", "FOLLOW"],
    rows.map(([name, isNullable, first, follow]) => [name, isNullable ? "yes" : "no", set(first), set(follow)]),
  );
}

/** The table, and a line for above it with a button that goes from one conflict to the next. */
export function parsingTable({ headings, rows, goto, productions }: ParsingTable, parser: string, isBottomUp: boolean) {
  const conflicts: [row: number, cell: HTMLElement][] = [];
  const cell = (entries: string[], row: number, column: number) => {
    if (!entries.length && column !== goto) return "";
    const made = element(column ? "td" : "th", {}, entries.join("\n"));
    made.classList.toggle("conflict", entries.length > 1);
    made.classList.toggle("goto", column === goto);
    if (entries.length > 1) conflicts.push([row, made]);
    const numbers = entries.map((entry) => (isBottomUp ? Number(/^r(\d+)$/.exec(entry)?.[1]) : Number(entry) - 1));
    if (column) made.title = numbers.flatMap((number) => productions[number] ?? []).join("\n");
    return made;
  };
  const drawn = new Grid(
    headings,
    rows.map((cells, row) => cells.map((entries, column) => cell(entries, row, column))),
  );
  drawn.table.rows[0]?.cells[goto]?.classList.add("goto");

  const legend: HTMLElement[] = [
    remark(`${parser} table${isBottomUp ? ": ACTION, and after the thick line GOTO" : ""}`),
  ];
  let next = 0;
  const onclick = () => {
    const [row = 0, conflict] = conflicts[next++ % conflicts.length] ?? [];
    drawn.drawUpTo(row);
    conflict?.scrollIntoView({ block: "center", inline: "center" });
  };
  if (conflicts.length) {
    legend.push(element("b", { className: "error" }, counted(conflicts.length, "conflict")));
    legend.push(element("button", { onclick }, "Show the next"));
  }
  return { table: drawn.table, legend };
}

export function itemSet({ number, items, kernel, moves, conflicts }: ItemSet, goTo: (state: number) => void) {
  const heading = element(
    "summary",
    {},
    element("b", {}, `I${number}`),
    ...conflicts.map((text) => element("b", { className: "error" }, text)),
  );
  heading.append(element("pre", {}, items.slice(0, kernel).join("\n")));
  const move = ([symbol, target]: [string, number]) =>
    element("button", { onclick: () => goTo(target) }, `${symbol} → I${target}`);
  const closure = element("pre", { className: "none" }, items.slice(kernel).join("\n"));
  const set = element("details", { className: "items" }, heading, closure, element("p", {}, ...moves.map(move)));
  set.dataset.state = String(number);
  return set;
}
