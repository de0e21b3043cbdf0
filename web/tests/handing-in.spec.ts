import { downloaded, expect, run, setModel, test } from "./workbench";

const MODEL = "Stay TABLE M1,1,1,6\nGENERATE 10\nSEIZE Desk\nADVANCE 4\nRELEASE Desk\nTABULATE Stay\nTERMINATE 1\nSTART 5";

test("a table copies with its columns, and a figure saves", async ({ page }) => {
  await setModel(page, MODEL);
  await run(page);
  const table = page.getByRole("figure").filter({ hasText: "DESK" }).first();
  await table.getByRole("button", { name: "Copy" }).click();
  const svg = await downloaded(page, () => page.getByRole("button", { name: "Save SVG" }).click());
  expect(svg.bytes.toString()).toContain("STAY: mean 4.000");
  const png = await downloaded(page, () => page.getByRole("button", { name: "Save PNG" }).click());
  expect(png.bytes.subarray(1, 4).toString()).toBe("PNG");
  await page.getByRole("button", { name: "New model" }).click();
  await page.getByRole("textbox", { name: "Model" }).press("ControlOrMeta+v");
  await expect.poll(() => page.locator(".cm-line").nth(1).textContent()).toContain("DESK\t5\t0.370\t4.000");
});

test("one button gives the printable page, of the text as it is now", async ({ page, context }) => {
  await expect(page.getByRole("tabpanel")).toContainText("5006.992");
  await setModel(page, MODEL);
  const { name, bytes } = await downloaded(page, () => page.getByRole("button", { name: "Printable page" }).click());
  expect(name).toBe("shop.html");
  const printable = await context.newPage();
  await printable.setContent(bytes.toString());
  await expect(printable.getByText("Time 0 to 54")).toBeVisible();
  await expect(printable.getByRole("button", { name: "Print", exact: true })).toBeVisible();
  const figure = await downloaded(printable, () => printable.getByRole("button", { name: "Save SVG" }).first().click());
  expect(figure.name).toMatch(/\.svg$/);
  const workbook = await downloaded(page, () => page.getByRole("button", { name: "Save for Excel" }).click());
  expect(workbook.bytes.includes("xl/workbook.xml")).toBe(true);
});

test("a long table is copied whole, though only its first rows are drawn", async ({ page }) => {
  await setModel(page, `GENERATE 1\n${"ADVANCE 0\n".repeat(120)}TERMINATE 1\nSTART 1`);
  await run(page);
  const table = page.getByRole("figure").filter({ hasText: "Show 22 more rows" });
  await table.getByRole("button", { name: "Copy" }).click();
  await expect(page.getByRole("row", { name: "122 TERMINATE" })).toBeAttached();
  await page.getByRole("button", { name: "New model" }).click();
  await page.getByRole("textbox", { name: "Model" }).press("ControlOrMeta+v");
  await expect(page.locator(".cm-content")).toContainText("122\tTERMINATE");
});
