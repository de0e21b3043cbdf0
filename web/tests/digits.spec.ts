// The page against the native program. `MODELS=FOLDER` tries other models than the examples.

import { cpSync, readFileSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Page } from "@playwright/test";
import { shell } from "./native";
import { expect, openFiles, run, setModel, test } from "./workbench";

const MODELS = process.env["MODELS"] ?? fileURLToPath(new URL("../../models", import.meta.url));
const isModel = (name: string): boolean => /\.(gps|csmp)$/.test(name);
const undated = (text: string): string => text.replace(/^.*\d\d:\d\d:\d\d *$/gm, "").trim();

/** All that the run of the open model prints. */
async function printed(page: Page): Promise<string> {
  await run(page);
  const pane = page.getByRole("tabpanel");
  await expect(pane.getByRole("status")).toHaveText("The run has ended.");
  for (const button of await pane.getByRole("button", { name: "Text", exact: true }).all()) await button.click();
  return (await pane.locator("pre").allTextContents()).join("");
}

for (const path of readdirSync(MODELS, { recursive: true, encoding: "utf8" }).filter(isModel).sort()) {
  test(`${path} prints what the native program does`, async ({ page }) => {
    // A model may write beside itself.
    const [name, folder] = [basename(path), test.info().outputPath("files")];
    const data = readdirSync(join(MODELS, dirname(path))).filter((it) => it.includes(".") && !isModel(it));
    for (const it of [name, ...data]) cpSync(join(MODELS, dirname(path), it), join(folder, it));
    await openFiles(page, Object.fromEntries([name, ...data].map((it) => [it, readFileSync(join(folder, it))])));
    await expect(page.getByRole("navigation", { name: "Open files" }).locator("[aria-current=true]")).toHaveText(name);
    const native = undated(shell(`gpss run "${name}"`, folder));
    expect(native).toMatch(/\d/);
    expect(undated(await printed(page))).toBe(native);
  });
}

const TAIL = "\nGENERATE 1\nTERMINATE 1\nSTART 1,NP";
const SUM = "PROCEDURE Sum(Last) BEGIN IF (Last=0) THEN RETURN 0; RETURN Last+Sum(Last-1); END;\n";
const commanding = (levels: number): string => `Level EQU 0
PROCEDURE Down() BEGIN Level=Level+1; IF (Level<${levels}) THEN DoCommand("SHOW Down()"); RETURN Level; END;
EXPERIMENT Go() BEGIN Down(); END;${TAIL}\nCONDUCT Go()`;
const labels = Array.from({ length: 490 }, (_, at) => `Label${at}:\n`).join("");

for (const [what, model, shown] of [
  // 9000 × 9001 / 2
  ["9,000 calls", `${SUM}SHOW Sum(9000)${TAIL}`, "40504500"],
  ["endless calls", `${SUM}SHOW Sum(-1)${TAIL}`, "Calls nest more than 10000 deep"],
  ["a variable of itself", "Own VARIABLE V$Own+1\nGENERATE V$Own\nTERMINATE 1\nSTART 1", "Calls nest more than 10000 deep"],
  ["30 nested commands", commanding(30), "30"],
  ["endless commands", commanding(1e6), "Calls of DoCommand nest more than 32 deep"],
  ["40 parentheses", `SHOW ${"Abs(2+".repeat(40)}1${")".repeat(40)}${TAIL}`, "81"],
  ["400 parentheses", `SHOW ${"(".repeat(400)}1${")".repeat(400)}${TAIL}`, "nests more than 40 levels deep"],
  ["240 alternatives", `PROCEDURE Last() BEGIN ${"IF (0) THEN RETURN 1; ELSE\n".repeat(240)}RETURN 5.5; END;\nSHOW Last()${TAIL}`, "5.5"],
  ["490 labels of one statement", `PROCEDURE Last() BEGIN ${labels}RETURN 1; END;${TAIL}`, "levels deep"],
] as const) {
  test(`the worker survives ${what}`, async ({ page }) => {
    await setModel(page, model);
    await run(page);
    await expect(page.getByRole("tabpanel").getByRole("status")).toHaveText("The run has ended.");
    await expect(page.getByRole("tabpanel")).toContainText(shown);
  });
}
