import { expect, setModel, test } from "./workbench";

test("Run shows the report", async ({ page }) => {
  await setModel(page, "GENERATE 10\nADVANCE 4\nTERMINATE 1\nSTART 5");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.getByRole("tabpanel")).toContainText("54.000");
});
