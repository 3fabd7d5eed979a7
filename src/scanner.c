// The tokens of Ori that depend on line breaks, or on text beyond their own end.
// The set of valid tokens tells the scanner where the parser stands.

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

// There is no <string.h>: a scanner in WebAssembly may import only a few of its functions.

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
    // Empty: an extern item ends here, as the attributes after it stand above the next.
    ATTRIBUTES_FOLLOW,
    // The `::>4` of `{n::>4}`, which fills with colons, whereas `{T::Item}` is a path.
    COLON_FILLED,
    // Only a number that touches `by` or `uses`. The internal lexer would find a unit in `9by`.
    INTEGER,
    FLOAT,
    // Empty, and only after an error: recovery goes back to the nearest place where it is valid.
    UNWIND,

    // The rest are never produced where they are valid. Each is valid only where its comment holds.

    // A statement or a first argument may begin here.
    IN_BODY,
    // The previous token is a `}`.
    AFTER_BRACE,
    // A `{` would belong to the construct before it.
    BRACE_CONTINUES,
    // The construct could end here, but takes a name that stands on the next line.
    LINE_CONTINUES,
    // A reserved word stands where a name should.
    NEVER,
    // The parser is recovering from an error, and calls every token valid.
    ERROR_RECOVERY,

    // Empty, and valid anywhere: before and after a long run of comments that ends nothing, and of
    // attributes.
    LONG_GAP,
};

// Where the parser stands, as the valid tokens tell it.

static inline bool in_body(const bool *valid) { return valid[IN_BODY]; }

static inline bool recovering(const bool *valid) { return valid[ERROR_RECOVERY]; }

static inline bool after_operand(const bool *valid) { return valid[AT_OPERATOR]; }

static inline bool after_brace(const bool *valid) { return valid[AFTER_BRACE]; }

// After `break` or `continue`, and its label.
static inline bool after_jump(const bool *valid) { return valid[VALUE_FOLLOWS]; }

static inline bool after_range_dots(const bool *valid) { return valid[RANGE_END_FOLLOWS]; }

static inline bool item_is_complete(const bool *valid) { return valid[ITEM_END]; }

// Also true after an arm of `.match(..)`, where no clause can follow anyway.
static inline bool after_signature(const bool *valid) { return valid[ITEM_END] && !valid[LIST_END]; }

// `impl T { .. }` and `type T = { .. }` end in a brace too, but a `(` cannot call them.
static inline bool parenthesis_continues(const bool *valid) {
    return after_operand(valid) || !after_brace(valid);
}

// An empty token may be due, and it must come before any comments.
static inline bool decides_before_comments(const bool *valid) {
    return item_is_complete(valid) || after_jump(valid) || after_range_dots(valid) ||
           valid[ATTRIBUTES_FOLLOW];
}

// The words that start a declaration. build.rs gives both lists to the Rust code.
static const char DECLARING_KEYWORDS[] = "extend extern impl pub trait type use";
// These are names too.
static const char DECLARING_NAMES[] = "capset def extension";

static const char CONTINUING_WORDS[] = "as div do else in then uses where yield";

// What the next token does to the construct before it.
enum Next { CONTINUES, BEGINS_OR_CONTINUES, BEGINS_OPERAND, BEGINS_STATEMENT };

// The blanks that start a line. The lexer's own column counts neither tabs nor lines that end in CR.
typedef struct {
    unsigned char tabs;
    unsigned char spaces;
} Indentation;

typedef struct {
    bool any;
    bool newline;
    unsigned comments;
    // The gap ended at a `/`, and has consumed it.
    bool slash;
    // Of its last line, if it has a line break.
    Indentation indentation;
} Gap;

typedef struct {
    // How many tokens in a row have served error recovery. Tree-sitter takes an empty token during
    // recovery only if the scanner's state changes, and then prefers unwinding to skipping it.
    unsigned char unwinds;
    // Between two LONG_GAPs.
    bool in_long_gap;
    // Within a long run of attributes, which is read only once: whether an extern item ends it,
    // and that item's indentation.
    bool in_long_run;
    bool item_follows;
    Indentation item;
} State;

enum { WORD_CAPACITY = 11, MAX_UNWINDS = 64, MAX_RESCANNED = 16 };

static inline void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static inline bool is_newline(int32_t c) { return c == '\n' || c == '\r'; }

