// GPSS World's TextMate grammar. Of two patterns that match at one place, the earlier wins.
const keywords = require("./keywords.js");
const { raw, oneOf, scope, token, include } = require("./textmate.js");

const LABEL = "entity.name.function.label";
const PLUS = "keyword.control.plus";

const WORD = raw`[\p{L}_]\w*\b`;
const NUMBER = raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[Ee][-+]?\d+)?`;
const PARAMETER = raw`\*(?:[Pp]?\$)?\w+`;
const ENTITY = raw`(?:\d+|\$\w+|${PARAMETER})`;
const NUMBERED_SNA = raw`(?i:${keywords.sna_classes.join("|")})${ENTITY}\b`;
const SNA = `(?:${oneOf(keywords.whole_snas)}|${NUMBERED_SNA}|${PARAMETER})`;
const VERB = oneOf([...keywords.blocks, ...keywords.commands]);
// `Start GENERATE 5`: a verb is a label if a whole statement follows.
const AFTER_LABEL = raw`(?::|\s+(?:${VERB}\s+[^;\s]|${oneOf(["TERMINATE"])}))`;
const LABEL_WORD = `(?:${WORD}(?=${AFTER_LABEL})|(?!${VERB})${WORD})`;

/**
 * Statements, each to the end of its line. The possessive `?+` keeps a label from being retried
 * as a verb.
 * @param {string[]} verbs
 * @param {string[]} operandKeywords
 */
function statements(verbs, operandKeywords = []) {
  const special = token("constant.language", `${oneOf(operandKeywords)}(?![$*(])`);
  const kinds = [
    { name: "keyword.other.block", words: keywords.blocks },
    { name: "storage.type.command", words: keywords.commands },
  ];
  return kinds.flatMap(({ name, words }) =>
    [true, false].flatMap((relates) => {
      const these = verbs.filter(
        (verb) => words.includes(verb) && keywords.relation_verbs.includes(verb) === relates,
      );
      const relation = relates ? raw`(?:\s+(${oneOf(keywords.relations)})(?!\S))?` : "";
      const rule = {
        begin: raw`(?:(${LABEL_WORD}):?\s*)?+(${oneOf(these)})${relation}[ \t]*`,
        beginCaptures: { 1: scope(LABEL), 2: scope(name), 3: scope("support.type.relation") },
        end: "$",
        patterns: [...(operandKeywords.length ? [special] : []), include("operands")],
      };
      return these.length ? [rule] : [];
    }),
  );
}

module.exports = {
  name: "GPSS",
  scopeName: "source.gpss",
  patterns: [
    token("comment.line", "(?:[;*#]|--).*"),
    include("slashComments"),
    include("procedure"),
    {
      begin: raw`(?=/?\s*[-+]?${NUMBER}\s*,)`,
      end: "$",
      patterns: [token("constant.other.data", NUMBER), include("operands")],
    },
    token("constant.numeric.line", NUMBER),
    // BACK or ALL is a keyword after some verbs, and an ordinary name after the others.
    ...keywords.operand_keywords.flatMap((row) => {
      const [verb, ...words] = row.split(" ");
      return statements([verb], words);
    }),
    ...statements([...keywords.blocks, ...keywords.commands]),
    // No verb yet: the line is half typed.
    {
      begin: raw`(${WORD}):?[ \t]*`,
      beginCaptures: { 1: scope(LABEL) },
      end: "$",
      patterns: [include("operands")],
    },
  ],
  repository: {
    slashComments: {
      patterns: [
        { ...scope("comment.block"), begin: raw`/\*`, end: raw`\*/` },
        token("comment.line", "//.*"),
      ],
    },
    terms: {
      patterns: [
        include("slashComments"),
        token("string.quoted.double", raw`"[^"\n]*"?`),
        token("variable.language.sna", SNA),
        token("constant.numeric", NUMBER),
        token("support.function", raw`${WORD}(?=\()`),
        { match: WORD },
        token("keyword.operator", raw`[-+#/\\@^~&|=<>!]|'[A-Za-z]+'`),
      ],
    },
    parentheses: {
      begin: raw`\(`,
      end: raw`\)|(?=;)|$`,
      patterns: [include("parentheses"), include("terms")],
    },
    operands: {
      patterns: [
        token("comment.line", raw`;.*|(?<=\s)\*[\s*].*`),
        // Free text after the last operand.
        token("comment.line", raw`(?<=[\w)"])[ \t]+(?:\*|(?!${SNA})${WORD}).*`),
        include("parentheses"),
        include("terms"),
      ],
    },
    // A procedure is one statement, which an ELSE on a later line continues.
    procedure: {
      ...scope("meta.procedure"),
      begin:
        raw`(?:(?=(?i:ELSE\s+RETURN)\b)|(?!${WORD}${AFTER_LABEL}))` +
        raw`(?:(${oneOf(["PROCEDURE", "EXPERIMENT"])})` +
        raw`(?:\s+(${WORD})(?:\s*\([^)]*\))?[ \t]*;?)?|(${oneOf(["ELSE"])}))`,
      beginCaptures: { 1: scope(PLUS), 2: scope("entity.name.function.procedure"), 3: scope(PLUS) },
      end: raw`;|(?<=\b[Ee][Nn][Dd])\b(?!\s*;)`,
      patterns: [include("plus")],
    },
    plus: {
      patterns: [
        {
          begin: oneOf(["BEGIN"]),
          end: oneOf(["END"]),
          captures: { 0: scope(PLUS) },
          patterns: [include("plus")],
        },
        token(PLUS, oneOf(keywords.plus_keywords)),
        // Two plain words cannot begin a statement.
        token("comment.line", raw`(?<=;)\s*(?!${oneOf(keywords.plus_keywords)})${WORD} +${WORD}.*`),
        token(LABEL, raw`${WORD}(?=\s*:)`),
        include("terms"),
      ],
    },
  },
};
