// The TextMate grammar of GPSS/H and classic GPSS.
// Of two patterns that match at one place, the earlier wins.
const keywords = require("./keywords.js");
const { raw, oneOf, scope, token, include } = require("./textmate.js");

// TextMate cannot count, so there is a rule for each length of a picture.
const LONGEST_PICTURE = 99;

const LABEL = "entity.name.function.label";
const COMMENT = "comment.line";
const OPERATOR = "keyword.operator";

// A last `_` continues the operands, and is no part of a name.
const NAME = raw`\w*[^\W_]`;
const NUMBER = raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[Ee][-+]?\d+)?`;
const CLASS = `(?i:${keywords.h_sna_classes.join("|")})`;
const WIDTH = `(?i:${keywords.h_widths.join("|")})`;
const KEY = raw`(?:\d+${WIDTH}?|(?:\*[A-Za-z]*\$|[*$])${NAME})`;
const WHOLE_SNA = `(?i:${keywords.h_whole_snas.join("|")})`;
const SNA = raw`(?:${WHOLE_SNA}|${CLASS}${KEY})(?!${NAME})|${CLASS}(?=\()`;
const COMPARISON = raw`[=<>!]+|'(?i:N?E|[GL]E?)'`;
const AT_START = raw`(?<![\w)])`;

const VERBS = [...keywords.h_blocks, ...keywords.h_commands];
const VERB = oneOf(VERBS);
const WORD = raw`[\p{L}#][\w#]*+`;
const LONE_VERB = oneOf([...keywords.h_bare_verbs, ...keywords.h_optional_verbs]);
// A word spelt like a verb is a label at the margin, if a whole statement follows.
const LABEL_WORD =
  raw`(?!${VERB})${WORD}|(?<=^|^ )${WORD}(?=\s+(?:${VERB}\s+[^;\s]|${LONE_VERB}))|` +
  raw`${WORD}(?=\s+${oneOf(["GENERATE", "TERMINATE"])})`;
// Where operands may be left out: a star, or a plain word past the operand column.
const REMARK = raw`\G(?:\*(?!\d)|(?<=.{25}|\t\t)\p{L}+[,.:!?]?(?=\s)).*`;

/**
 * What may stand after a verb.
 * @param {string} verb
 * @returns {object[]}
 */
function operands(verb) {
  if (keywords.h_bare_verbs.includes(verb)) {
    return [token(COMMENT, ".+")];
  }
  const rows = keywords.h_operand_keywords.map((row) => row.split(" "));
  const words = rows.find(([verbs]) => verbs.split("|").includes(verb))?.slice(1);
  const relation = raw`\G(${oneOf(keywords.h_relations)})[ \t]+`;
  const patterns = [
    keywords.h_relation_verbs.includes(verb) && {
      match: relation,
      captures: { 1: scope("support.type.relation") },
    },
    keywords.h_optional_verbs.includes(verb) && token(COMMENT, REMARK),
    keywords.h_spaced_verbs.includes(verb) && include("spacedSign"),
    words && token("constant.language", `${oneOf(words)}(?![$*(])`),
    include("operands"),
  ];
  return patterns.filter((pattern) => typeof pattern === "object");
}

/** @param {string} verb */
function statement(verb) {
  const kind = keywords.h_blocks.includes(verb) ? "keyword.other.block" : "storage.type.command";
  const hasPicture = keywords.h_picture_verbs.includes(verb);
  return {
    beginCaptures: { 1: scope(kind), 2: scope("constant.numeric") },
    end: hasPicture ? "^" : raw`(?=\n)`,
    patterns: hasPicture ? [include("operandsAndPicture")] : operands(verb),
  };
}

/** One rule for each set of verbs that are followed by the same things. */
function statements() {
  /** @type {Map<string, string[]>} */
  const alike = new Map();
  for (const verb of VERBS) {
    const rule = JSON.stringify(statement(verb));
    alike.set(rule, [...(alike.get(rule) ?? []), verb]);
  }
  return [...alike.values()].map((verbs) => ({
    begin: raw`(${oneOf(verbs)})(\*\d+)?[ \t]*`,
    ...statement(verbs[0]),
  }));
}

/**
 * A rule that has taken a line end finds `\G` at the start of the next line, and only there. So
 * each line of a picture opens the rule for one line less, and then all of them end together.
 * @param {string} begin
 * @param {number} linesLeft
 */
const beforeLines = (begin, linesLeft) => ({
  begin,
  end: linesLeft ? raw`^(?!\G)` : "^",
  patterns: linesLeft ? [include(`picture${linesLeft}`)] : [],
});

/** @param {number} lines @param {string} condition */
const operandsAndPicture = (lines, condition) => ({
  begin: raw`\G${condition}`,
  end: "^",
  patterns: [include("pictureOperands"), beforeLines(raw`\n`, lines)],
});

const lengths = Array.from({ length: LONGEST_PICTURE }, (_, index) => index + 1);
const pictures = lengths.map((lines) => [
  `picture${lines}`,
  { ...beforeLines(raw`\G.*\n`, lines - 1), beginCaptures: { 0: scope("string.unquoted") } },
]);

module.exports = {
  name: "GPSS/H",
  scopeName: "source.gpss-h",
  patterns: [
    token(COMMENT, "[;*].*"),
    {
      begin: raw`^\s*(?=(?:[-+./&\d]\S*)?,)`,
      end: raw`(?=\n)`,
      patterns: [
        token("constant.other.data", NUMBER),
        { match: raw`[ \t]+(?=[-+./,\d])` },
        include("operands"),
      ],
    },
    token("constant.numeric.line", raw`\d+`),
    { match: raw`(${LABEL_WORD})[ \t]+(?=${VERB})`, captures: { 1: scope(LABEL) } },
    ...statements(),
    // No verb yet: the line is half typed.
    {
      begin: raw`(${WORD})[ \t]*`,
      beginCaptures: { 1: scope(LABEL) },
      end: raw`(?=\n)`,
      patterns: [include("operands")],
    },
  ],
  repository: {
    ...Object.fromEntries(pictures),
    operandsAndPicture: {
      patterns: [
        ...lengths.map((lines) => operandsAndPicture(lines, raw`(?=\S*(?i:LINES)=${lines}\b)`)),
        operandsAndPicture(1, ""),
      ],
    },
    pictureOperands: { begin: raw`\G(?=.)`, end: raw`(?=\n)`, patterns: operands("PUTPIC") },
    spacedSign: {
      match: raw`(?<=[\w)'])[ \t]*(${COMPARISON})[ \t]*`,
      captures: { 1: scope(OPERATOR) },
    },
    // Taking the line end keeps the statement open.
    continuation: {
      patterns: [token(COMMENT, raw`_(?:[ \t].*)?\n|^\s*[*;].*\n`), { match: raw`^\s+` }],
    },
    operands: {
      patterns: [include("continuation"), token(COMMENT, raw`[; \t].*`), include("terms")],
    },
    terms: {
      patterns: [
        {
          begin: raw`\(`,
          end: raw`\)|(?=[;\n])`,
          patterns: [include("continuation"), include("spacedSign"), include("terms")],
        },
        token("variable.parameter", "#[A-Ja-j]"),
        token(OPERATOR, raw`(?i)(?<=[\w)'])'(?:N?E|[GL]E?|AND|OR)'|'NOT'(?=[\w(&])`),
        token(OPERATOR, raw`(?i)(?<=[) ])(?:(?:AND|OR)\b|'AND'|'OR')|NOT(?=\()`),
        token("string.quoted", raw`'(?:[^'\n]|'')*'?|"[^"\n]*"?`),
        token("variable.other.ampervariable", `${AT_START}&${NAME}`),
        token("constant.language", raw`(?:(?<=[\d)])|\$)${WIDTH}\b`),
        token("variable.language.sna", raw`${SNA}|${AT_START}\*\$?${NAME}`),
        token("constant.numeric", NUMBER),
        token("support.function", raw`${NAME}(?=\()`),
        { match: NAME },
        token(OPERATOR, raw`[-+*/\\@^~&|=<>!]`),
      ],
    },
  },
};
