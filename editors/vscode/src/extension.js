const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;
let restarts = Promise.resolve();

const settings = () => vscode.workspace.getConfiguration("gpss");

function program() {
  // "Copy as path" in Windows puts quotes around the path.
  return settings().get("path", "").trim().replace(/^"(.*)"$/, "$1") || "gpss";
}

/** @param {vscode.Uri} [uri] The file whose Run button was pressed. */
async function run(uri) {
  const document = uri
    ? await vscode.workspace.openTextDocument(uri)
    : vscode.window.activeTextEditor?.document;
  if (document?.languageId !== "gpss") {
    vscode.window.showErrorMessage("Open a GPSS model to run it.");
    return;
  }
  if (document.isUntitled) {
    vscode.window.showErrorMessage("Save the model as a .gps file to run it.");
    return;
  }
  if (document.isDirty && !(await document.save())) {
    return;
  }
  const file = document.uri.fsPath;
  const options = settings().get("runArguments", /** @type {string[]} */ ([]));
  // No shell stands between, so blanks and signs in a path need no quoting.
  const execution = new vscode.ProcessExecution(program(), ["run", file, ...options], {
    cwd: path.dirname(file),
  });
  const scope = vscode.workspace.getWorkspaceFolder(document.uri) ?? vscode.TaskScope.Workspace;
  const task = new vscode.Task({ type: "process" }, scope, path.basename(file), "gpss", execution);
  task.presentationOptions = { clear: true, showReuseMessage: false };
  await vscode.tasks.executeTask(task);
}

async function stopServer() {
  const old = client;
  client = undefined;
  if (old?.isRunning()) {
    await old.stop();
  }
}

async function startServer() {
  const command = program();
  client = new LanguageClient(
    "gpss",
    "GPSS",
    { command, args: ["lsp"] },
    { documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "gpss" })) },
  );
  try {
    await client.start();
  } catch {
    const message = `Could not start "${command}". Install gpss, or give its path in the settings.`;
    // Not awaited: an unanswered message must not hold up the next restart.
    vscode.window.showErrorMessage(message, "Open Settings").then((choice) => {
      if (choice) {
        vscode.commands.executeCommand("workbench.action.openSettings", "gpss.path");
      }
    });
  }
}

// One at a time, and a server that fails to stop is replaced all the same.
function restart() {
  restarts = restarts.then(stopServer).then(startServer, startServer);
  return restarts;
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand("gpss.run", run),
    vscode.commands.registerCommand("gpss.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) =>
      change.affectsConfiguration("gpss.path") ? restart() : undefined,
    ),
  );
  return restart();
};

exports.deactivate = () => restarts.then(stopServer);
