// Keeping work through a reload, Back and Forward, a second window, and a browser that refuses storage.
//
// A window's own work is in its session storage and in its history entry, either of which is enough. Local storage has
// the work that a new window starts with, and the shelf of the student's texts.

import { isOwn, isSameText, shelve, shelved } from "./shelf";
import { attempt, newestFirst, readRecord, removeRecord, type Saved, storedRecords, storeRecord } from "./storage";
import { type Change, FIELDS_OF, type Field, type Work } from "./work";

const IN_WINDOW = "tinyc-work";
const LATEST = "tinyc-latest";
/** Version 1 had a record of all three tabs for each visit. */
const VERSION_1 = "tinyc-work:";
const TABS = Object.keys(FIELDS_OF);
/** Browsers limit how often the history entry may be changed. */
const HISTORY_PAUSE = 400;

const shelveWhole = (record: Saved) => TABS.map((tab) => shelve(tab, record)).every(Boolean);

/** A record is removed only once all of it is on the shelf. */
function migrateVersion1() {
  const records = storedRecords(VERSION_1);
  const [newest] = records;
  if (newest && newest.time > (storedRecords(LATEST)[0]?.time ?? 0)) storeRecord(LATEST, newest);
  for (const record of records.toReversed()) if (shelveWhole(record)) removeRecord(record.key);
}

export class Saver {
  #current?: Saved;
  /** Replaced work that local storage refused. */
  #unshelved: Saved[] = [];
  #timer?: number;

  /** `onStored` is told whether the work would outlast the window. */
  constructor(private onStored: (isStored: boolean) => void) {
    migrateVersion1();
    const inWindow = [attempt(() => JSON.parse(sessionStorage.getItem(IN_WINDOW) ?? "")), history.state];
    const [own] = newestFirst(inWindow.filter((record) => readRecord(record).length));
    this.#current = readRecord(own)[0] ?? storedRecords(VERSION_1)[0] ?? storedRecords(LATEST)[0];
    const replaced: Saved[] = Array.isArray(own?.replaced) ? own.replaced.flatMap(readRecord) : [];
    this.#unshelved = replaced.filter((record) => !shelveWhole(record));
    for (const event of ["beforeunload", "pagehide", "popstate", "blur"])
      addEventListener(event, () => this.#saveInHistory());
  }

  get latest() {
    return this.#current?.work;
  }

  /** The student's texts for one tab, each once. Those with a key can be removed. */
  texts(tab: string): (Saved & { key?: string })[] {
    const elsewhere = [...this.#unshelved, ...storedRecords(VERSION_1)].map(({ time, work }) => ({ time, work }));
    const all = [...shelved(tab), ...elsewhere.filter(({ work }) => isOwn(tab, work))];
    const isFirst = ({ work }: Saved, place: number) =>
      all.findIndex((other) => isSameText(tab, other.work, work)) === place;
    return newestFirst(all.filter(isFirst));
  }

  save(work: Work, changed: Set<Field>, before: Work, change: Change) {
    const time = Date.now();
    let isStored = true;
    for (const tab of TABS.filter((tab) => FIELDS_OF[tab]?.some((field) => changed.has(field)))) {
      if (change === "replacement" && !shelve(tab, { time, work: before }))
        this.#unshelved.push({ time, work: before });
      if (!shelve(tab, { time, work }, change === "edit" ? before : undefined)) isStored = false;
    }
    this.saveInWindow(work);
    this.onStored(storeRecord(LATEST, { time, work }) && isStored && !this.#unshelved.length);
  }

  /** For work that is not new, but must stay this window's whatever another saves. */
  saveInWindow(work: Work) {
    this.#current = { time: Date.now(), work };
    attempt(() => sessionStorage.setItem(IN_WINDOW, JSON.stringify(this.#ownRecord)));
    this.#timer ??= setTimeout(() => this.#saveInHistory(), HISTORY_PAUSE);
  }

  get #ownRecord() {
    return { ...this.#current, replaced: this.#unshelved };
  }

  #saveInHistory() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    attempt(() => history.replaceState(this.#ownRecord, ""));
  }
}
