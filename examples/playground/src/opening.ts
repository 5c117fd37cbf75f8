// The dialog that opens a file, one of the student's own texts, or a sample.

import { element, find } from "../../../src/view/page/dom.js";
import { readFile } from "./files";
import { SAMPLES } from "./samples";
import type { Saver } from "./saving";
import { isSameText, typedFields } from "./shelf";
import { removeRecord, type Saved } from "./storage";
import { FIELDS_OF, partOf, type Store, type Work } from "./work";

const MAX_PREVIEW = 70;

export function enableOpening(store: Store, saver: Saver, replace: (changes: Partial<Work>, what: string) => void) {
  const dialog = find("#opening", HTMLDialogElement);
  const picker = find("#file", HTMLInputElement);
  const choice = (changes: Partial<Work>, what: string, ...label: (Node | string)[]) => {
    const onclick = () => {
      dialog.close();
      replace(changes, what);
    };
    return element("button", { onclick }, ...label);
  };

  function ownText({ time, work, key }: Saved & { key?: string }) {
    const { tab } = store.work;
    const text =
      typedFields(tab)
        .map((field) => work[field].trim())
        .find(Boolean) ?? "";
    const preview = text.replace(/\s+/g, " ").slice(0, MAX_PREVIEW);
    const isOpen = isSameText(tab, work, store.work);
    const date = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const label = [element("small", {}, isOpen ? "Open now" : date), element("span", {}, preview)];
    const row = element("p", {}, choice(partOf(work, FIELDS_OF[tab] ?? []), "Your earlier work is open.", ...label));
    if (key && !isOpen) {
      const onclick = () => {
        if (!confirm(`Remove this for good?\n\n${preview}`)) return;
        removeRecord(key);
        row.remove();
      };
      row.append(element("button", { className: "remove", onclick }, "Remove"));
    }
    return row;
  }

  function show() {
    const { tab } = store.work;
    const own = saver.texts(tab).map(ownText);
    const parts = own.length ? [element("h2", {}, "Your work"), element("div", { className: "earlier" }, ...own)] : [];
    const groups = Map.groupBy(
      SAMPLES.filter((sample) => sample.tab === tab),
      (sample) => sample.group,
    );
    for (const [group, samples] of groups) {
      const buttons = samples.map(({ name, work }) => choice(work, `${name} is open.`, name));
      parts.push(element("h2", {}, group), element("div", {}, ...buttons));
    }
    find("#choices").replaceChildren(...parts);
    find("#unreadable").textContent = "";
    dialog.showModal();
  }

  picker.onchange = async () => {
    const [file] = picker.files ?? [];
    if (!file) return;
    const opened = await readFile(file, store.work);
    picker.value = "";
    if (typeof opened === "string") return find("#unreadable").replaceChildren(opened);
    dialog.close();
    replace(opened, `${file.name} is open.`);
  };
  for (const button of document.querySelectorAll<HTMLElement>(".open")) button.onclick = show;
}
