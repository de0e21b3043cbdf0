// What other panes see and show in the editor. Lines count from 1.

import { signal } from "@preact/signals";
import type { Place } from "../core/types";

/** The lines of the open model that have a breakpoint. They follow edits, and can be set. */
export const breakpoints = signal<readonly number[]>([]);

/** The line of the open model at which a run stands. */
export const currentLine = signal<number | undefined>(undefined);

export const revealed = signal<Place | undefined>(undefined);

/** Opens the file, and puts the cursor there. */
export function reveal(place: Place): void {
  revealed.value = { ...place };
}
