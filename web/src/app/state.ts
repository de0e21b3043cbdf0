import { signal } from "@preact/signals";

/** The id of the pane in front. */
export const activeTab = signal("report");

/** A narrow window has room for either the model or the panes. */
export const isModelInFront = signal(true);

export interface Notice {
  text: string;
  action?: { label: string; act: () => void };
}

export const notice = signal<Notice | undefined>(undefined);

/** Says something in passing. A notice with an action stays until it is dismissed. */
export function notify(text: string, action?: Notice["action"]): void {
  const own = (notice.value = { text, action });
  if (!action) setTimeout(() => notice.peek() === own && (notice.value = undefined), 8000);
}
