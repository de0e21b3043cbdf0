// GPSS World, as in ../gpss.ebnf. Operand counts and kinds are left to `gpss check`.
const keywords = require("./keywords.js");
const { anyCase, oneOf } = require("./words.js");

const WORD = String.raw`[\p{L}_][\p{L}\p{M}0-9_]*`;
const REST = String.raw`[^\r\n]*`;

const keyword = (word) => alias(oneOf([word]), word);
const quoted = (...words) => alias(oneOf(words.map((word) => `'${word}'`)), "word_operator");
const list = (item) => seq(item, repeat(seq(",", item)));

// Where a comment could also start, this precedence lets `;` win over the longer match.
const semicolon = alias(token(prec(1, ";")), ";");

const PARAMETER = String.raw`\*([Pp]?\$)?(${WORD}|[0-9]+)`;
const ENTITY = String.raw`([0-9]+|\$(${WORD}|[0-9]+)|${PARAMETER})`;

const plainBlocks = keywords.blocks.filter(
  (verb) => verb !== "TERMINATE" && !keywords.relation_verbs.includes(verb),
);

const plainVerb = ($) => choice(alias($._block, $.block), alias($._command, $.command));
const terminate = ($) => field("verb", alias($._terminate, $.block));
const head = ($) =>
  choice(
    field("verb", plainVerb($)),
    terminate($),
    seq(field("verb", alias($._relation_block, $.block)), optional($.relation)),
  );
const verbAs = ($, node) =>
  choice(alias($._block, node), alias($._relation_block, node), alias($._command, node));

