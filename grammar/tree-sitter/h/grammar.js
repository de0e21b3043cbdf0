// GPSS/H and classic GPSS, as in ../../gpss.ebnf. Operands are a row of terms and not a tree of
// operators, since a macro may put any text in place of `#A`.
const keywords = require("../keywords.js");
const { anyCase, oneOf } = require("../words.js");

// A last `_` continues the operands, and is no part of a name.
const TAIL = String.raw`(_*[\p{L}\p{M}0-9])*`;
const NAME = String.raw`\p{L}${TAIL}`;
const ADDRESS = String.raw`[\p{L}0-9]${TAIL}`;
const KEY = String.raw`([0-9]+${anyCase(keywords.h_widths)}?|(\*[A-Za-z]*\$|[*$])${ADDRESS})`;
const SNA = `${anyCase(keywords.h_whole_snas)}|${anyCase(keywords.h_sna_classes)}${KEY}`;
const REST = String.raw`[^\r\n]*`;

const FORMS = {
  picture: keywords.h_picture_verbs,
  bare: keywords.h_bare_verbs,
  optional: keywords.h_optional_verbs,
  spaced: keywords.h_spaced_verbs,
  relation: keywords.h_relation_verbs,
  sized: ["CHAR", "VCHA", "VCHAR"],
};
const formOf = (verb) => Object.keys(FORMS).find((form) => FORMS[form].includes(verb)) ?? "plain";

const verb = ($, form) => {
  const kinds = [[keywords.h_blocks, $.block], [keywords.h_commands, $.command]];
  const tokens = kinds.flatMap(([verbs, node]) => {
    const these = verbs.filter((it) => formOf(it) === form);
    return these.length ? [alias(oneOf(these), node)] : [];
  });
  return field("verb", choice(...tokens));
};

const quoted = (...words) => oneOf(words.map((word) => `'${word}'`));
const comment = ($, token) => optional(choice(alias(token, $.comment), $.comment));

// What `&`, `*` and a quote mean depends on whether a value stands before them.
const terms = ($, value) =>
  choice(value, seq(repeat1(choice($._sign, seq(value, $._infix))), optional(value)));

module.exports = grammar({
  name: "gpss_h",

  // The scanner sees a blank first, and so can take it for the start of a comment.
  extras: ($) => [/[ \t\r\u00a0\ufeff]/, "\x1a", $.continuation],

  externals: ($) => [
    $.label,
    $._remark,
    $._spaced_remark,
    $._far_remark,
    $._data_remark,
    $._line_count,
    $.picture,
    $._recovering,
  ],

  rules: {
    model: ($) => seq(repeat(seq(optional($._line), "\n")), optional($._line)),

    _line: ($) => choice(alias($._comment_line, $.comment), $.statement, $.function_data),

    statement: ($) => {
      const operands = choice(
        seq($.operands, comment($, $._remark)),
        comment($, $._far_remark),
      );
      return seq(
        optional(alias($._digits, $.line_number)),
        optional($.label),
        choice(
          seq(verb($, "bare"), comment($, $._remark)),
          seq(verb($, "optional"), operands),
          seq(verb($, "spaced"), alias($._spaced, $.operands), comment($, $._spaced_remark)),
          seq(verb($, "sized"), "*", $.number, $.operands, comment($, $._remark)),
          seq(
            choice(verb($, "plain"), seq(verb($, "relation"), optional($.relation))),
            optional(seq($.operands, comment($, $._remark))),
          ),
          seq(
            verb($, "picture"),
            choice(
              seq(alias($._picture_operands, $.operands), comment($, $._remark)),
              comment($, $._far_remark),
            ),
            optional($.picture),
          ),
        ),
      );
    },

    operands: ($) => terms($, $._value),
    // These end in a value, so that a blank after `=` begins no comment.
    _spaced: ($) => seq(repeat(choice($._sign, seq($._value, $._infix))), $._value),
    _picture_operands: ($) => terms($, choice($._value, $._lines)),
    _lines: ($) => seq(alias(oneOf(["LINES"]), $.name), "=", alias($._line_count, $.number)),

    function_data: ($) =>
      seq(
        optional(choice("/", "-", "+")),
        optional(choice($.number, alias($._digits, $.number), $.ampervariable)),
        ",",
        repeat(choice(",", "/", "-", "+", $._atom)),
        comment($, $._data_remark),
      ),

    _sign: ($) => choice(",", alias($._prefix, $.operator)),
    _infix: ($) => choice(",", alias($._operator, $.operator)),

    _value: ($) => seq($._atom, repeat(choice($.width, $.macro_operand, $._macro_tail))),
    _macro_tail: ($) => seq($.macro_operand, choice($.name, $.number, $.parenthesized)),
    _atom: ($) =>
      choice(
        $.number,
        $.string,
        $.macro_operand,
        $.parenthesized,
        $.call,
        $.name,
        alias($._class, $.name),
        $.sna,
        $.ampervariable,
        $.element,
      ),
    call: ($) => prec(1, seq($.name, $.parenthesized)),
    element: ($) =>
      prec(1, seq(choice($.ampervariable, $.sna, alias($._class, $.sna)), $.parenthesized)),
    parenthesized: ($) => seq("(", optional(terms($, $._value)), ")"),

    // Of two tokens that match the same text the earlier wins, so `name` comes after these.
    relation: () => new RegExp(String.raw`${anyCase(keywords.h_relations)}[ \t]`),
    _prefix: () => token(choice(/[-+*~]/, quoted("NOT"))),
    _operator: () =>
      token(
        choice(
          /[-+*/\\@^&|=<>]|\|\||[<>=!/]=|<>/,
          oneOf(["AND", "OR"]),
          quoted("E", "NE", "G", "GE", "L", "LE", "AND", "OR"),
        ),
      ),
    width: () => new RegExp(String.raw`\$?${anyCase(keywords.h_widths)}`),
    _class: () => oneOf(keywords.h_sna_classes),
    sna: () => new RegExp(String.raw`${SNA}|\*\$?${ADDRESS}`),
    name: () => new RegExp(NAME),
    ampervariable: () => new RegExp(`&${NAME}`),
    macro_operand: () => /#[A-Ja-j]/,
    _digits: () => /[0-9]+/,
    number: () => /([0-9]+(\.[0-9]*)?|\.[0-9]+)([Ee][+-]?[0-9]+)?/,
    string: () => /'([^'\r\n]|'')*'|"([^"\r\n]|"")*"/,

    comment: () => new RegExp(`;${REST}`),
    _comment_line: () => new RegExp(`[*;]${REST}`),
    continuation: () => new RegExp(String.raw`_([ \t]${REST})?\r?\n(\s*[*;]${REST}\r?\n)*\s*`),
  },
});
