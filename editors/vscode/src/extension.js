const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { detect } = require("./dialect.js");

const LANGUAGES = ["gpss", "gpss-h"];

/** @type {LanguageClient | undefined} */
let client;
let restarts = Promise.resolve();
/** @type {WeakMap<vscode.TextDocument, string>} */
const lastChosen = new WeakMap();

const settings = () => vscode.workspace.getConfiguration("gpss");
const dialect = () => settings().get("dialect", /** @type {string} */ ("auto"));

function program() {
  // "Copy as path" in Windows puts quotes around the path.
  return settings().get("path", "").trim().replace(/^"(.*)"$/, "$1") || "gpss";
}

/**
 * Acts only when the answer changes, so that a language picked in the status bar stays.
 * @param {vscode.TextDocument} document
 */
async function chooseLanguage(document) {
  if (!LANGUAGES.includes(document.languageId)) {
    return;
  }
  const chosen = dialect() === "auto" ? detect(document.getText()) : dialect();
  const language = chosen === "world" ? "gpss" : "gpss-h";
  const isNew = language !== (lastChosen.get(document) ?? "gpss");
  lastChosen.set(document, language);
  if (isNew && language !== document.languageId) {
    await vscode.languages.setTextDocumentLanguage(document, language);
  }
}

const chooseLanguages = () => Promise.all(vscode.workspace.textDocuments.map(chooseLanguage));

function runArguments() {
  const given = settings().get("runArguments", /** @type {string[]} */ ([]));
  const isSettled = dialect() === "auto" || given.some((word) => word.startsWith("--dialect"));
  return isSettled ? given : ["--dialect", dialect(), ...given];
}

/** @param {vscode.Uri} [uri] The file whose Run button was pressed. */
async function run(uri) {
  const document = uri
    ? await vscode.workspace.openTextDocument(uri)
    : vscode.window.activeTextEditor?.document;
  if (!document || !LANGUAGES.includes(document.languageId)) {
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
  // No shell stands between, so blanks and signs in a path need no quoting.
  const execution = new vscode.ProcessExecution(program(), ["run", file, ...runArguments()], {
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
    {
      documentSelector: ["file", "untitled"].flatMap((scheme) =>
        LANGUAGES.map((language) => ({ scheme, language })),
      ),
      initializationOptions: { dialect: dialect() },
    },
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

/** @param {vscode.ConfigurationChangeEvent} change */
async function applySettings(change) {
  if (["gpss.path", "gpss.dialect"].some((name) => change.affectsConfiguration(name))) {
    await Promise.all([chooseLanguages(), restart()]);
  }
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand("gpss.run", run),
    vscode.commands.registerCommand("gpss.restart", restart),
    vscode.workspace.onDidOpenTextDocument(chooseLanguage),
    vscode.workspace.onDidSaveTextDocument(chooseLanguage),
    vscode.workspace.onDidChangeConfiguration(applySettings),
  );
  return Promise.all([chooseLanguages(), restart()]);
};

exports.deactivate = () => restarts.then(stopServer);
