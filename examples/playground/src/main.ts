// The playground: three tabs on one piece of work.

import { find } from "../../../src/view/page/dom.js";
import { enableSplitters } from "../../../src/view/page/splitters.js";
import { Tabs } from "./controls";
import { GrammarTab } from "./grammar";
import { Checker } from "./library";
import { copyLink, takeLink } from "./links";
import { enableOpening, SAMPLES } from "./opening";
import { PatternTab } from "./pattern";
import { ProgramTab } from "./program";
import { Saver } from "./saving";
import { FIELDS, FIRST_WORK, partOf, Store, type Work } from "./work";

const NOTICE_TIME = 12_000;

const saver = new Saver((isStored) => {
  find("#unsaved").hidden = isStored;
});
const firstSample = SAMPLES.find(({ name }) => name === "factorial.tny");
const hasEarlierWork = saver.latest !== undefined;
const store = new Store(saver.latest ?? { ...FIRST_WORK, ...firstSample?.work });
const checker = new Checker();
let noticeTimer: number | undefined;

function notify(text: string, undo?: () => void) {
  const notice = find("#notice");
  find("#notice span").textContent = text;
  find("#undo").hidden = !undo;
  find("#undo").onclick = undo ?? null;
  notice.hidden = false;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => notice.toggleAttribute("hidden", true), NOTICE_TIME);
}

/** Whatever replaces work goes through here, so that it can be undone. */
function replace(changes: Partial<Work>, what: string) {
  const before = store.work;
  const changed = FIELDS.filter((field) => field in changes && changes[field] !== before[field]);
  if (!changed.length) return;
  saver.setAside(before);
  store.set(changes);
  notify(what, () => replace(partOf(before, changed), "Your work is back."));
}

const tabs = new Tabs(find("#tabs"), find("main"), (tab) => store.set({ tab }));
const program = new ProgramTab(store, checker);
const grammar = new GrammarTab(store, checker, replace);
const pattern = new PatternTab(store, checker);

function refresh() {
  tabs.choose(store.work.tab);
  if (tabs.chosen !== store.work.tab) return store.set({ tab: tabs.chosen });
  (tabs.chosen === "grammar" ? grammar : tabs.chosen === "pattern" ? pattern : program).refresh();
}

let isRefreshDue = false;
store.listen((changed) => {
  saver.save(store.work);
  if (isRefreshDue || (changed.size === 1 && changed.has("input"))) return;
  // One replacement may change several fields, one after another.
  isRefreshDue = true;
  queueMicrotask(() => {
    isRefreshDue = false;
    refresh();
  });
});

function followLink(isUndoable: boolean) {
  const linked = takeLink();
  if (linked && isUndoable) replace(linked, "The link's work is open.");
  else if (linked) store.set(linked);
}

addEventListener("hashchange", () => followLink(true));
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && tabs.chosen === "program") program.runner.toggle();
});
addEventListener("refreshed", () => find("#loading").toggleAttribute("hidden", true), { once: true });
find("#share").onclick = async () => (await copyLink(store.work)) && notify("A link to this work has been copied.");
enableOpening(store, saver, replace);
enableSplitters();
saver.saveInWindow(store.work);
followLink(hasEarlierWork);
if (!isRefreshDue) refresh();
