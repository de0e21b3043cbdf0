// What crosses the bridge for a live run. The library's module `live` documents the fields.

import type { Message, TextFile } from "../core/types";
import type { Entry } from "../journal/entries";

export type View = "blocks" | "scheme" | "entities" | "values" | "histograms" | "events" | "plots";
export type Picture = "blocks" | "scheme";

export type Order =
  | "resume"
  | "step"
  | "pause"
  | { submit: [string, TextFile[]] }
  | { lookAt: number }
  | { breakpoints: readonly number[] }
  | { addPlot: string }
  | { removePlot: string };

export type Pace = "full" | { moves: number };

export interface Focus {
  view: View | null;
  transaction: number | undefined;
}

export interface Opened {
  lines: (number | null)[];
  usual_plots: string[];
  usual_count: number | null;
}

export interface Status {
  clock: number;
  time: string;
  entries: number;
  latest: number;
  is_busy: boolean;
  has_work: boolean;
  has_start: boolean;
  count: number | null;
  transaction: number | null;
  block: number | null;
  sentence: string;
}

export interface Outline {
  svg: string;
  omissions: string[];
}

export interface Seat {
  place: number;
  count: number;
  first: [number, boolean][];
}

export interface Occupancy {
  entries: (number | null)[];
  seats: Seat[];
  leaving: [number, number][];
}

export interface Grid {
  section: string;
  name: string | null;
  columns: string[];
  rows: string[][];
  length: number;
  width: number;
}

export interface Story {
  why: string[];
  profile: [string, string][];
}

export interface Frame {
  status: Status;
  entries: Entry[];
  written: TextFile[];
  refused_plots: [string, Message[]][];
  story: Story | null;
  outline: Outline | null;
  occupancy: Occupancy | null;
  grids: Grid[];
  figures: { title: string; svg: string }[];
}
