// Errors and warnings, as a list under an editor.

import { element } from "../../../src/view/page/dom.js";
import type { Problem, Span } from "./answers";

const MAX_FIX_SHOWN = 30;

/** The editor that a problem is in. */
export interface Place {
  goTo(span: Span): void;
  apply(fix: Span & { text: string }): void;
}

/** A message, with what it has in backticks set as code. */
function withCode(message: string) {
  const parts = message.split("`");
  if (parts.length % 2 === 0) return [message];
  return parts.map((part, place) => (place % 2 ? element("code", {}, part) : part));
}

export function explanation({ message, notes }: Problem) {
  // An indented note is a line of a drawing.
  const note = (text: string) =>
    text.startsWith("  ") ? element("pre", {}, text) : element("p", { className: "note" }, ...withCode(text));
  return [element("p", {}, ...withCode(message)), ...notes.map(note)];
}

export function fixLabel({ start, end, text }: Span & { text: string }) {
  if (!text.trim()) return "Remove it";
  if (text.includes("\n") || text.length > MAX_FIX_SHOWN) return "Rewrite it";
  return `${start === end ? "Insert" : "Write"} ${text.trim()}`;
}

export function problemRow(problem: Problem, place: Place, title: string = problem.severity) {
  const { severity, code, line, fix, elsewhere } = problem;
  const heading = `${title} ${code}, line ${line}${elsewhere ? ` of the ${elsewhere}` : ""}`;
  const link = elsewhere
    ? element("b", {}, heading)
    : element("button", { className: "link", onclick: () => place.goTo(problem) }, heading);
  const row = element("div", { className: `problem ${severity}` }, link);
  if (fix && !elsewhere)
    row.append(element("button", { className: "fix", onclick: () => place.apply(fix) }, fixLabel(fix)));
  row.append(...explanation(problem));
  return row;
}

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function summary(problems: Problem[]) {
  const errors = problems.filter((problem) => problem.severity === "error").length;
  const warnings = problems.length - errors;
  const parts = [errors && counted(errors, "error"), warnings && counted(warnings, "warning")].filter(Boolean);
  const tone = errors ? "error" : warnings ? "warning" : "good";
  return element("b", { className: tone }, parts.join(", ") || "No errors and no warnings");
}
