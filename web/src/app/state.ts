import { signal } from "@preact/signals";

/** The id of the pane in front. */
export const activeTab = signal("report");
