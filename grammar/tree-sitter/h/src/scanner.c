// The tokens that depend on blanks, columns or a count: labels, comments and pictures.
#include <string.h>

#include "keywords.h"
#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

// In the order of `externals` in grammar.js.
enum Token {
  LABEL,
  REMARK,
  SPACED_REMARK,
  FAR_REMARK,
  DATA_REMARK,
  LINE_COUNT,
  PICTURE,
  RECOVERING,
};

enum { LABEL_COLUMN = 2, OPERAND_COLUMN = 25, TAB = 8, WORD_SIZE = 16 };

typedef struct {
  // What the last `LINES=` gave, until its picture is read.
  unsigned lines;
} Scanner;

static bool is_digit(int32_t letter) { return letter >= '0' && letter <= '9'; }

static bool is_letter(int32_t letter) {
  return ((letter | 32) >= 'a' && (letter | 32) <= 'z') || (letter >= 0xc0 && letter != 0xfeff);
}

static bool is_at(const TSLexer *lexer, const char *signs) {
  return lexer->lookahead > 0 && lexer->lookahead < 128 && strchr(signs, lexer->lookahead);
}

static bool is_at_line_end(const TSLexer *lexer) {
  return lexer->eof(lexer) || is_at(lexer, "\r\n");
}

static bool is_among(const char *word, const char *const *list) {
  while (*list && strcmp(*list, word) != 0) list++;
  return *list != NULL;
}

// Gives their width, with a tab as wide as it can be.
static unsigned pass_blanks(TSLexer *lexer, bool skip) {
  unsigned width = 0;
  for (; is_at(lexer, " \t") || lexer->lookahead == 0xa0; lexer->advance(lexer, skip)) {
    width += lexer->lookahead == '\t' ? TAB : 1;
  }
  return width;
}

static void pass_line(TSLexer *lexer) {
  while (!is_at_line_end(lexer)) lexer->advance(lexer, false);
}

// In capitals. What is cut off or replaced could be part of no verb.
static void read_word(TSLexer *lexer, char word[WORD_SIZE]) {
  unsigned length = 0;
  while (is_letter(lexer->lookahead) || is_digit(lexer->lookahead) || is_at(lexer, "_#")) {
    char capital = lexer->lookahead < 128 ? (char)(lexer->lookahead & ~32) : '?';
    if (length + 1 < WORD_SIZE) word[length++] = capital;
    lexer->advance(lexer, false);
  }
  word[length] = 0;
}

// A word spelt like a verb is a label at the margin, if a whole statement follows.
static bool scan_label(TSLexer *lexer) {
  char first[WORD_SIZE], second[WORD_SIZE];
  if (lexer->lookahead == 0xfeff) lexer->advance(lexer, true);
  bool is_at_margin = pass_blanks(lexer, true) < LABEL_COLUMN;
  if (!is_letter(lexer->lookahead) && !is_at(lexer, "#")) return false;
  read_word(lexer, first);
  lexer->mark_end(lexer);
  lexer->result_symbol = LABEL;
  if (!is_among(first, VERBS)) return true;

  pass_blanks(lexer, false);
  read_word(lexer, second);
  if (strcmp(second, "GENERATE") == 0 || strcmp(second, "TERMINATE") == 0) return true;
  bool has_more = pass_blanks(lexer, false) && !is_at_line_end(lexer) && !is_at(lexer, ";");
  return is_at_margin && is_among(second, has_more ? VERBS : LONE_VERBS);
}

// Where operands may be left out: a star, or a plain word past the operand column.
static bool is_far_remark(TSLexer *lexer, unsigned gap) {
  if (is_at(lexer, "*")) {
    lexer->advance(lexer, false);
    return !is_digit(lexer->lookahead);
  }
  if (!is_letter(lexer->lookahead)) return false;
  if (gap < 2 * TAB && lexer->get_column(lexer) < OPERAND_COLUMN) return false;
  while (is_letter(lexer->lookahead)) lexer->advance(lexer, false);
  if (is_at(lexer, ",.:!?")) lexer->advance(lexer, false);
  return is_at(lexer, " \t") || is_at_line_end(lexer);
}

static bool scan_remark(TSLexer *lexer, enum Token kind, unsigned gap) {
  if (kind == SPACED_REMARK && is_at(lexer, "=<>!'")) return false;
  if (kind == DATA_REMARK && is_at(lexer, "+-./,0123456789")) return false;
  if (kind == FAR_REMARK && !is_far_remark(lexer, gap)) return false;
  pass_line(lexer);
  lexer->result_symbol = kind;
  return true;
}

static bool scan_line_count(Scanner *scanner, TSLexer *lexer) {
  if (!is_digit(lexer->lookahead)) return false;
  for (scanner->lines = 0; is_digit(lexer->lookahead); lexer->advance(lexer, false)) {
    scanner->lines = scanner->lines * 10 + (unsigned)(lexer->lookahead - '0');
  }
  lexer->result_symbol = LINE_COUNT;
  return true;
}

static bool scan_picture(Scanner *scanner, TSLexer *lexer) {
  unsigned lines = scanner->lines ? scanner->lines : 1;
  for (unsigned line = 0; line < lines && !lexer->eof(lexer); line++) {
    if (is_at(lexer, "\r")) lexer->advance(lexer, line == 0);
    if (is_at(lexer, "\n")) lexer->advance(lexer, line == 0);
    pass_line(lexer);
  }
  scanner->lines = 0;
  lexer->result_symbol = PICTURE;
  return true;
}

bool tree_sitter_gpss_h_external_scanner_scan(void *scanner, TSLexer *lexer, const bool *valid) {
  if (valid[RECOVERING]) return false;
  if (valid[LABEL]) return scan_label(lexer);
  if (valid[LINE_COUNT]) return scan_line_count(scanner, lexer);
  unsigned gap = pass_blanks(lexer, true);
  if (is_at_line_end(lexer)) {
    return valid[PICTURE] && !lexer->eof(lexer) && scan_picture(scanner, lexer);
  }
  for (enum Token kind = REMARK; gap > 0 && kind <= DATA_REMARK; kind++) {
    if (valid[kind]) return scan_remark(lexer, kind, gap);
  }
  return false;
}

void *tree_sitter_gpss_h_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_gpss_h_external_scanner_destroy(void *scanner) { ts_free(scanner); }

unsigned tree_sitter_gpss_h_external_scanner_serialize(void *scanner, char *buffer) {
  memcpy(buffer, scanner, sizeof(Scanner));
  return sizeof(Scanner);
}

void tree_sitter_gpss_h_external_scanner_deserialize(void *scanner, const char *saved,
                                                     unsigned size) {
  memset(scanner, 0, sizeof(Scanner));
  if (size == sizeof(Scanner)) memcpy(scanner, saved, size);
}
