// What has been typed and answered. Only the end of a long journal is kept.

import { signal } from "@preact/signals";
import type { Message } from "../core/types";
import { plural } from "../text";

const MOST_ENTRIES = 600;

export type Entry =
  | { kind: "typed" | "note"; text: string }
  | { kind: "text" | "report"; text: string; more: number }
  | { kind: "messages"; messages: Message[] }
  | { kind: "gap"; count: number };

let made = 0;
export const entries = signal<readonly (Entry & { id: number })[]>([]);
/** How many have been dropped from its beginning. */
export const dropped = signal(0);

export function record(news: readonly Entry[]): void {
  if (news.length === 0) return;
  const all = [...entries.peek(), ...news.map((it) => ({ ...it, id: made++ }))];
  const old = all.splice(0, all.length - MOST_ENTRIES);
  dropped.value = old.reduce((sum, it) => sum + (it.kind === "gap" ? it.count : 1), dropped.peek());
  entries.value = all;
}

/** The id that the next entry will have. */
export function nextEntry(): number {
  return made;
}

export function forgetFrom(id: number): void {
  entries.value = entries.peek().filter((it) => it.id < id);
}

export function note(text: string): void {
  record([{ kind: "note", text }]);
}

export function clear(): void {
  entries.value = [];
  dropped.value = 0;
}

export function gap(count: number): string {
  return plural(count, "{n} entry is left out.", "{n} entries are left out.");
}

export function cut(lines: number): string {
  return plural(lines, "{n} more line is left out.", "{n} more lines are left out.");
}

function linesOf(entry: Entry): string[] {
  switch (entry.kind) {
    case "typed":
      return [`> ${entry.text}`];
    case "note":
      return [entry.text];
    case "gap":
      return [gap(entry.count)];
    case "messages":
      return entry.messages.flatMap((it) => [it.text, ...it.notes, ...it.hints]);
    default:
      return [entry.text.trimEnd(), ...(entry.more > 0 ? [cut(entry.more)] : [])];
  }
}

/** All of it, as plain text. */
export function transcript(): string {
  const lines = [...(dropped.peek() > 0 ? [gap(dropped.peek())] : []), ...entries.peek().flatMap(linesOf)];
  return `${lines.join("\n")}\n`;
}
