// Keeping work through a reload, Back and Forward, a second window, and a browser that refuses storage.
//
// A window's own work is in its session storage and in its history entry, either of which is enough. Local storage has
// one record for each visit, so two windows never write to the same one.

import { FIRST_WORK, fieldsOf, type Work } from "./work";

export interface Saved {
  time: number;
  work: Work;
}

const PREFIX = "tinyc-work";
const MAX_RECORDS = 50;
/** Without local storage, so much replaced work is kept in the window's own record. */
const MAX_IN_WINDOW = 10;
/** Browsers limit how often the history entry may be changed. */
const HISTORY_PAUSE = 400;

const newKey = () => `${PREFIX}:${Date.now()}-${Math.random()}`;
const newestFirst = <T extends Saved>(records: T[]) => records.toSorted((a, b) => b.time - a.time);

/** Any use of storage may be refused. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function readRecord(record: unknown): Saved[] {
  const { time, work } = Object(record);
  return typeof time === "number"
    ? [{ time, work: { ...FIRST_WORK, ...fieldsOf((field) => Object(work)[field]) } }]
    : [];
}

function storedRecords() {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  const read = (key: string) => readRecord(attempt(() => JSON.parse(localStorage.getItem(key) ?? "")));
  return newestFirst(keys.flatMap((key) => read(key).map((record) => ({ ...record, key }))));
}

export class Saver {
  #key = newKey();
  #current?: Saved;
  #replaced: Saved[] = [];
  #timer?: number;

  /** `onStored` is told whether the work would outlast the window. */
  constructor(private onStored: (isStored: boolean) => void) {
    const inWindow = [attempt(() => JSON.parse(sessionStorage.getItem(PREFIX) ?? "")), history.state];
    const [own] = newestFirst(inWindow.filter((record) => readRecord(record).length));
    const stored = storedRecords();
    this.#current = readRecord(own)[0] ?? stored[0];
    this.#replaced = Array.isArray(own?.replaced) ? own.replaced.flatMap(readRecord) : [];
    for (const { key } of stored.slice(MAX_RECORDS)) attempt(() => localStorage.removeItem(key));
    for (const event of ["beforeunload", "pagehide", "popstate", "blur"])
      addEventListener(event, () => this.#saveInHistory());
  }

  get latest() {
    return this.#current?.work;
  }

  /** What this window has replaced, and the work of other visits and windows. */
  get earlier() {
    return newestFirst([...this.#replaced, ...storedRecords()]);
  }

  save(work: Work) {
    this.saveInWindow(work);
    const isStored = attempt(() => {
      localStorage.setItem(this.#key, JSON.stringify(this.#current));
      return true;
    });
    this.onStored(isStored ?? false);
  }

  /** For work that is not new, but must stay this window's whatever another saves. */
  saveInWindow(work: Work) {
    this.#current = { time: Date.now(), work };
    attempt(() => sessionStorage.setItem(PREFIX, JSON.stringify(this.#ownRecord)));
    this.#timer ??= setTimeout(() => this.#saveInHistory(), HISTORY_PAUSE);
  }

  /** Call this before `work` is replaced. Its record stays, and what follows gets a new one. */
  setAside(work: Work) {
    this.#replaced = [{ time: Date.now(), work }, ...this.#replaced].slice(0, MAX_IN_WINDOW);
    this.#key = newKey();
  }

  get #ownRecord() {
    return { ...this.#current, replaced: this.#replaced };
  }

  #saveInHistory() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    attempt(() => history.replaceState(this.#ownRecord, ""));
  }
}
