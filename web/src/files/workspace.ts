// The open files.

import { computed, signal } from "@preact/signals";
import type { Source, TextFile } from "../core/types";

const model = signal<TextFile>({ name: "shop.gps", text: MODELS["shop.gps"] ?? "" });
const others = signal<TextFile[]>([]);

/** The open model, as the bridge takes it. */
export const source = computed<Source>(() => ({ ...model.value, settings: {}, files: others.value }));

/** Replaces the text of the open model. */
export function setText(text: string): void {
  model.value = { ...model.value, text };
}

/** Keeps files that a run has written. */
export function keepWritten(files: readonly TextFile[]): void {
  others.value = [...others.value.filter((old) => !files.some((it) => it.name === old.name)), ...files];
}
