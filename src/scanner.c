// The tokens of Ori that depend on line breaks, or on text beyond their own end.
// The scanner keeps no state: the set of valid tokens tells it where the parser stands.

#include "tree_sitter/parser.h"

#include <string.h>

enum Token {
    // Empty: stands for the `;` or `,` that is missing before the next item.
    ITEM_END,
    // Empty: the last item of a list in braces, or of the file, ends here.
    LIST_END,
    // Empty: a value follows `break` or `continue` on the same line.
    VALUE_FOLLOWS,
    // Empty: the `..` before it has an end.
    RANGE_END_FOLLOWS,
    // The `:` of `loop:name`, touching both words.
    LABEL_COLON,
    // The `:` of `block:name {`.
    BLOCK_LABEL_COLON,
    // `@` between operands. It is valid after every operand, and nowhere else.
    AT_OPERATOR,
    // The `|` before a contract's message, which binds loosest of all.
    MESSAGE_BAR,

    // The rest are never produced. Each is valid only where its comment holds.

    // The previous token is a `}`.
    AFTER_BRACE,
    // A `{` would belong to the construct before it.
    BRACE_CONTINUES,
    // The construct could end here, but takes what stands on the next line.
    LINE_CONTINUES,
    // A reserved word stands where a name should.
    NEVER,
    // The parser is recovering from an error, and calls every token valid.
    ERROR_RECOVERY,
};

// What the next token does to the construct before it.
enum Next { CONTINUES, BEGINS_OR_CONTINUES, BEGINS_OPERAND, BEGINS_STATEMENT };

typedef struct {
    bool any;
    bool newline;
    bool comment;
    // The gap ended at a `/` that is an operator, and has consumed it.
    bool slash;
} Gap;

enum { WORD_CAPACITY = 8 };

static inline void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static inline bool is_newline(int32_t c) { return c == '\n' || c == '\r'; }

