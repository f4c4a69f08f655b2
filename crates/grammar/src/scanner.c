// The tokens that depend on line breaks or on what follows them. The scanner keeps no state.

#include "tree_sitter/parser.h"

#include <string.h>

// In the order of `externals` in grammar.js.
enum Token {
  END, NO_VALUE, TYPE_ARGUMENTS_START, RESERVED_KEY,
  AGENT, ASYNC, AWAIT, DISTINCT, EMIT, EXPECT, EXPORT, EXTERN, FACT, FETCH,
  FROM, GENERATE, IMPORT, LOAD, MATCH, MODEL, ON, ON_ERROR, ON_START, ON_STOP,
  PACKAGE, QUERY, RULE, SAVE, SPAWN, STREAM, TEST, TRY, TYPE, UPDATE,
  ERROR_RECOVERY,
};

static const char *const KEYWORDS[] = {
  "agent", "async", "await", "distinct", "emit", "expect", "export", "extern", "fact", "fetch",
  "from", "generate", "import", "load", "match", "model", "on", "on_error", "on_start", "on_stop",
  "package", "query", "rule", "save", "spawn", "stream", "test", "try", "type", "update", NULL,
};

// The reserved words that are not values.
static const char *const RESERVED[] = {
  "break", "continue", "else", "for", "fun", "if", "in", "let", "return", "var", "while", NULL,
};

// Words that carry on a statement which could have ended before them.
static const char *const OPERATORS[] = {"else", "except", "in", "intersect", "union", NULL};
static const char *const PREPOSITIONS[] = {"as", "is", "to", "where", "with", NULL};

// Words that show the word before them to be a value.
static const char *const AFTER_VALUE[] = {
  "as", "else", "except", "having", "in", "intersect", "into", "is", "join", "let", "on", "return",
  "select", "then", "union", "var", "where", NULL,
};

// Keeps the search for a closing `>` from making the parse quadratic.
enum { TYPE_LOOKAHEAD = 200 };

// Longer than any keyword, so a word that is cut short matches none.
typedef struct { char text[12]; } Word;

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool at_any(const TSLexer *lexer, const char *characters) {
  for (; *characters; characters++) {
    if (lexer->lookahead == *characters) return true;
  }
  return false;
}

static bool at_space(const TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xa0;
}

static bool at_digit(const TSLexer *lexer) {
  return lexer->lookahead >= '0' && lexer->lookahead <= '9';
}

static bool at_letter(const TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c > 0xa0;
}

static bool pass_spaces_in_line(TSLexer *lexer) {
  bool passed = false;
  for (; at_space(lexer) && lexer->lookahead != '\n'; passed = true) advance(lexer);
  return passed;
}

static void pass_spaces(TSLexer *lexer) {
  while (at_space(lexer)) advance(lexer);
}

static Word read_word(TSLexer *lexer) {
  Word word = {{0}};
  for (size_t length = 0; at_letter(lexer) || at_digit(lexer); advance(lexer)) {
    if (length + 1 == sizeof word.text) continue;
    word.text[length++] = lexer->lookahead < 0x80 ? (char)lexer->lookahead : '?';
  }
  return word;
}

static bool is(const Word *word, const char *text) {
  return word->text[0] == text[0] && strcmp(word->text, text) == 0;
}

static int position(const Word *word, const char *const *words) {
  for (int index = 0; words[index]; index++) {
    if (is(word, words[index])) return index;
  }
  return -1;
}

static bool among(const Word *word, const char *const *words) { return position(word, words) >= 0; }

// Whether a value starts here, as opposed to an operator or the next part of a construct.
static bool operand_follows(TSLexer *lexer, const char *brackets) {
  if (at_digit(lexer) || lexer->lookahead == '"' || at_any(lexer, brackets)) return true;
  if (at_any(lexer, "-!")) {
    advance(lexer);
    return *brackets && !at_space(lexer) && !at_any(lexer, "=-");
  }
  if (!at_letter(lexer)) return false;
  Word first = read_word(lexer);
  if (at_any(lexer, "([.")) return true;
  pass_spaces_in_line(lexer);
  if (is(&first, "asc") || is(&first, "desc")) return at_any(lexer, "{=!<>+");
  if (among(&first, AFTER_VALUE)) return at_any(lexer, "=<>+");
  Word second = read_word(lexer);
  return !is(&second, "by") && !is(&second, "join");
}

