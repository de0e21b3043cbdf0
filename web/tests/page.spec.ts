import { editor, expect, openFiles, run, test } from "./workbench";

test("the policy allows no address at all", async ({ page }) => {
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toMatch(/^default-src 'none';/);
  const sources = policy?.split("; ").flatMap((it) => it.split(" ").slice(1));
  expect(sources?.filter((it) => !/^('(none|unsafe-inline|wasm-unsafe-eval|sha256-.*)'|data:|blob:)$/.test(it))).toEqual([]);
  expect(policy).toMatch(/script-src 'sha256-[^']+' 'wasm-unsafe-eval';/);
});

test("markup in a model, or in its name, stays text", async ({ page }) => {
  const markup = "<marquee>x";
  await openFiles(page, { [`${markup}.gps`]: `GENERATE 1\nSAVEVALUE Kept,"${markup}"\nTERMINATE 1\nSTART 1\nSHOW "${markup}"` });
  await expect(editor(page)).toContainText(markup);
  await run(page);
  await expect(page.getByRole("heading", { name: `${markup}.gps` })).toBeVisible();
  await expect(page.getByRole("cell", { name: markup })).toBeVisible();
  await expect(page.locator("marquee")).toHaveCount(0);
});

test("an example opens and runs by the keyboard alone", async ({ page }) => {
  await expect(page.getByRole("tabpanel")).toContainText("5006.992");
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("menuitem", { name: "New model" })).toBeFocused();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await page.getByRole("dialog").getByRole("button", { name: "coffee.gps" }).press("Enter");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByRole("heading", { name: "coffee.gps" })).toBeVisible();
  await editor(page).press("Escape");
  await page.keyboard.press("Tab");
  await expect(editor(page)).not.toBeFocused();
});

test("the colours follow the system, unless others are chosen", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(22, 25, 31)");
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Colours").selectOption("Light");
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

test("a phone shows the model, and after Run the report", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await expect(editor(page)).toBeVisible();
  await expect(page.getByRole("button", { name: "Help" })).toBeInViewport({ ratio: 1 });
  await run(page);
  await expect(page.getByText("The bottleneck is")).toBeVisible();
  await expect(editor(page)).toBeHidden();
  await page.getByRole("button", { name: "Model", exact: true }).click();
  await expect(editor(page)).toBeVisible();
});
