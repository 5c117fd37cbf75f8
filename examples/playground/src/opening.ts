// The dialog that opens a sample, or work that was replaced or done in another window.

import { element, find } from "../../../src/view/page/dom.js";
import type { Saver } from "./saving";
import { FIELDS_OF, partOf, type Store, type Work } from "./work";

export interface Sample {
  tab: string;
  group: string;
  name: string;
  work: Partial<Work>;
}

export const SAMPLES: Sample[] = JSON.parse(find("#samples").textContent);

const MAX_PREVIEW = 70;

export function enableOpening(store: Store, saver: Saver, replace: (changes: Partial<Work>, what: string) => void) {
  const dialog = find("#opening", HTMLDialogElement);
  const choice = (changes: Partial<Work>, what: string, ...label: (Node | string)[]) => {
    const onclick = () => {
      dialog.close();
      replace(changes, what);
    };
    return element("button", { onclick }, ...label);
  };

  function earlierWork() {
    const fields = FIELDS_OF[store.work.tab] ?? [];
    const seen = new Set([JSON.stringify(partOf(store.work, fields))]);
    const buttons = [];
    for (const { time, work } of saver.earlier) {
      const part = partOf(work, fields);
      if (seen.has(JSON.stringify(part))) continue;
      seen.add(JSON.stringify(part));
      const preview = work[fields[0] ?? "editor"].replace(/\s+/g, " ").slice(0, MAX_PREVIEW);
      const date = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
      buttons.push(
        choice(part, "Your earlier work is open.", element("small", {}, date), element("span", {}, preview)),
      );
    }
    return buttons.length
      ? [element("h2", {}, "Earlier work"), element("div", { className: "earlier" }, ...buttons)]
      : [];
  }

  function show() {
    const groups = Map.groupBy(
      SAMPLES.filter((sample) => sample.tab === store.work.tab),
      (sample) => sample.group,
    );
    const samples = [...groups].flatMap(([group, samples]) => [
      element("h2", {}, group),
      element("div", {}, ...samples.map(({ name, work }) => choice(work, `${name} is open.`, name))),
    ]);
    find("#choices").replaceChildren(...samples, ...earlierWork());
    dialog.showModal();
  }

  for (const button of document.querySelectorAll<HTMLElement>(".open")) button.onclick = show;
}
