// The playground: three tabs on one piece of work.

import { find } from "../../../src/view/page/dom.js";
import { enableSplitters } from "../../../src/view/page/splitters.js";
import { Tabs } from "./controls";
import { saveFile } from "./files";
import { GrammarTab } from "./grammar";
import { Checker } from "./library";
import { copyLink, takeLink } from "./links";
import { enableOpening } from "./opening";
import { PatternTab } from "./pattern";
import { ProgramTab } from "./program";
import { SAMPLES } from "./samples";
import { Saver } from "./saving";
import { FIELDS, FIRST_WORK, type Field, partOf, Store, VIEW_OF, type Work } from "./work";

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
  store.set(changes, "replacement");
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

/** The folds, the zoom and the scrolling belong to one view of one text. */
function forgetPanes() {
  for (const pane of document.querySelectorAll("main > :not([hidden]) .pane")) {
    pane.dispatchEvent(new Event("forget"));
    pane.scrollTo(0, 0);
  }
}

let isRefreshDue = false;
store.listen((changed, before, change) => {
  saver.save(store.work, changed, before, change);
  const isAnotherView = changed.has("parser") || Object.values(VIEW_OF).some((view) => view && changed.has(view));
  if (change === "replacement" || isAnotherView) forgetPanes();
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
  if (!linked) return;
  find("#cut-off").hidden = !linked.isCutOff;
  if (isUndoable) replace(linked.work, "The link's work is open.");
  else store.set(linked.work, "replacement");
}

addEventListener("hashchange", () => followLink(true));
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && tabs.chosen === "program") program.runner.toggle();
});
addEventListener("refreshed", () => find("#loading").toggleAttribute("hidden", true), { once: true });
find("#share").onclick = async () => (await copyLink(store.work)) && notify("A link to this tab has been copied.");
find("#cut-off button").onclick = () => find("#cut-off").toggleAttribute("hidden", true);
for (const button of document.querySelectorAll<HTMLButtonElement>(".save")) {
  button.onclick = () => saveFile(store.work, button.value as Field);
}
find("#show-licences").onclick = () => find("#licences", HTMLDialogElement).showModal();
enableOpening(store, saver, replace);
enableSplitters();
saver.saveInWindow(store.work);
followLink(hasEarlierWork);
if (!isRefreshDue) refresh();
