// Saving a text as a file, and opening one.

import { element } from "../../../src/view/page/dom.js";
import { type Field, fieldsOf, type Work } from "./work";

const EXTENSIONS: Record<string, string | undefined> = {
  tiny: "tny",
  "tiny+": "tnyp",
  cminus: "cm",
  pl0: "pl0",
  pascal: "pas",
  iso: "pas",
};
const MAX_FILE_BYTES = 1_000_000;
/** What a decoder writes for bytes that it does not understand. */
const REPLACEMENT_CHARACTER = "\uFFFD";

function nameFor(work: Work, field: Field) {
  if (field === "grammar") return /^%%/m.test(work.grammar) ? "grammar.y" : "grammar.ebnf";
  if (field === "spec") return "scanner.lex";
  if (field === "pattern") return "pattern.txt";
  return `program.${EXTENSIONS[work.language] ?? "txt"}`;
}

export function saveFile(work: Work, field: Field) {
  const href = URL.createObjectURL(new Blob([work[field]], { type: "application/octet-stream" }));
  element("a", { href, download: nameFor(work, field) }).click();
}

/** Unlike `file.text()`, this obeys the mark at the start of a file in UTF-16. */
function textOf(file: File) {
  return new Promise<unknown>((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(reader.result);
    reader.readAsText(file);
  });
}

/** The changes that put the file in the chosen tab, or the reason why it cannot be opened. */
export async function readFile(file: File, work: Work): Promise<Partial<Work> | string> {
  if (file.size > MAX_FILE_BYTES) return `${file.name} is larger than 1 MB, which is too much for the playground.`;
  const text = await textOf(file);
  if (typeof text !== "string") return `${file.name} could not be read.`;
  if (text.includes(REPLACEMENT_CHARACTER) || text.includes("\0"))
    return `${file.name} is not text in UTF-8. Save it as UTF-8, or paste it.`;

  const extension = file.name.toLowerCase().split(".").at(-1);
  const given: Partial<Work> = {};
  if (work.tab === "pattern") {
    given.pattern = text.replace(/[\r\n]+$/, "");
  } else if (work.tab === "grammar" && (extension === "lex" || extension === "l")) {
    given.spec = text;
  } else if (work.tab === "grammar") {
    given.grammar = text;
    given.parser = "";
  } else {
    given.editor = text;
    given.language = [work.language, ...Object.keys(EXTENSIONS)].find((name) => EXTENSIONS[name] === extension);
  }
  return fieldsOf((field) => given[field]);
}
