// Tells the dialect from a text, by the rules that src/language/keywords/signs.rs explains.
const keywords = require("./keywords.js");

const SAMPLE = 200_000;
const VERBS = [...keywords.h_blocks, ...keywords.h_commands].join("|");
const RULES = keywords.signs.map(([dialect, ...signs]) => ({
  dialect,
  signs: signs.map((sign) => new RegExp(sign.replace("{verb}", VERBS))),
}));

/**
 * @param {string} text
 * @returns {string} "world" or "h".
 */
exports.detect = (text) => {
  const sample = text.slice(0, SAMPLE).toUpperCase();
  const lines = sample.split("\n").map((line) => `${line.trim().replace(/\s+/g, " ")} `);
  /** @param {RegExp} sign */
  const occurs = (sign) => lines.some((line) => sign.test(line));
  return RULES.find(({ signs }) => signs.every(occurs))?.dialect ?? "world";
};
