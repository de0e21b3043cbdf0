// What every test starts from. A test fails if the page throws, logs an error or asks for an address.

import { type Page, test as base, expect } from "@playwright/test";

export const ADDRESS = new URL("../dist/gpss.html", import.meta.url).href;

export const test = base.extend({
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (it) => it.url().startsWith(ADDRESS) || /^(blob|data):/.test(it.url()) || faults.push(it.url()));
    await page.goto(ADDRESS);
    await use(page);
    expect(faults).toEqual([]);
  },
});

export { expect };

/** Replaces the text in the editor. */
export async function setModel(page: Page, text: string): Promise<void> {
  await page.getByRole("textbox", { name: "Model", exact: true }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function openTab(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name, exact: true }).click();
}
