// Writes what the .vsix holds into build/.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const grammars = { gpss: require("./src/grammar.js"), "gpss-h": require("./src/grammar-h.js") };

const { metafile } = esbuild.buildSync({
  entryPoints: ["src/extension.js"],
  outfile: "build/extension.js",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node18",
  external: ["vscode"],
});
for (const [language, grammar] of Object.entries(grammars)) {
  fs.writeFileSync(`build/${language}.tmLanguage.json`, JSON.stringify(grammar, null, 2));
}

// The licences of the bundled packages must travel with their code.
const bundled = Object.keys(metafile.inputs).flatMap(
  (input) => input.match(/^.*node_modules\/[^/]+/) ?? [],
);
const licenses = ["../..", ...new Set(bundled)].flatMap((folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => {
      const owner = folder === "../.." ? "gpss" : path.basename(folder);
      return `${owner}\n\n${fs.readFileSync(path.join(folder, name), "utf8")}`;
    }),
);
fs.writeFileSync("build/licenses.txt", licenses.join("\n\n"));