module.exports = grammar({
  name: "gpss",

  // A line end is skipped wherever it cannot end a statement, which is everywhere in PLUS.
  extras: ($) => [/[\s\u00a0\ufeff]/, $.block_comment],

  supertypes: ($) => [$._expression],

  rules: {
    model: ($) =>
      seq(
        optional(seq($.title, $._line_end)),
        repeat(choice(seq($._line, $._line_end), alias($._comment_line, $.comment), $.procedure)),
        optional($._line),
      ),

    title: ($) => seq(alias($.name, "word"), alias($.name, "word"), optional(/[^\s][^\r\n]*/)),

    _line: ($) => seq(choice($.statement, $.function_data), optional($.comment)),

    statement: ($) =>
      seq(
        optional(alias($.number, $.line_number)),
        choice(
          seq(optional(seq(alias($.name, $.label), optional(":"))), head($), optional($.operands)),
          // `Start GENERATE 5`: a verb is a label if a whole statement follows.
          seq(verbAs($, $.label), ":", head($), optional($.operands)),
          seq(verbAs($, $.label), choice(seq(head($), $.operands), terminate($))),
          seq(alias(oneOf(["PROCEDURE"]), $.label), head($), optional($.operands)),
          seq(alias(oneOf(["EXPERIMENT"]), $.label), head($), optional($.operands)),
          // `ENTER Storage,2`: otherwise the second verb is a name.
          seq(
            field("verb", plainVerb($)),
            verbAs($, $.name),
            optional(seq(token.immediate(","), optional($.operands))),
          ),
        ),
      ),

    operands: ($) => {
      const earlier = seq(optional(seq($._expression, optional(choice("+", "-")))), ",");
      const last = seq($._expression, optional(alias($._remark, $.comment)));
      return choice(seq(repeat(earlier), last), repeat1(earlier));
    },

    function_data: ($) => seq(optional("/"), repeat1(seq($.point, optional("/")))),
    point: ($) =>
      seq(
        optional("-"),
        field("x", $.number),
        ",",
        optional(choice("-", "+")),
        field("y", choice($.number, $.name, $.sna, $.element, $.parenthesized)),
      ),

    procedure: ($) =>
      seq(
        choice(keyword("PROCEDURE"), keyword("EXPERIMENT")),
        choice(
          seq(field("name", $.name), optional($.parameters)),
          // `PROCEDURE Count(One)`, as against the label in `Procedure ADVANCE (One)`.
          seq(field("name", verbAs($, $.name)), alias($._close_parameters, $.parameters)),
        ),
        optional(semicolon),
        field("body", $._plus),
      ),
    parameters: ($) => seq("(", optional(list($.name)), ")"),
    _close_parameters: ($) => seq(token.immediate("("), optional(list($.name)), ")"),

    _plus: ($) =>
      choice(
        $.compound,
        $.if,
        $.while,
        $.labelled,
        $.temporary,
        $.assignment,
        $.goto,
        $.return,
        seq($.call, semicolon),
      ),
    _branch: ($) => choice($._plus, semicolon),
    compound: ($) =>
      prec.right(
        seq(
          keyword("BEGIN"),
          repeat(choice($._branch, alias($._prose, $.comment))),
          keyword("END"),
          optional(semicolon),
        ),
      ),
    // Two plain words cannot begin a statement.
    _prose: ($) => seq(alias($.name, "word"), $._remark),
    if: ($) =>
      prec.right(
        seq(
          keyword("IF"),
          field("condition", $._expression),
          keyword("THEN"),
          $._branch,
          optional(seq(keyword("ELSE"), $._branch)),
        ),
      ),
    while: ($) =>
      seq(keyword("WHILE"), field("condition", $._expression), keyword("DO"), $._branch),
    labelled: ($) => prec.right(seq(alias($.name, $.label), ":", optional($._branch))),
    temporary: ($) =>
      seq(
        keyword("TEMPORARY"),
        optional(keyword("MATRIX")),
        list(choice($.name, $.element)),
        semicolon,
      ),
    assignment: ($) => seq(choice($.name, $.element), "=", $._expression, semicolon),
    goto: ($) => seq(keyword("GOTO"), $.name, semicolon),
    return: ($) => seq(keyword("RETURN"), optional($._expression), semicolon),

    _expression: ($) =>
      choice(
        $.number,
        $.string,
        $.sna,
        $.name,
        $.call,
        $.element,
        $.parenthesized,
        $.unary,
        $.binary,
      ),
    parenthesized: ($) => seq("(", $._expression, ")"),
    call: ($) => seq(field("name", $.name), "(", optional(list($._expression)), ")"),
    element: ($) =>
      choice(
        seq($.name, "[", list($._expression), "]"),
        seq($.sna, "(", list($._expression), ")"),
      ),
    unary: ($) =>
      choice(
        prec(10, seq(field("operator", choice("-", "+")), $._expression)),
        prec(8, seq(field("operator", choice("~", quoted("NOT"))), $._expression)),
      ),
    binary: ($) => {
      const pair = (operator) => seq($._expression, field("operator", operator), $._expression);
      const loosestFirst = [
        choice("|", "||", quoted("OR")),
        choice("&", "&&", quoted("AND")),
        choice("=", "==", "!=", "/=", "<>", quoted("E", "NE")),
        choice("<", "<=", ">", ">=", quoted("L", "LE", "G", "GE")),
        choice("+", "-"),
        "@",
        choice("#", "/", "\\"),
      ];
      return choice(
        ...loosestFirst.map((operator, level) => prec.left(level + 1, pair(operator))),
        prec.right(9, pair("^")),
      );
    },

    // Of two tokens that match the same text the earlier wins, so `name` comes after these.
    _terminate: () => oneOf(["TERMINATE"]),
    _relation_block: () => oneOf(keywords.relation_verbs),
    _block: () => oneOf(plainBlocks),
    _command: () => oneOf(keywords.commands),
    relation: () => oneOf(keywords.relations),
    sna: () =>
      new RegExp(
        `${anyCase(keywords.whole_snas)}|${anyCase(keywords.sna_classes)}${ENTITY}|${PARAMETER}`,
      ),
    name: () => new RegExp(WORD),
    number: () => /([0-9]+(\.[0-9]*)?|\.[0-9]+)([Ee][+-]?[0-9]+)?/,
    string: () => /"([^"\r\n]|"")*"/,

    comment: () => new RegExp(String.raw`(;|\*[ \t*])${REST}`),
    _comment_line: () => new RegExp(String.raw`([;*#]|--)${REST}`),
    // Free text after the last operand.
    _remark: () => new RegExp(String.raw`\*?\p{L}${REST}`),
    block_comment: () =>
      token(choice(/\/\*([^*]|\*+[^*/])*\*+\//, new RegExp(String.raw`\/\/${REST}`))),
    _line_end: () => /[\r\n]/,
  },
});
