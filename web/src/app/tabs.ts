// The panes beside the model, in their order.

import type { ComponentType } from "preact";
import { Report } from "../report/Report";
import { t } from "../text";

export interface Tab {
  id: string;
  title: () => string;
  /** It is made when first shown, and then kept. */
  Pane: ComponentType;
}

export const tabs: readonly Tab[] = [
  { id: "report", title: () => t("Report"), Pane: Report },
];
