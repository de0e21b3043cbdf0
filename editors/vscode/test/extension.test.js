// VS Code itself is not at hand, so its interface and the client library are stand-ins here.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const vm = require("node:vm");
const manifest = require("../package.json");

const MODEL = String.raw`C:\Users\Анна К\Лаба 1 & 2\bank.gps`;
const PROGRAM = String.raw`C:\Program Files\gpss\gpss.exe`;
const IN_H = () => " GENERATE RVEXPO(1,5)\n";
const changed = (setting) => ({ affectsConfiguration: (name) => name === setting });

async function activate({ settings = {}, document = {}, installed = true } = {}) {
  const seen = { commands: {}, tasks: [], errors: [], servers: [], options: [] };
  const model = { languageId: "gpss", uri: { fsPath: MODEL }, getText: () => "", ...document };
  const vscode = {
    commands: { registerCommand: (name, action) => (seen.commands[name] = action) },
    languages: {
      // VS Code announces the same document as opened anew.
      setTextDocumentLanguage: (it, languageId) => seen.open(Object.assign(it, { languageId })),
    },
    tasks: { executeTask: (task) => seen.tasks.push(task.execution) },
    window: {
      activeTextEditor: { document: model },
      showErrorMessage: async (text) => void seen.errors.push(text),
    },
    workspace: {
      textDocuments: [model],
      onDidOpenTextDocument: (listener) => (seen.open = listener),
      onDidSaveTextDocument: (listener) => (seen.save = listener),
      getConfiguration: () => ({ get: (name, absent) => settings[name] ?? absent }),
      getWorkspaceFolder: () => undefined,
      onDidChangeConfiguration: (listener) => (seen.changeSettings = listener),
    },
    TaskScope: {},
    ProcessExecution: function (command, args, { cwd }) {
      return { command, args, cwd };
    },
    Task: function (...parts) {
      return { execution: parts[4] };
    },
  };
  function LanguageClient(id, name, server, options) {
    seen.options.push(options);
    seen.servers.push(server);
    this.isRunning = () => server.running;
    this.stop = async () => (server.running = false);
    this.start = async () => {
      assert(installed);
      server.running = true;
    };
  }
  const modules = {
    vscode,
    "./dialect.js": require("../src/dialect.js"),
    "node:path": path.win32,
    "vscode-languageclient/node": { LanguageClient },
  };
  const extension = {};
  const source = fs.readFileSync(path.join(__dirname, "../src/extension.js"), "utf8");
  vm.compileFunction(source, ["require", "exports"])((name) => modules[name], extension);
  await extension.activate({ subscriptions: [] });
  return { ...seen, extension, model };
}

test("every declared command is registered", async () => {
  const { commands } = await activate();
  const declared = manifest.contributes.commands.map(({ command }) => command);
  assert.deepEqual(Object.keys(commands), declared);
});

test("Run passes Windows paths whole", async () => {
  const settings = { path: `"${PROGRAM}"`, runArguments: ["--no-chains"] };
  const { commands, tasks } = await activate({ settings });
  await commands["gpss.run"]();
  assert.deepEqual(tasks, [
    { command: PROGRAM, args: ["run", MODEL, "--no-chains"], cwd: path.win32.dirname(MODEL) },
  ]);
});

test("Run goes on only if the model was saved", async () => {
  for (const saved of [true, false]) {
    const { commands, tasks } = await activate({ document: { isDirty: true, save: () => saved } });
    await commands["gpss.run"]();
    assert.equal(tasks.length, Number(saved));
  }
});

test("Run says why it cannot run an unnamed file or another language", async () => {
  for (const document of [{ isUntitled: true }, { languageId: "python" }]) {
    const { commands, tasks, errors } = await activate({ document });
    await commands["gpss.run"]();
    assert.deepEqual([tasks.length, errors.length], [0, 1]);
  }
});

test("a new path replaces the server", async () => {
  const settings = {};
  const { servers, changeSettings, extension } = await activate({ settings });
  settings.path = PROGRAM;
  await changeSettings(changed("gpss.path"));
  assert.deepEqual(servers, [
    { command: "gpss", args: ["lsp"], running: false },
    { command: PROGRAM, args: ["lsp"], running: true },
  ]);
  await extension.deactivate();
  assert.equal(servers[1].running, false);
});

test("a model gets the language of its dialect, when opened and when saved", async () => {
  const { model, save } = await activate({ document: { getText: IN_H } });
  assert.equal(model.languageId, "gpss-h");
  model.getText = () => "GENERATE 5 ; a comment";
  await save(model);
  assert.equal(model.languageId, "gpss");
});

test("a language that the user picked stays", async () => {
  const picks = [["gpss", IN_H], ["gpss-h", () => ""], ["python", IN_H]];
  for (const [languageId, getText] of picks) {
    const { model, open, save } = await activate({ document: { getText } });
    await open(Object.assign(model, { languageId }));
    await save(model);
    assert.equal(model.languageId, languageId);
  }
});

test("the dialect setting reaches the colours, the server and Run", async () => {
  const settings = {};
  const { model, options, commands, tasks, changeSettings } = await activate({ settings });
  settings.dialect = "classic";
  await changeSettings(changed("gpss.dialect"));
  assert.equal(model.languageId, "gpss-h");
  assert.deepEqual(options.map((it) => it.initializationOptions.dialect), ["auto", "classic"]);
  assert(options[1].documentSelector.some(({ language }) => language === "gpss-h"));
  await commands["gpss.run"]();
  settings.runArguments = ["--dialect=h"];
  await commands["gpss.run"]();
  assert.deepEqual(tasks.map(({ args }) => args.slice(2)), [
    ["--dialect", "classic"],
    ["--dialect=h"],
  ]);
});

test("a missing program is reported", async () => {
  const { errors } = await activate({ installed: false });
  assert.match(errors[0], /Could not start "gpss"/);
});
