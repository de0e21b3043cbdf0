// The values that cross the bridge in every subject.

export interface TextFile {
  name: string;
  text: string;
}

export interface Settings {
  dialect?: string;
  start?: number;
  until?: number;
  sixPlaces?: boolean;
  tolerance?: number;
}

/** A model, with the files that it may include or read. */
export interface Source extends TextFile {
  settings: Settings;
  files: TextFile[];
}

/** Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Message {
  name: string;
  severity: "error" | "warning" | "note";
  text: string;
  place: Place | null;
  notes: string[];
  hints: string[];
}

export type ToWorker = { module: WebAssembly.Module } | { name: string; request: string };

/** The two that are not a crash hold JSON. */
export type FromWorker = { answer: string } | { progress: string } | { crash: string };