static bool word_continues(TSLexer *lexer, bool on_new_line) {
  Word word = read_word(lexer);
  if (is(&word, "auto") || is(&word, "format")) {
    if (on_new_line) return false;
    pass_spaces_in_line(lexer);
    if (is(&word, "auto")) return lexer->eof(lexer) || at_any(lexer, "\n;/#");
    if (lexer->lookahead != '=') return false;
    advance(lexer);
    pass_spaces_in_line(lexer);
    return lexer->lookahead == '"';
  }

  bool is_operator = among(&word, OPERATORS);
  if (!is_operator && !among(&word, PREPOSITIONS)) return false;
  bool touches_bracket = at_any(lexer, "([");
  bool indexed = lexer->lookahead == '[';
  pass_spaces(lexer);
  if (lexer->lookahead == ':') return false;
  if (among(&word, RESERVED)) return true;
  if (touches_bracket) return !on_new_line && (is_operator || !indexed);
  if (at_any(lexer, "/-!")) {
    advance(lexer);
    return !at_space(lexer) && !at_any(lexer, "=-");
  }
  return at_letter(lexer) || at_digit(lexer) || at_any(lexer, "\"([{#") ||
         (!on_new_line && lexer->eof(lexer));
}

// Passes a block comment whose `/` has been read.
static void pass_block_comment(TSLexer *lexer) {
  advance(lexer);
  for (bool after_star = false; !lexer->eof(lexer);) {
    bool closes = after_star && lexer->lookahead == '/';
    after_star = lexer->lookahead == '*';
    advance(lexer);
    if (closes) return;
  }
}

// At a comment the answer is no, as the parser asks again after it. Only a block comment that
// opens a line must be looked past: the line break would be forgotten by then.
static bool statement_ends(TSLexer *lexer, bool on_new_line) {
  while (lexer->lookahead == '/') {
    advance(lexer);
    if (!on_new_line || lexer->lookahead != '*') return false;
    pass_block_comment(lexer);
    pass_spaces_in_line(lexer);
  }
  if (lexer->eof(lexer) || at_digit(lexer) || at_any(lexer, "};\"")) return true;
  if (at_letter(lexer)) return !word_continues(lexer, on_new_line);
  if (lexer->lookahead == '!') {
    advance(lexer);
    return lexer->lookahead != '=';
  }
  if (!on_new_line) return false;
  if (lexer->lookahead == '.') {
    int dots = 0;
    for (; dots < 3 && lexer->lookahead == '.'; dots++) advance(lexer);
    return dots == 3;
  }
  return at_any(lexer, "-([{");
}

// Tells `list <int>` from `x as Id < n`.
static bool type_arguments_follow(TSLexer *lexer) {
  int depth = 1;
  for (int seen = 0; seen < TYPE_LOOKAHEAD; seen++, advance(lexer)) {
    if (lexer->lookahead == '<') depth++;
    else if (lexer->lookahead == '>') depth--;
    else if (!at_letter(lexer) && !at_digit(lexer) && !at_any(lexer, " ,?")) return false;
    if (depth == 0) return true;
  }
  return false;
}

