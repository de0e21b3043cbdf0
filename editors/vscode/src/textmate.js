// The pieces of which both TextMate grammars are made.
const raw = String.raw;
/** @param {string[]} words */
const oneOf = (words) => raw`(?i:${words.join("|")})\b`;
/** @param {string} name */
const scope = (name) => ({ name: `${name}.gpss` });
/** @param {string} name @param {string} match */
const token = (name, match) => ({ ...scope(name), match });
/** @param {string} name */
const include = (name) => ({ include: `#${name}` });

module.exports = { raw, oneOf, scope, token, include };
