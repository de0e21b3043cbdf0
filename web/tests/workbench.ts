// What every test starts from. A test fails if the page throws, logs an error or asks for an address.

import { readFile } from "node:fs/promises";
import { type Locator, type Page, test as base, expect } from "@playwright/test";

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

export function editor(page: Page): Locator {
  return page.getByRole("textbox", { name: "Model", exact: true });
}

/** The lines that the editor shows. */
export async function modelText(page: Page): Promise<string> {
  return (await editor(page).locator(".cm-line").allTextContents()).join("\n");
}

/** Presses the page's main button. */
export async function run(page: Page): Promise<void> {
  await page.getByRole("banner").getByRole("button", { name: "Run", exact: true }).click();
}

export async function choose(page: Page, menu: string, item: string): Promise<void> {
  await page.getByRole("button", { name: menu, exact: true }).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

export async function openFiles(page: Page, files: Record<string, string | Buffer>): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await choose(page, "File", "Open…");
  const all = Object.entries(files).map(([name, it]) => ({ name, mimeType: "", buffer: Buffer.from(it) }));
  await (await chooser).setFiles(all);
}

export async function downloaded(page: Page, act: () => Promise<void>): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}