static inline bool is_letter(int32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static inline bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

static inline bool is_word_char(int32_t c) { return is_letter(c) || is_digit(c); }

static inline bool is_one_of(int32_t c, const char *set) {
    while (*set && *set != c) set++;
    return *set != '\0';
}

static inline bool produce(TSLexer *lexer, enum Token token) {
    lexer->result_symbol = token;
    return true;
}

// Passes whitespace and comments. `skip` keeps them out of a token that has not begun.
// The scanner runs again after each comment, so it passes them only if it must decide before them.
static Gap pass_gap(TSLexer *lexer, bool skip, bool comments) {
    Gap gap = {0};
    for (;; gap.any = true) {
        int32_t c = lexer->lookahead;
        if (c == ' ' || c == '\t' || is_newline(c)) {
            if (c == ' ') {
                gap.indentation.spaces++;
            } else if (c == '\t') {
                gap.indentation.tabs++;
            } else {
                gap.newline = true;
                gap.indentation = (Indentation){0, 0};
            }
            lexer->advance(lexer, skip);
        } else if (c == '/') {
            lexer->advance(lexer, skip);
            if (lexer->lookahead != '/' || !comments) {
                gap.slash = true;
                return gap;
            }
            gap.comments++;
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

// `list` is words with a space between each two.
static bool is_listed(const char *word, const char *list) {
    for (;; list++) {
        const char *rest = word;
        while (*rest && *rest == *list) rest++, list++;
        if (!*rest && (!*list || *list == ' ')) return true;
        while (*list && *list != ' ') list++;
        if (!*list) return false;
    }
}

static enum Next classify_word(TSLexer *lexer, const bool *valid, Gap gap) {
    char word[WORD_CAPACITY];
    read_word(lexer, word);
    if (is_listed(word, CONTINUING_WORDS)) return CONTINUES;
    if (after_signature(valid) && is_listed(word, "if post pre")) return CONTINUES;
    // `by` is also a name: it gives a range its step only if an operand follows.
    if (is_listed(word, "by") && gap.any && !after_jump(valid)) {
        pass_gap(lexer, false, true);
        if (is_word_char(lexer->lookahead) || is_one_of(lexer->lookahead, "$(-#")) {
            return CONTINUES;
        }
    }
    // `for i in 0.. if i > 1` has an open range, and a filter.
    return gap.any && is_listed(word, "for if let") ? BEGINS_STATEMENT : BEGINS_OPERAND;
}

static enum Next classify(TSLexer *lexer, const bool *valid, Gap gap) {
    int32_t c = lexer->lookahead;
    if (is_letter(c)) return classify_word(lexer, valid, gap);
    switch (c) {
        case '{':
            return valid[BRACE_CONTINUES] ? CONTINUES : BEGINS_OPERAND;
        case '(':
            return parenthesis_continues(valid) ? BEGINS_OR_CONTINUES : BEGINS_OPERAND;
        case '-':
            advance(lexer);
            if (lexer->lookahead == '>' || lexer->lookahead == '=') return CONTINUES;
            return after_operand(valid) ? BEGINS_OR_CONTINUES : BEGINS_OPERAND;
        case '[':
            return after_operand(valid) ? BEGINS_OR_CONTINUES : BEGINS_OPERAND;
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
    bool may_end_item =
        item_is_complete(valid) && (gap.newline || after_brace(valid) || after_signature(valid));
    bool declares =
        is_letter(lexer->lookahead) && (gap.newline || (may_end_item && after_brace(valid)));
    bool is_operator = after_operand(valid) && !declares;
    if (!is_operator && may_end_item) return produce(lexer, ITEM_END);
    if (gap.comments || !(is_operator || valid[AT_SIGIL])) return false;
    lexer->mark_end(lexer);
    return produce(lexer, is_operator ? AT_OPERATOR : AT_SIGIL);
}

static bool scan_message_bar(TSLexer *lexer) {
    advance(lexer);
    lexer->mark_end(lexer);
    if (pass_gap(lexer, false, true).slash) return false;
    return lexer->lookahead == '"' && produce(lexer, MESSAGE_BAR);
}

// Passes a pair of brackets, in which a string may hold others.
static void pass_brackets(TSLexer *lexer) {
    unsigned depth = 0;
    do {
        int32_t c = lexer->lookahead;
        advance(lexer);
        depth += is_one_of(c, "([") - is_one_of(c, ")]");
        for (bool quoted = c == '"'; quoted && !lexer->eof(lexer); advance(lexer)) {
            if (lexer->lookahead == '\\') advance(lexer);
            else quoted = lexer->lookahead != '"';
        }
        if (depth) pass_gap(lexer, false, true);
    } while (depth && !lexer->eof(lexer));
}

// At any usual width of a tab.
static bool are_level(Indentation a, Indentation b) {
    for (int tab = 2; tab <= 8; tab++) {
        if (a.tabs * tab + a.spaces == b.tabs * tab + b.spaces) return true;
    }
    return false;
}

// Attributes that start a line are the next extern item's if they share its line or its column.
static bool scan_attributes_follow(State *state, TSLexer *lexer, Indentation own) {
    if (!state->in_long_run) {
        Gap gap;
        unsigned count = 0;
        do {
            advance(lexer);
            while (is_word_char(lexer->lookahead)) advance(lexer);
            gap = pass_gap(lexer, false, true);
            if (is_one_of(lexer->lookahead, "([")) {
                pass_brackets(lexer);
                gap = pass_gap(lexer, false, true);
            }
            count++;
        } while (lexer->lookahead == '#');
        state->item_follows = lexer->lookahead == '@';
        state->item = gap.newline ? gap.indentation : own;
        state->in_long_run = count > MAX_RESCANNED;
        if (state->in_long_run) return produce(lexer, LONG_GAP);
    }
    if (!state->item_follows || !are_level(own, state->item)) return false;
    state->in_long_run = false;
    return produce(lexer, ATTRIBUTES_FOLLOW);
}

static bool scan_colon_filled(TSLexer *lexer) {
    advance(lexer);
    if (lexer->lookahead != ':') return false;
    advance(lexer);
    Gap gap = pass_gap(lexer, false, false);
    if (gap.newline || is_letter(lexer->lookahead) || (gap.slash && lexer->lookahead == '/')) {
        return false;
    }
    while (!is_one_of(lexer->lookahead, "}\r\n") && !lexer->eof(lexer)) advance(lexer);
    lexer->mark_end(lexer);
    return produce(lexer, COLON_FILLED);
}

static void pass_digits(TSLexer *lexer) {
    while (is_digit(lexer->lookahead) || lexer->lookahead == '_') advance(lexer);
}

static bool scan_number_before_keyword(TSLexer *lexer) {
    pass_digits(lexer);
    bool is_float = lexer->lookahead == '.';
    if (is_float) {
        advance(lexer);
        if (!is_digit(lexer->lookahead)) return false;
        pass_digits(lexer);
    }
    if (!is_one_of(lexer->lookahead, "bu")) return false;
    lexer->mark_end(lexer);
    char word[WORD_CAPACITY];
    read_word(lexer, word);
    return is_listed(word, "by uses") && produce(lexer, is_float ? FLOAT : INTEGER);
}

// After `capset`, `def` or `extension`: a plain name would not have another beside it.
static bool names_a_declaration(TSLexer *lexer) {
    Gap gap = pass_gap(lexer, false, false);
    if (gap.newline || gap.slash) return false;
    if (!is_letter(lexer->lookahead)) return lexer->lookahead == '"';
    char word[WORD_CAPACITY];
    read_word(lexer, word);
    return !is_listed(word, CONTINUING_WORDS) && !is_listed(word, "by");
}

// Whether the file ends, or the next line starts with something that no body can hold.
static bool at_declaration(TSLexer *lexer) {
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
    if (is_listed(word, DECLARING_NAMES)) return names_a_declaration(lexer);
    if (!is_listed(word, DECLARING_KEYWORDS)) return false;
    // Before a `:` it is a map key.
    pass_gap(lexer, false, true);
    return lexer->lookahead != ':';
}

// The token, if any, that is due before what follows `gap`.
static bool scan_after_gap(State *state, TSLexer *lexer, const bool *valid, Gap gap) {
    if (gap.slash) return false;
    if (lexer->lookahead == '}' || lexer->eof(lexer)) {
        if (valid[LIST_END]) return produce(lexer, LIST_END);
        return valid[ITEM_END] && produce(lexer, ITEM_END);
    }
    if (state->in_long_run && valid[ATTRIBUTES_FOLLOW] && !is_one_of(lexer->lookahead, "#(")) {
        state->in_long_run = false;
        return produce(lexer, LONG_GAP);
    }
    if (lexer->lookahead == '@') return scan_at(lexer, valid, gap);
    if (lexer->lookahead == '#' && valid[ATTRIBUTES_FOLLOW]) {
        return gap.newline && scan_attributes_follow(state, lexer, gap.indentation);
    }
    if (lexer->lookahead == ':') {
        return valid[COLON_FILLED] && !gap.comments && scan_colon_filled(lexer);
    }
    if (lexer->lookahead == '|') {
        return valid[MESSAGE_BAR] && !gap.comments && scan_message_bar(lexer);
    }

    bool may_end_item = item_is_complete(valid) && (gap.newline || after_brace(valid));
    if (!may_end_item && !after_jump(valid) && !after_range_dots(valid)) return false;
    bool at_word = is_letter(lexer->lookahead);
    enum Next next = classify(lexer, valid, gap);
    if (next == CONTINUES) return false;
    if (valid[LINE_CONTINUES] && at_word && next != BEGINS_STATEMENT) return false;
    if (after_range_dots(valid) && next != BEGINS_STATEMENT) {
        return produce(lexer, RANGE_END_FOLLOWS);
    }
    if (after_jump(valid) && !gap.newline) return produce(lexer, VALUE_FOLLOWS);
    // `break` is never the left operand of a `- 1` on the next line, even where no item may end.
    bool ends_item = next == BEGINS_OR_CONTINUES ? after_jump(valid) : may_end_item;
    return ends_item && produce(lexer, ITEM_END);
}

static bool scan(State *state, TSLexer *lexer, const bool *valid) {
    if (lexer->lookahead == ':' && (valid[LABEL_COLON] || valid[BLOCK_LABEL_COLON])) {
        return scan_label_colon(lexer, valid);
    }
    // Where a name or a symbol must follow, only LONG_GAP is valid.
    if (!decides_before_comments(valid) && !valid[LIST_END] && !valid[AT_SIGIL] &&
        !valid[AT_OPERATOR] && !valid[MESSAGE_BAR] && !valid[INTEGER]) {
        return false;
    }
    lexer->mark_end(lexer);
    Gap gap = pass_gap(lexer, true, decides_before_comments(valid));
    bool at_number = valid[INTEGER] && is_digit(lexer->lookahead) && !gap.slash && !gap.comments;
    if (scan_after_gap(state, lexer, valid, gap)) return true;
    if (at_number) return scan_number_before_keyword(lexer);
    // The scanner runs again after each comment, and only a token lets it remember its answer.
    state->in_long_gap = gap.comments > MAX_RESCANNED;
    return state->in_long_gap && produce(lexer, LONG_GAP);
}

static bool scan_long_gap_end(State *state, TSLexer *lexer) {
    lexer->mark_end(lexer);
    if (pass_gap(lexer, true, false).slash && lexer->lookahead == '/') return false;
    state->in_long_gap = false;
    return produce(lexer, LONG_GAP);
}

// Left to itself, recovery would read the next declarations as the rest of a half-typed one.
static bool scan_unwind(State *state, TSLexer *lexer, const bool *valid) {
    if (state->unwinds == MAX_UNWINDS || !at_declaration(lexer)) return false;
    state->unwinds++;
    // No rule takes ERROR_RECOVERY, so each open body is a new error, until recovery has left all.
    return produce(lexer, recovering(valid) ? UNWIND : ERROR_RECOVERY);
}

bool tree_sitter_ori_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    State *state = payload;
    if (in_body(valid)) return scan_unwind(state, lexer, valid);
    state->unwinds = 0;
    if (!state->in_long_gap) return scan(state, lexer, valid);
    // Inside a doc comment the scanner runs too, but has nothing to decide.
    return decides_before_comments(valid) && scan_long_gap_end(state, lexer);
}

void *tree_sitter_ori_external_scanner_create(void) { return ts_calloc(1, sizeof(State)); }

void tree_sitter_ori_external_scanner_destroy(void *payload) { ts_free(payload); }

// Nothing is written for the usual state, so that equal states have equal bytes.
unsigned tree_sitter_ori_external_scanner_serialize(void *payload, char *buffer) {
    const State *state = payload;
    if (!state->unwinds && !state->in_long_gap && !state->in_long_run) return 0;
    State saved = {.unwinds = state->unwinds, .in_long_gap = state->in_long_gap};
    *(State *)buffer = state->in_long_run ? *state : saved;
    return sizeof(State);
}

void tree_sitter_ori_external_scanner_deserialize(
    void *payload, const char *buffer, unsigned length
) {
    *(State *)payload = length ? *(const State *)buffer : (State){0};
}
