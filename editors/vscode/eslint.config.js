const js = require("@eslint/js");

const known = (names) => Object.fromEntries(names.split(" ").map((name) => [name, "readonly"]));

module.exports = [
  { ignores: ["**/build/"] },
  js.configs.recommended,
  { languageOptions: { sourceType: "commonjs", globals: known("__dirname console process") } },
  {
    files: ["**/tree-sitter/**/grammar.js"],
    languageOptions: {
      globals: known("alias choice field grammar optional prec repeat repeat1 seq token"),
    },
  },
];
