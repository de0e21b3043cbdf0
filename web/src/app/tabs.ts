// The panes beside the model, in their order.

import type { ComponentType } from "preact";
import { Journal } from "../journal/Journal";
import { Live } from "../live/Live";
import { Report } from "../report/Report";
import { Studies } from "../studies/Studies";
import { t } from "../text";

export interface Tab {
  id: string;
  title: () => string;
  /** It is made when first shown, and then kept. */
  Pane: ComponentType;
}

export const tabs: readonly Tab[] = [
  { id: "report", title: () => t("Report"), Pane: Report },
  { id: "live", title: () => t("Live"), Pane: Live },
  { id: "journal", title: () => t("Journal"), Pane: Journal },
  { id: "studies", title: () => t("Studies"), Pane: Studies },
];
