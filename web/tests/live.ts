// What the tests of the live views and of the journal share.

import type { Locator, Page } from "@playwright/test";
import { expect, openTab } from "./workbench";

/** Customer n comes at 4n, and leaves at 4 + 10n. */
export const DESK = "GENERATE 4\nQUEUE Line\nSEIZE Desk\nDEPART Line\nADVANCE 10\nRELEASE Desk\nTERMINATE 1\n";

export const pane = (page: Page): Locator => page.getByRole("tabpanel");
export const button = (page: Page, name: string): Locator => pane(page).getByRole("button", { name, exact: true });
export const clock = (page: Page): Locator => pane(page).getByRole("timer");
export const log = (page: Page): Locator => page.getByRole("log");

export async function enter(page: Page, command: string): Promise<void> {
  await openTab(page, "Journal");
  await page.getByRole("textbox", { name: "Command" }).fill(command);
  await page.keyboard.press("Enter");
  await expect(log(page).locator(".typed").last()).toHaveText(command);
}

export async function look(page: Page, view: string): Promise<void> {
  await openTab(page, "Live");
  await button(page, view).click();
}

/** The cells of the row of a table that begins with this text. */
export function cells(page: Page, table: string, first: string): Locator {
  const rows = pane(page).getByRole("table", { name: table, exact: true }).locator("tbody tr");
  return rows.filter({ has: page.locator("> :first-child", { hasText: new RegExp(`^${first}$`) }) }).locator("> *");
}