// Whether the word just read starts its construct, and so is not a name.
static bool starts_construct(TSLexer *lexer, enum Token keyword) {
  bool spaced = pass_spaces_in_line(lexer);
  while (lexer->lookahead == '/') {
    advance(lexer);
    if (lexer->lookahead == '*') {
      pass_block_comment(lexer);
      pass_spaces_in_line(lexer);
    } else if (lexer->lookahead == '/') {
      while (!lexer->eof(lexer) && lexer->lookahead != '\n') advance(lexer);
    } else {
      return false;
    }
  }
  switch (keyword) {
    case FROM: {
      pass_spaces(lexer);
      if (!at_letter(lexer)) return false;
      read_word(lexer);
      pass_spaces(lexer);
      Word word = read_word(lexer);
      return is(&word, "in");
    }
    case QUERY: {
      Word word = read_word(lexer);
      return word.text[0] && !among(&word, AFTER_VALUE) && lexer->lookahead == '(';
    }
    case TEST:
      return lexer->lookahead == '"';
    case TRY: case ON_START: case ON_STOP:
      pass_spaces(lexer);
      return lexer->lookahead == '{';
    case ON_ERROR: {
      Word word = read_word(lexer);
      if (is(&word, "as")) {
        pass_spaces(lexer);
        read_word(lexer);
      }
      pass_spaces(lexer);
      return lexer->lookahead == '{';
    }
    case EXPECT:
      return lexer->eof(lexer) || lexer->lookahead == '\n' ||
             operand_follows(lexer, spaced ? "([{" : "(");
    case MATCH:
      return operand_follows(lexer, spaced ? "([" : "(");
    case DISTINCT:
      if (lexer->lookahead == '\n') spaced = true;
      pass_spaces(lexer);
      return operand_follows(lexer, spaced ? "([{" : "{");
    case ASYNC: case AWAIT: case FETCH: case SAVE:
      return operand_follows(lexer, spaced ? "([" : "");
    case EXPORT: case EXTERN: {
      Word word = read_word(lexer);
      return word.text[0] && !among(&word, OPERATORS) && !among(&word, PREPOSITIONS);
    }
    case LOAD: {
      if (!at_letter(lexer)) return operand_follows(lexer, spaced ? "(" : "");
      Word word = read_word(lexer);
      if (!is(&word, "as")) return !among(&word, AFTER_VALUE);
      // `load as Row` reads standard input, and `load as float` converts a variable.
      pass_spaces_in_line(lexer);
      Word type = read_word(lexer);
      if (type.text[0] < 'a' || is(&type, "map") || is(&type, "list")) return true;
      pass_spaces_in_line(lexer);
      Word next = read_word(lexer);
      return is(&next, "with") || is(&next, "format");
    }
    default:
      return operand_follows(lexer, "");
  }
}

static bool scan_word(TSLexer *lexer, const bool *valid) {
  Word word = read_word(lexer);
  lexer->mark_end(lexer);
  bool is_key = valid[RESERVED_KEY] && lexer->lookahead == ':';
  if (is_key && (among(&word, RESERVED) || is(&word, "set"))) {
    lexer->result_symbol = RESERVED_KEY;
    return true;
  }
  int index = position(&word, KEYWORDS);
  if (index < 0 || !valid[AGENT + index]) return false;
  lexer->result_symbol = (TSSymbol)(AGENT + index);
  return starts_construct(lexer, (enum Token)(AGENT + index));
}

bool tree_sitter_mochi_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  (void)payload;
  // END and NO_VALUE are empty, and stand directly after the token before them.
  lexer->mark_end(lexer);
  bool spaced = at_space(lexer);
  bool on_new_line = false;
  for (; at_space(lexer); lexer->advance(lexer, true)) on_new_line |= lexer->lookahead == '\n';

  if (valid[ERROR_RECOVERY]) return at_letter(lexer) && scan_word(lexer, valid);

  if (valid[NO_VALUE] && (on_new_line || lexer->eof(lexer) || at_any(lexer, "};,"))) {
    lexer->result_symbol = NO_VALUE;
    return true;
  }
  if (valid[TYPE_ARGUMENTS_START] && lexer->lookahead == '<') {
    advance(lexer);
    lexer->mark_end(lexer);
    lexer->result_symbol = TYPE_ARGUMENTS_START;
    return lexer->lookahead != '=' && (!spaced || type_arguments_follow(lexer));
  }
  if (valid[END]) {
    lexer->result_symbol = END;
    return statement_ends(lexer, on_new_line);
  }
  return at_letter(lexer) && scan_word(lexer, valid);
}

void *tree_sitter_mochi_external_scanner_create(void) { return NULL; }

void tree_sitter_mochi_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_mochi_external_scanner_serialize(void *payload, char *buffer) {
  (void)payload, (void)buffer;
  return 0;
}

void tree_sitter_mochi_external_scanner_deserialize(void *payload, const char *buffer,
                                                    unsigned length) {
  (void)payload, (void)buffer, (void)length;
}
