// Links that carry the work. It travels after the `#`, which a browser sends to no server.

import { find } from "../../../src/view/page/dom.js";
import { fieldsOf, type Work } from "./work";

const address = () => location.href.split("#")[0] ?? "";

/** The work in the address, which is then taken out, so that a reload does not bring it back over later edits. */
export function takeLink(): Partial<Work> | undefined {
  const given = new URLSearchParams(location.hash.slice(1));
  const work = fieldsOf((field) => given.get(field));
  if (!Object.keys(work).length) return undefined;
  history.replaceState(history.state, "", address());
  return work;
}

/** Says whether it could. If not, the link is shown to be copied by hand. */
export async function copyLink(work: Work) {
  const box = find("#link", HTMLInputElement);
  box.value = `${address()}#${new URLSearchParams(work)}`;
  try {
    await navigator.clipboard.writeText(box.value);
    return true;
  } catch {
    find("#copying", HTMLDialogElement).showModal();
    box.select();
    return false;
  }
}
