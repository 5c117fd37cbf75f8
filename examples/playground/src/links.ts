// Links that carry the work. It travels after the `#`, which a browser sends to no server.

import { find } from "../../../src/view/page/dom.js";
import { FIELDS_OF, type Field, fieldsOf, partOf, VIEW_OF, type Work } from "./work";

const address = () => location.href.split("#")[0] ?? "";

/** A link starts with the one and ends with the other, so that a missing end shows. */
const START = "v=2";
const END = "end=1";

function isCutOff(given: URLSearchParams) {
  if (given.has("v")) return !`${given}`.includes(`&${END}`);
  // Version 1 had every field, always in the same order.
  const isVersion1 = [...given.keys()].join().startsWith("tab,language,allow");
  return isVersion1 && !given.has("text");
}

/** The work in the address, which is then taken out, so that a reload does not bring it back over later edits. */
export function takeLink() {
  const given = new URLSearchParams(location.hash.slice(1));
  const work = fieldsOf((field) => given.get(field));
  if (!Object.keys(work).length && !given.has("v")) return undefined;
  history.replaceState(history.state, "", address());
  return { work, isCutOff: isCutOff(given) };
}

/** What is on view, and what that needs. */
function sharedFields(work: Work): Field[] {
  const view = VIEW_OF[work.tab] ?? "programView";
  const isParse = work[view] === "parse";
  const own = (FIELDS_OF[work.tab] ?? []).filter((field) => field !== "sentence" || isParse);
  const fields: Field[] = ["tab", view, ...own];
  if (isParse) fields.push("parseView");
  if (work.tab === "program" && work.language === "own") fields.push("grammar", "spec", "parser");
  return fields;
}

/** Says whether it could. If not, the link is shown to be copied by hand. */
export async function copyLink(work: Work) {
  const box = find("#link", HTMLInputElement);
  box.value = `${address()}#${START}&${new URLSearchParams(partOf(work, sharedFields(work)))}&${END}`;
  try {
    await navigator.clipboard.writeText(box.value);
    return true;
  } catch {
    find("#copying", HTMLDialogElement).showModal();
    box.select();
    return false;
  }
}
