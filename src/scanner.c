// The tokens of Ori that depend on line breaks, or on text beyond their own end.
// The set of valid tokens tells the scanner where the parser stands.

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <string.h>

enum Token {
    // Empty: stands for the `;` or `,` that is missing before the next item.
    ITEM_END,
    // Empty: the last item of a list in braces, or of the file, ends here. Where only ITEM_END is
    // valid, the item is a signature or an arm of `.match(..)`.
    LIST_END,
    // Empty: a value follows `break` or `continue` on the same line.
    VALUE_FOLLOWS,
    // Empty: the `..` before it has an end.
    RANGE_END_FOLLOWS,
    // The `:` of `loop:name`, touching both words.
    LABEL_COLON,
    // The `:` of `block:name {`.
    BLOCK_LABEL_COLON,
    // The `@` before a function's name. The internal lexer would find it in half-typed code too.
    AT_SIGIL,
    // `@` between operands or patterns. In an expression it is valid after every operand.
    AT_OPERATOR,
    // The `|` before a contract's message, which binds loosest of all.
    MESSAGE_BAR,
    // Empty, and only after an error: recovery goes back to the nearest place where it is valid.
    UNWIND,

    // The rest are never produced where they are valid. Each is valid only where its comment holds.

    // A statement or a first argument may begin here.
    IN_BODY,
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
    // The gap ended at a `/`, and has consumed it.
    bool slash;
} Gap;

// How many tokens in a row have served error recovery. Tree-sitter takes an empty token during
// recovery only if the scanner's state changes, and then prefers unwinding to skipping it.
typedef unsigned char Unwinds;

