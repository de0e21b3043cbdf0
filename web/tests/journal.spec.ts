import { readFile } from "node:fs/promises";
import { DESK, button, cells, clock, enter, log, look } from "./live";
import { expect, openTab, setModel, test } from "./workbench";

test("START, RESET and SHOW act on one simulation, and fill the live views", async ({ page }) => {
  await setModel(page, DESK);
  await enter(page, "START 2,NP");
  await enter(page, "RESET");
  await enter(page, "START 3");
  await expect(log(page).getByRole("group")).toContainText(/24\.000 +54\.000/);
  await enter(page, "SHOW C1");
  await expect(log(page).locator("pre").last()).toHaveText("30.0000000");
  await look(page, "Entities");
  await expect(clock(page)).toHaveText("54");
  await expect(cells(page, "Facilities", "DESK").nth(3)).toHaveText("1.000");
});

test("the buttons act on a typed run, and typed commands on a run of the buttons", async ({ page }) => {
  await setModel(page, "GENERATE 4\nADVANCE 3\nTERMINATE 1");
  await enter(page, "START 2000000000");
  await expect(clock(page)).not.toHaveText("0");
  await enter(page, "SHOW 40+2");
  await expect(log(page).locator("pre").last()).toHaveText(/^42/);
  await button(page, "Pause").click();
  await button(page, "Continue").click();
  await enter(page, "HALT");
  await expect(button(page, "Continue")).toBeVisible();
  await button(page, "Stop").click();
  await openTab(page, "Live");
  await button(page, "Step").click();
  await expect(clock(page)).toHaveText("4");
  await enter(page, "SHOW AC1");
  await expect(log(page).locator("pre").last()).toHaveText("4.0000000");
});

test("a typed block is performed by the active transaction", async ({ page }) => {
  await setModel(page, DESK);
  await enter(page, "STOP ,5");
  await enter(page, "START 1");
  await enter(page, "ASSIGN Colour,7");
  await enter(page, "SHOW P$Colour+XN1");
  await expect(log(page).locator("pre").last()).toHaveText(/^8/);
});

test("CONDUCT carries out an experiment", async ({ page }) => {
  const experiment = 'EXPERIMENT Twice() BEGIN\nDoCommand("START 1,NP");\nDoCommand("START 2,NP");\nEND;\n';
  await setModel(page, DESK + experiment);
  await enter(page, "CONDUCT Twice()");
  await expect(clock(page)).toHaveText("34");
});

test("INCLUDE carries out a file, here one that the model has written", async ({ page }) => {
  await setModel(page, 'GENERATE 4,,,1\nOPEN ("plan.txt")\nWRITE "START 3,NP"\nCLOSE\nTERMINATE 1\nGENERATE 10\nTERMINATE 1');
  await enter(page, "START 1,NP");
  await enter(page, 'INCLUDE "plan.txt"');
  await expect(clock(page)).toHaveText("30");
});

test("a function takes its points, the arrows recall, and a mistake is explained", async ({ page }) => {
  await setModel(page, DESK);
  await openTab(page, "Journal");
  const line = page.getByRole("textbox", { name: "Command" });
  await line.fill("Pay FUNCTION AC1,D2");
  await line.press("Enter");
  await expect(line).toHaveValue("Pay FUNCTION AC1,D2\n");
  await line.pressSequentially("0,11/5,22");
  await line.press("Enter");
  await enter(page, "SHOW FN$Pay");
  await expect(log(page).locator("pre").last()).toHaveText(/^11/);
  await line.press("ArrowUp");
  await expect(line).toHaveValue("SHOW FN$Pay");
  await enter(page, "STRAT 5");
  await expect(log(page).locator(".message.error").last()).toContainText("START");
});

test("a flood of lines is cut, and a model's words stay text", async ({ page }) => {
  await setModel(page, "GENERATE 1\nTRACE\nTERMINATE 1");
  await enter(page, "START 3000,NP");
  await expect(clock(page)).toHaveText("3000");
  await enter(page, 'SHOW "<b>"');
  await expect(log(page).locator("pre").last()).toContainText("<b>");
  await expect(log(page)).toContainText("entries are left out");
  expect(await log(page).locator("> *").count()).toBeLessThan(700);
});

test("the journal is saved as text", async ({ page }) => {
  await setModel(page, DESK);
  await enter(page, "START 2,NP\nSHOW AC1");
  await expect(log(page)).toContainText("24.0000000");
  const saving = page.waitForEvent("download");
  await button(page, "Save").click();
  expect(await readFile(await (await saving).path(), "utf8")).toBe("> START 2,NP\nSHOW AC1\n24.0000000\n");
});
