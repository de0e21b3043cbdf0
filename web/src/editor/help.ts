// Asks the core about the text in the editor.

import type { EditorState } from "@codemirror/state";
import { type Call, Core } from "../core/core";
import { files, shown } from "../files/workspace";

/** A larger file goes with each question only if the model names it. */
const SMALL = 50_000;
const core = new Core();

/** `file` is null for the text in the editor. */
export interface Edit {
  file: string | null;
  from: number;
  to: number;
  insert: string;
}

/** Gives nothing about data, or if the worker dies, which the next question replaces. */
export async function ask<Reply>(call: Call, state: EditorState, at = 0, word = ""): Promise<Reply | undefined> {
  const { name, settings, isData } = shown.peek();
  if (isData) return undefined;
  const text = state.doc.toString();
  const isNeeded = (it: { name: string; text: string }): boolean =>
    it.name !== name && (it.text.length < SMALL || text.toLowerCase().includes(it.name.toLowerCase()));
  const source = { name, text, settings, files: files.peek().filter(isNeeded) };
  return (await core.call<Reply | null>(call, { source, at, word }).catch(() => null)) ?? undefined;
}