enum { WORD_CAPACITY = 8, MAX_UNWINDS = 64 };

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
// The scanner runs again after each comment, so it passes them only if it must decide before them.
static Gap pass_gap(TSLexer *lexer, bool skip, bool comments) {
    Gap gap = {false, false, false, false};
    for (;; gap.any = true) {
        int32_t c = lexer->lookahead;
        if (c == ' ' || c == '\t' || is_newline(c)) {
            gap.newline |= is_newline(c);
            lexer->advance(lexer, skip);
        } else if (c == '/') {
            lexer->advance(lexer, skip);
            if (lexer->lookahead != '/' || !comments) {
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

static bool is_listed(const char *word, const char *const *list) {
    for (; *list; list++) {
        if (word[0] == (*list)[0] && strcmp(word, *list) == 0) return true;
    }
    return false;
}

static enum Next classify_word(TSLexer *lexer, const bool *valid, Gap gap) {
    static const char *const CONTINUING[] = {
        "as", "div", "do", "else", "in", "then", "where", "yield", NULL,
    };
    static const char *const AFTER_RANGE[] = {"for", "if", "let", NULL};
    static const char *const CLAUSES[] = {"if", "post", "pre", "uses", NULL};
    char word[WORD_CAPACITY];
    read_word(lexer, word);
    if (is_listed(word, CONTINUING)) return CONTINUES;
    if (valid[ITEM_END] && !valid[LIST_END] && is_listed(word, CLAUSES)) return CONTINUES;
    // `by` is also a name: it gives a range its step only if an operand follows.
    if (strcmp(word, "by") == 0 && gap.any && !valid[VALUE_FOLLOWS]) {
        pass_gap(lexer, false, true);
        if (is_word_char(lexer->lookahead) || is_one_of(lexer->lookahead, "$(-#")) {
            return CONTINUES;
        }
    }
    // `for i in 0.. if i > 1` has an open range, and a filter.
    return gap.any && is_listed(word, AFTER_RANGE) ? BEGINS_STATEMENT : BEGINS_OPERAND;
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
    pass_gap(lexer, false, true);
    return lexer->lookahead == '{' && produce(lexer, BLOCK_LABEL_COLON);
}

// `@name` begins a declaration at the start of a line, or after a `}` that may end an item.
static bool scan_at(TSLexer *lexer, const bool *valid, Gap gap) {
    advance(lexer);
    if (lexer->lookahead == '=') return false;
    bool may_end_item = valid[ITEM_END] && (gap.newline || valid[AFTER_BRACE] || !valid[LIST_END]);
    bool declares =
        is_letter(lexer->lookahead) && (gap.newline || (may_end_item && valid[AFTER_BRACE]));
    bool is_operator = valid[AT_OPERATOR] && !declares;
    if (!is_operator && may_end_item) return produce(lexer, ITEM_END);
    if (gap.comment || !(is_operator || valid[AT_SIGIL])) return false;
    lexer->mark_end(lexer);
    return produce(lexer, is_operator ? AT_OPERATOR : AT_SIGIL);
}

static bool scan_message_bar(TSLexer *lexer) {
    advance(lexer);
    lexer->mark_end(lexer);
    if (pass_gap(lexer, false, true).slash) return false;
    return lexer->lookahead == '"' && produce(lexer, MESSAGE_BAR);
}

// Whether the file ends, or the next line starts with something that no body can hold.
static bool at_declaration(TSLexer *lexer) {
    static const char *const DECLARING[] = {
        "extend", "extern", "impl", "pub", "trait", "type", "use", NULL,
    };
    lexer->mark_end(lexer);
    Gap gap = pass_gap(lexer, true, false);
    if (gap.slash) return false;
    if (lexer->eof(lexer)) return true;
    if (!gap.newline) return false;
    if (lexer->lookahead == '@' || lexer->lookahead == '#') {
        advance(lexer);
        return is_letter(lexer->lookahead);
    }
    char word[WORD_CAPACITY];
    read_word(lexer, word);
    if (!is_listed(word, DECLARING)) return false;
    // Before a `:` it is a map key.
    pass_gap(lexer, false, true);
    return lexer->lookahead != ':';
}

static bool scan(TSLexer *lexer, const bool *valid) {
    if (lexer->lookahead == ':') {
        return (valid[LABEL_COLON] || valid[BLOCK_LABEL_COLON]) && scan_label_colon(lexer, valid);
    }

    lexer->mark_end(lexer);
    bool may_follow = valid[VALUE_FOLLOWS] || valid[RANGE_END_FOLLOWS];
    Gap gap = pass_gap(lexer, true, valid[ITEM_END] || may_follow);
    if (gap.slash) return false;
    if (lexer->lookahead == '}' || lexer->eof(lexer)) {
        if (valid[LIST_END]) return produce(lexer, LIST_END);
        return valid[ITEM_END] && produce(lexer, ITEM_END);
    }
    if (lexer->lookahead == '@') return scan_at(lexer, valid, gap);
    if (lexer->lookahead == '|') {
        return valid[MESSAGE_BAR] && !gap.comment && scan_message_bar(lexer);
    }

    bool may_end_item =
        valid[ITEM_END] && !valid[LINE_CONTINUES] && (gap.newline || valid[AFTER_BRACE]);
    if (!may_end_item && !may_follow) return false;
    enum Next next = classify(lexer, valid, gap);
    if (next == CONTINUES) return false;
    if (valid[RANGE_END_FOLLOWS] && next != BEGINS_STATEMENT) {
        return produce(lexer, RANGE_END_FOLLOWS);
    }
    if (valid[VALUE_FOLLOWS] && !gap.newline) return produce(lexer, VALUE_FOLLOWS);
    // `break` is never the left operand of a `- 1` on the next line, even where no item may end.
    bool ends_item = next == BEGINS_OR_CONTINUES ? valid[VALUE_FOLLOWS] : may_end_item;
    return ends_item && produce(lexer, ITEM_END);
}

bool tree_sitter_ori_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    Unwinds *unwinds = payload;
    if (!valid[IN_BODY]) {
        *unwinds = 0;
        return scan(lexer, valid);
    }
    // Left to itself, recovery would read the next declarations as the rest of a half-typed one.
    if (*unwinds == MAX_UNWINDS || !at_declaration(lexer)) return false;
    ++*unwinds;
    // No rule takes ERROR_RECOVERY, so each open body is a new error, until recovery has left all.
    return produce(lexer, valid[ERROR_RECOVERY] ? UNWIND : ERROR_RECOVERY);
}

void *tree_sitter_ori_external_scanner_create(void) { return ts_calloc(1, sizeof(Unwinds)); }

void tree_sitter_ori_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_ori_external_scanner_serialize(void *payload, char *buffer) {
    Unwinds unwinds = *(Unwinds *)payload;
    buffer[0] = (char)unwinds;
    return unwinds != 0;
}

void tree_sitter_ori_external_scanner_deserialize(
    void *payload, const char *buffer, unsigned length
) {
    *(Unwinds *)payload = length ? (Unwinds)buffer[0] : 0;
}