static inline bool is_letter(int32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static inline bool is_word_char(int32_t c) { return is_letter(c) || (c >= '0' && c <= '9'); }

static inline bool is_one_of(int32_t c, const char *set) {
    return c > 0 && c < 128 && strchr(set, c) != NULL;
}

static inline bool produce(TSLexer *lexer, enum Token token) {
    lexer->result_symbol = token;
    return true;
}

// Passes whitespace and comments. `skip` keeps them out of a token that has not begun.
static Gap pass_gap(TSLexer *lexer, bool skip) {
    Gap gap = {false, false, false, false};
    for (;; gap.any = true) {
        int32_t c = lexer->lookahead;
        if (c == ' ' || c == '\t' || is_newline(c)) {
            gap.newline |= is_newline(c);
            lexer->advance(lexer, skip);
        } else if (c == '/') {
            lexer->advance(lexer, skip);
            if (lexer->lookahead != '/') {
                gap.slash = true;
                return gap;
            }
            gap.comment = true;
            while (!is_newline(lexer->lookahead) && !lexer->eof(lexer)) lexer->advance(lexer, skip);
        } else {
            return gap;
        }
    }
}

// Keeps the start of the word, which is longer than any keyword that is looked for.
static void read_word(TSLexer *lexer, char word[WORD_CAPACITY]) {
    unsigned length = 0;
    for (; is_word_char(lexer->lookahead); advance(lexer)) {
        if (length < WORD_CAPACITY - 1) word[length++] = (char)lexer->lookahead;
    }
    word[length] = '\0';
}

static enum Next classify_word(TSLexer *lexer, const bool *valid, Gap gap) {
    static const char *const CONTINUING[] = {
        "as", "div", "do", "else", "in", "then", "where", "yield",
    };
    char word[WORD_CAPACITY];
    read_word(lexer, word);
    for (unsigned i = 0; i < sizeof CONTINUING / sizeof *CONTINUING; i++) {
        if (strcmp(word, CONTINUING[i]) == 0) return CONTINUES;
    }
    // `by` is also a name: it gives a range its step only if an operand follows.
    if (strcmp(word, "by") == 0 && gap.any && !valid[VALUE_FOLLOWS]) {
        pass_gap(lexer, false);
        if (is_word_char(lexer->lookahead) || is_one_of(lexer->lookahead, "$(-#")) {
            return CONTINUES;
        }
    }
    return strcmp(word, "let") == 0 ? BEGINS_STATEMENT : BEGINS_OPERAND;
}

static enum Next classify(TSLexer *lexer, const bool *valid, Gap gap) {
    int32_t c = lexer->lookahead;
    if (is_letter(c)) return classify_word(lexer, valid, gap);
    switch (c) {
        case '{':
            return valid[BRACE_CONTINUES] ? CONTINUES : BEGINS_OPERAND;
        case '(':
            return valid[AT_OPERATOR] || !valid[AFTER_BRACE] ? BEGINS_OR_CONTINUES : BEGINS_OPERAND;
        case '-':
            advance(lexer);
            if (lexer->lookahead == '>' || lexer->lookahead == '=') return CONTINUES;
            return valid[AT_OPERATOR] ? BEGINS_OR_CONTINUES : BEGINS_OPERAND;
        case '[':
            return valid[AT_OPERATOR] ? BEGINS_OR_CONTINUES : BEGINS_OPERAND;
        case '!':
            advance(lexer);
            return lexer->lookahead == '=' ? CONTINUES : BEGINS_OPERAND;
        default:
            return is_one_of(c, ";,)].?:=+*%<>&^") ? CONTINUES : BEGINS_OPERAND;
    }
}

static bool scan_label_colon(TSLexer *lexer, const bool *valid) {
    advance(lexer);
    lexer->mark_end(lexer);
    if (!is_letter(lexer->lookahead)) return false;
    if (valid[LABEL_COLON]) return produce(lexer, LABEL_COLON);
    while (is_word_char(lexer->lookahead)) advance(lexer);
    pass_gap(lexer, false);
    return lexer->lookahead == '{' && produce(lexer, BLOCK_LABEL_COLON);
}

// `@name` begins a declaration at the start of a line, or after a `}` that may end an item.
static bool scan_at(TSLexer *lexer, const bool *valid, Gap gap) {
    advance(lexer);
    if (lexer->lookahead == '=') return false;
    bool may_end_item = valid[ITEM_END] && (gap.newline || valid[AFTER_BRACE]);
    if (is_letter(lexer->lookahead) && (gap.newline || may_end_item)) {
        return may_end_item && produce(lexer, ITEM_END);
    }
    if (!valid[AT_OPERATOR]) return may_end_item && produce(lexer, ITEM_END);
    if (gap.comment) return false;
    lexer->mark_end(lexer);
    return produce(lexer, AT_OPERATOR);
}

static bool scan_message_bar(TSLexer *lexer) {
    advance(lexer);
    lexer->mark_end(lexer);
    return !pass_gap(lexer, false).slash && lexer->lookahead == '"' && produce(lexer, MESSAGE_BAR);
}

bool tree_sitter_ori_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    (void)payload;
    if (valid[ERROR_RECOVERY]) return false;
    if (lexer->lookahead == ':') {
        return (valid[LABEL_COLON] || valid[BLOCK_LABEL_COLON]) && scan_label_colon(lexer, valid);
    }

    lexer->mark_end(lexer);
    Gap gap = pass_gap(lexer, true);
    if (gap.slash) return false;
    if (lexer->lookahead == '}' || lexer->eof(lexer)) return valid[LIST_END] && produce(lexer, LIST_END);
    if (lexer->lookahead == '@') return scan_at(lexer, valid, gap);
    if (lexer->lookahead == '|') return valid[MESSAGE_BAR] && !gap.comment && scan_message_bar(lexer);

    bool may_end_item = valid[ITEM_END] && !valid[LINE_CONTINUES] && (gap.newline || valid[AFTER_BRACE]);
    if (!may_end_item && !valid[VALUE_FOLLOWS] && !valid[RANGE_END_FOLLOWS]) return false;
    enum Next next = classify(lexer, valid, gap);
    if (next == CONTINUES) return false;
    if (valid[RANGE_END_FOLLOWS] && next != BEGINS_STATEMENT) return produce(lexer, RANGE_END_FOLLOWS);
    if (valid[VALUE_FOLLOWS] && !gap.newline) return produce(lexer, VALUE_FOLLOWS);
    // `break` is never the left operand of a `- 1` on the next line, even where no item may end.
    bool ends_item = next == BEGINS_OR_CONTINUES ? valid[VALUE_FOLLOWS] : may_end_item;
    return ends_item && produce(lexer, ITEM_END);
}

void *tree_sitter_ori_external_scanner_create(void) { return NULL; }

void tree_sitter_ori_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_ori_external_scanner_serialize(void *payload, char *buffer) {
    (void)payload;
    (void)buffer;
    return 0;
}

void tree_sitter_ori_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
    (void)payload;
    (void)buffer;
    (void)length;
}
