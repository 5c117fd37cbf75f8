// The student's own texts. Each distinct one has one record, which only the student removes.

import { SAMPLES } from "./samples";
import { removeRecord, type Saved, storedRecords, storeRecord } from "./storage";
import { FIELDS_OF, FIRST_WORK, type Field, partOf, type Work } from "./work";

const PREFIX = "tinyc-text:";
/** These are chosen from lists, so they do not make a text the student's own. */
const CHOICES: Field[] = ["language", "allow", "parser"];

export const typedFields = (tab: string) => (FIELDS_OF[tab] ?? []).filter((field) => !CHOICES.includes(field));

export function isSameText(tab: string, one: Partial<Work>, other: Partial<Work>) {
  return typedFields(tab).every((field) => one[field] === other[field]);
}

export function isOwn(tab: string, work: Work) {
  const isBlank = typedFields(tab).every((field) => !work[field].trim());
  const isSample = SAMPLES.some((sample) => isSameText(tab, sample.work, work));
  return !isBlank && !isSample && !isSameText(tab, FIRST_WORK, work);
}

export const shelved = (tab: string) => storedRecords(PREFIX).filter(({ work }) => work.tab === tab);

/**
 * Keeps what one tab of the work holds, and says whether it could. If that is an edit of `earlier`, it takes over
 * that record. Should another window have changed the record meanwhile, it is no longer found, so both are kept.
 */
export function shelve(tab: string, { time, work }: Saved, earlier?: Work) {
  const records = shelved(tab);
  const outdated = earlier && records.find((record) => isSameText(tab, record.work, earlier));
  const same = records.find((record) => isSameText(tab, record.work, work));
  const key = isOwn(tab, work) ? ((same ?? outdated)?.key ?? `${PREFIX}${time}-${Math.random()}`) : undefined;
  if (key && !storeRecord(key, { time, work: { ...partOf(work, FIELDS_OF[tab] ?? []), tab } })) return false;
  if (outdated && outdated.key !== key) removeRecord(outdated.key);
  return true;
}
