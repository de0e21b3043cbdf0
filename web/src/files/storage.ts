// Keeps each file in the browser under a key of its own, at once, so that neither a crash nor a
// second tab loses work.

import { signal } from "@preact/signals";
import { type OpenFile, fromRecord, toRecord } from "./format";

const PREFIX = "gpss:file:";
/** A browser keeps about 5 MB in all, which results must not take from models. */
const MOST_WRITTEN_LETTERS = 100_000;

/** The names of the files that the browser has refused to keep. */
export const unstored = signal<readonly string[]>([]);

/** The names under which something is stored that this release cannot read. It is left alone. */
export const unreadable = signal<readonly string[]>([]);

function read(key: string, record: string): OpenFile[] {
  try {
    return [fromRecord(record)];
  } catch {
    unreadable.value = [...new Set([...unreadable.value, key.slice(PREFIX.length)])];
    return [];
  }
}

export function load(): OpenFile[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => read(key, localStorage.getItem(key) ?? ""));
  } catch {
    return [];
  }
}

/** Without a file, forgets the one of that name. */
export function store(name: string, file?: OpenFile): void {
  let isKept = true;
  try {
    if (!file || (file.isWritten && file.text.length > MOST_WRITTEN_LETTERS)) localStorage.removeItem(PREFIX + name);
    else localStorage.setItem(PREFIX + name, toRecord(file));
  } catch {
    isKept = !file;
  }
  const others = unstored.value.filter((it) => it !== name);
  if (isKept === unstored.value.includes(name)) unstored.value = isKept ? others : [...others, name];
}

/** Tells of each file that another tab changes or closes. */
export function watch(onChange: (name: string, file?: OpenFile) => void): void {
  addEventListener("storage", ({ key }) => {
    if (!key?.startsWith(PREFIX)) return;
    // The event's own value may be older than what this tab has typed since.
    const record = localStorage.getItem(key);
    onChange(key.slice(PREFIX.length), record === null ? undefined : read(key, record)[0]);
  });
}

export function preference(name: string): string | undefined {
  try {
    return localStorage.getItem(`gpss:v1:${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function setPreference(name: string, value: string): void {
  try {
    localStorage.setItem(`gpss:v1:${name}`, value);
  } catch {
    // It holds until the page is closed.
  }
}

addEventListener("beforeunload", (event) => unstored.value.length > 0 && event.preventDefault());
