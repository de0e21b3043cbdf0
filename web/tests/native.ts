// The native program, for tests that hold the page to its digits. `cargo build` makes it.

import { spawnSync } from "node:child_process";
import { delimiter, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const PROGRAM = resolve(process.env["GPSS"] ?? fileURLToPath(new URL("../../target/debug/gpss", import.meta.url)));

/** The standard output of a command line, as a user would type it in this folder. */
export function shell(line: string, folder: string): string {
  const env = { ...process.env, PATH: [dirname(PROGRAM), process.env["PATH"]].join(delimiter) };
  const { stdout, stderr, status } = spawnSync("sh", ["-c", line], { cwd: folder, env, encoding: "utf8", maxBuffer: 1e9 });
  // A model that is at fault has status 1, and may still have results.
  if (status !== 0 && status !== 1) throw new Error(`${line}: ${stderr}`);
  return stdout;
}
