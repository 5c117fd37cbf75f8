// Records of work in the browser's storage, any use of which may be refused.

import { FIRST_WORK, fieldsOf, type Work } from "./work";

export interface Saved {
  time: number;
  work: Work;
}

export interface Stored extends Saved {
  key: string;
}

export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const newestFirst = <T extends Saved>(records: T[]) => records.toSorted((a, b) => b.time - a.time);

/** The record, or nothing if it is not one. */
export function readRecord(record: unknown): Saved[] {
  const { time, work } = Object(record);
  if (typeof time !== "number") return [];
  return [{ time, work: { ...FIRST_WORK, ...fieldsOf((field) => Object(work)[field]) } }];
}

export function storedRecords(prefix: string): Stored[] {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(prefix))) ?? [];
  const read = (key: string) => readRecord(attempt(() => JSON.parse(localStorage.getItem(key) ?? "")));
  return newestFirst(keys.flatMap((key) => read(key).map((record) => ({ ...record, key }))));
}

/** Says whether it could. */
export function storeRecord(key: string, record: { time: number; work: Partial<Work> }) {
  const isStored = attempt(() => {
    localStorage.setItem(key, JSON.stringify(record));
    return true;
  });
  return isStored ?? false;
}

export const removeRecord = (key: string) => attempt(() => localStorage.removeItem(key));
