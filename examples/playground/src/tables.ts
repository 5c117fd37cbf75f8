// Parsing tables and sets of items.

import { element } from "../../../src/view/page/dom.js";
import type { ItemSet, ParsingTable } from "./answers";
import { grid, remark } from "./controls";
import { counted } from "./problems";

export function parsingTable({ headings, rows, goto, productions }: ParsingTable) {
  const cell = (entries: string[], column: number) => {
    const made = element(column ? "td" : "th", {}, entries.join("\n"));
    made.classList.toggle("conflict", entries.length > 1);
    made.classList.toggle("goto", column === goto);
    const reductions = entries.filter((entry) => /^r\d+$/.test(entry));
    if (reductions.length) made.title = reductions.map((entry) => productions[Number(entry.slice(1))]).join("\n");
    return made;
  };
  const table = grid(
    headings,
    rows.map((row) => row.map(cell)),
  );
  table.rows[0]?.cells[goto]?.classList.add("goto");
  return table;
}

/** A line above the table, with a button that goes from one conflict to the next. */
export function tableLegend(parser: string, table: HTMLTableElement, isBottomUp: boolean) {
  const conflicts = [...table.querySelectorAll(".conflict")];
  const parts = [remark(`${parser} table${isBottomUp ? ": ACTION, and after the thick line GOTO" : ""}`)];
  if (!conflicts.length) return parts;
  let next = 0;
  const onclick = () => conflicts[next++ % conflicts.length]?.scrollIntoView({ block: "center", inline: "center" });
  return [
    ...parts,
    element("b", { className: "error" }, counted(conflicts.length, "conflict")),
    element("button", { onclick }, "Show the next"),
  ];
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
