// Prints the innermost scope of every character as JSON, by VS Code's own tokenizer:
// node scopes.js LANGUAGE FILE
const fs = require("node:fs");
const path = require("node:path");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

/** @param {string} language @param {string} file */
async function print(language, file) {
  const engine = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
  await oniguruma.loadWASM(new Uint8Array(engine).buffer);
  const source = fs.readFileSync(path.join(__dirname, `build/${language}.tmLanguage.json`), "utf8");
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(source),
  });
  const grammar = await registry.addGrammar(JSON.parse(source));
  let state = textmate.INITIAL;
  const lines = fs.readFileSync(file, "utf8").split(/\r?\n/);
  const found = lines.map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap((it) => Array(it.endIndex - it.startIndex).fill(it.scopes.at(-1)));
  });
  console.log(JSON.stringify(found));
}

print(process.argv[2], process.argv[3]);
