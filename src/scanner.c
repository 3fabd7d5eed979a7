// The tokens of Ori that depend on line breaks, or on text beyond their own end.
// The set of valid tokens tells the scanner where the parser stands.
//
// The entry point is tree_sitter_ori_external_scanner_scan, near the end. A "gap" is the whitespace
// and comments between two tokens. A function named `pass_..` only moves the lexer on, and one named
// `scan_..` returns whether it has produced a token. A token that is called empty has no text.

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
    // The `@` after `tests`.
    TARGET_SIGIL,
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
    // Empty, and valid nowhere. Recovery counts a skipped token against a reading only if it is
    // visible, so this follows each UNWIND that a reading has skipped.
    PENALTY,

    // The rest are never produced where they are valid. Each is valid only where its comment holds.

    // A statement or a first argument may begin here.
    IN_BODY,
    // Within a template or a doc comment, where blanks are text.
    IN_TEXT,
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

// These functions say where the parser stands, as the valid tokens tell it.

static inline bool in_body(const bool *valid) { return valid[IN_BODY]; }

static inline bool recovering(const bool *valid) { return valid[ERROR_RECOVERY]; }

static inline bool after_operand(const bool *valid) { return valid[AT_OPERATOR]; }

static inline bool after_brace(const bool *valid) { return valid[AFTER_BRACE]; }

// The previous token is `break` or `continue`, or its label.
static inline bool after_jump(const bool *valid) { return valid[VALUE_FOLLOWS]; }

static inline bool after_range_dots(const bool *valid) { return valid[RANGE_END_FOLLOWS]; }

static inline bool item_is_complete(const bool *valid) { return valid[ITEM_END]; }

// This is also true after an arm of `.match(..)`, where no clause can follow anyway.
static inline bool after_signature(const bool *valid) { return valid[ITEM_END] && !valid[LIST_END]; }

// `impl T { .. }` and `type T = { .. }` end in a brace too, but a `(` cannot call them.
static inline bool parenthesis_continues(const bool *valid) {
    return after_operand(valid) || !after_brace(valid);
}

// No declaration may begin here, and nothing can end to make room for one.
static inline bool is_unfinished(const bool *valid) {
    return !valid[AT_SIGIL] && !valid[ITEM_END] && !valid[IN_TEXT];
}

// An empty token may be due, and it must come before any comments.
static inline bool decides_before_comments(const bool *valid) {
    return item_is_complete(valid) || after_jump(valid) || after_range_dots(valid) ||
           valid[ATTRIBUTES_FOLLOW];
}

// The words that start a declaration. build.rs gives the list to the Rust code.
static const char DECLARING_WORDS[] = "capset def extend extension extern impl pub trait type use";

// The words that go on with the construct before them, even from a new line.
static const char CONTINUING_WORDS[] = "as div do else in then uses where yield";
// The other words that may follow a name or a type on its line.
static const char CLAUSE_WORDS[] = "by for from if post pre tests without";

// What the next token does to the construct before it.
enum Next { CONTINUES, BEGINS_OR_CONTINUES, BEGINS_OPERAND, BEGINS_STATEMENT };

// The blanks that start a line. The lexer's own column counts neither tabs nor lines that end in CR.
typedef struct {
    unsigned char tabs;
    unsigned char spaces;
} Indentation;

// What the gap between two tokens holds.
typedef struct {
    // It is not empty.
    bool any;
    bool newline;
    bool blank_line;
    unsigned comments;
    // The gap ended at a `/`, and has consumed it.
    bool slash;
    // The indentation of its last line, if it has a line break.
    Indentation indentation;
} Gap;

// What the scanner remembers from one token to the next.
typedef struct {
    // How many tokens in a row have served error recovery. Tree-sitter takes an empty token during
    // recovery only if the scanner's state changes, and then prefers unwinding to skipping it.
    unsigned char unwinds;
    // The last of those tokens was an UNWIND, so a PENALTY is due.
    bool offered_unwind;
    // The scanner is between two LONG_GAPs.
    bool in_long_gap;
    // The `@` that is next has been found to have an operand after it.
    bool at_operator;
    // The scanner is within a long run of attributes, which it reads ahead only once.
    bool in_long_run;
    // An extern item ends that run, and has this indentation.
    bool item_follows;
    Indentation item;
} State;

enum {
    // This holds the longest keyword that is looked for, one more letter, and a NUL.
    WORD_CAPACITY = 11,
    // Recovery gets at most this many empty tokens in a row, so that it cannot loop.
    MAX_UNWINDS = 64,
    // The scanner reads ahead over at most this many comments or attributes again and again.
    MAX_RESCANNED = 16,
};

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

// Passes whitespace, and also comments if `comments` is set. `skip` keeps them out of a token that
// has not begun. The scanner runs again after each comment, so it passes comments only if it must
// decide before them.
static Gap pass_gap(TSLexer *lexer, bool skip, bool comments) {
    Gap gap = {0};
    bool line_is_empty = false;
    for (int32_t c = 0, previous;; gap.any = true) {
        previous = c;
        c = lexer->lookahead;
        if (c == ' ' || c == '\t' || is_newline(c)) {
            if (c == ' ') {
                gap.indentation.spaces++;
            } else if (c == '\t') {
                gap.indentation.tabs++;
            } else {
                bool ends_crlf = c == '\n' && previous == '\r';
                if (line_is_empty && !ends_crlf) gap.blank_line = true;
                gap.newline = true;
                line_is_empty = true;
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
            line_is_empty = false;
            while (!is_newline(lexer->lookahead) && !lexer->eof(lexer)) lexer->advance(lexer, skip);
        } else {
            return gap;
        }
    }
}

// Whether what follows `gap` is unindented and below a blank line. The top-level items of nearly all
// files are, and nothing else is.
static inline bool is_set_apart(Gap gap) {
    return gap.blank_line && !gap.indentation.tabs && !gap.indentation.spaces;
}

// Reads a word. Only its start is kept, which is still longer than any keyword that is looked for.
static void read_word(TSLexer *lexer, char word[WORD_CAPACITY]) {
    unsigned length = 0;
    for (; is_word_char(lexer->lookahead); advance(lexer)) {
        if (length < WORD_CAPACITY - 1) word[length++] = (char)lexer->lookahead;
    }
    word[length] = '\0';
}

// Whether `word` is in `list`, which is words with a space between each two.
static bool is_listed(const char *word, const char *list) {
    for (;; list++) {
        const char *rest = word;
        while (*rest != '\0' && *rest == *list) {
            rest++;
            list++;
        }
        if (*rest == '\0' && (*list == '\0' || *list == ' ')) return true;
        while (*list != '\0' && *list != ' ') list++;
        if (*list == '\0') return false;
    }
}

// As classify, for a token that is a word.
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
    if (valid[LINE_CONTINUES] && is_set_apart(gap) && is_listed(word, DECLARING_WORDS)) {
        return BEGINS_STATEMENT;
    }
    // `for i in 0.. if i > 1` has an open range, and a filter.
    return gap.any && is_listed(word, "for if let") ? BEGINS_STATEMENT : BEGINS_OPERAND;
}

// Says whether the token after `gap` goes on with the construct before it, or begins a new one.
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

// Scans the `:` of `loop:name` or `block:name {`.
static bool scan_label_colon(TSLexer *lexer, const bool *valid) {
    advance(lexer);
    lexer->mark_end(lexer);
    if (!is_letter(lexer->lookahead)) return false;
    if (valid[LABEL_COLON]) return produce(lexer, LABEL_COLON);
    while (is_word_char(lexer->lookahead)) advance(lexer);
    pass_gap(lexer, false, true);
    return lexer->lookahead == '{' && produce(lexer, BLOCK_LABEL_COLON);
}

// Passes what follows the opening quote of a string, through its closing quote.
static void pass_rest_of_string(TSLexer *lexer) {
    while (!lexer->eof(lexer)) {
        int32_t c = lexer->lookahead;
        advance(lexer);
        if (c == '"') return;
        if (c == '\\') advance(lexer);
    }
}

// Passes a pair of brackets, in which a string may hold others.
static void pass_brackets(TSLexer *lexer) {
    unsigned depth = 0;
    do {
        int32_t c = lexer->lookahead;
        advance(lexer);
        if (is_one_of(c, "([")) depth++;
        if (is_one_of(c, ")]")) depth--;
        if (c == '"') pass_rest_of_string(lexer);
        if (depth > 0) pass_gap(lexer, false, true);
    } while (depth > 0 && !lexer->eof(lexer));
}

// Passes an attribute and the gap after it.
static Gap pass_attribute(TSLexer *lexer) {
    advance(lexer);
    while (is_word_char(lexer->lookahead)) advance(lexer);
    Gap gap = pass_gap(lexer, false, true);
    if (!is_one_of(lexer->lookahead, "([")) return gap;
    pass_brackets(lexer);
    return pass_gap(lexer, false, true);
}

// Whether a `{` follows on this line, and so opens the members of an `impl`.
// `impl Shape` may be a type, but no type has a `{` after it on a line that is set apart.
static bool opens_members(TSLexer *lexer) {
    while (!is_one_of(lexer->lookahead, "{=;\r\n") && !lexer->eof(lexer)) advance(lexer);
    return lexer->lookahead == '{';
}

// Whether what starts the line after `gap` can only be a declaration. A keyword may be a name too,
// but a name has no other beside it. `impl` is in doubt only where a type may come.
static bool at_declaration(TSLexer *lexer, Gap gap, bool type_may_come) {
    for (unsigned count = 0; lexer->lookahead == '#'; count++) {
        if (count == MAX_RESCANNED || pass_attribute(lexer).slash) return false;
    }
    if (lexer->lookahead == '@') {
        advance(lexer);
        return is_letter(lexer->lookahead);
    }
    char word[WORD_CAPACITY];
    read_word(lexer, word);
    if (!is_listed(word, DECLARING_WORDS)) return false;
    if (type_may_come && is_listed(word, "impl")) return is_set_apart(gap) && opens_members(lexer);
    if (is_listed(word, "pub") && lexer->lookahead == '(') pass_brackets(lexer);
    Gap after = pass_gap(lexer, false, false);
    if (after.newline || after.slash) return false;
    if (!is_letter(lexer->lookahead)) {
        bool is_generic = lexer->lookahead == '<' && !type_may_come && is_listed(word, "extend impl");
        // `pub` comes before a sigil, and a word such as `use` or `extern` before a string.
        const char *first_characters = is_listed(word, "pub") ? "@$" : "\"";
        return is_generic || is_one_of(lexer->lookahead, first_characters);
    }
    read_word(lexer, word);
    return !is_listed(word, CONTINUING_WORDS) && !is_listed(word, CLAUSE_WORDS);
}

// Produces the next of the empty tokens that make the parser abandon an unfinished declaration.
// Left to itself, the parser would read the next declarations as the rest of a half-typed one.
static bool unwind(State *state, TSLexer *lexer, const bool *valid) {
    if (state->unwinds == MAX_UNWINDS) return false;
    state->unwinds++;
    if (recovering(valid) && state->offered_unwind) {
        state->offered_unwind = false;
        return produce(lexer, PENALTY);
    }
    state->offered_unwind = recovering(valid);
    // No rule takes ERROR_RECOVERY, so each open body is a new error, until recovery has left all.
    return produce(lexer, recovering(valid) ? UNWIND : ERROR_RECOVERY);
}

// Whether the `@` that was just read, at the start of a line, still waits for its name to be typed.
static bool lacks_name(TSLexer *lexer) {
    Gap gap = pass_gap(lexer, false, true);
    return !gap.slash && (lexer->eof(lexer) || (gap.newline && at_declaration(lexer, gap, false)));
}

// Scans an `@`, or the end of the item before it. `@name` begins a declaration at the start of a
// line, or after a `}` that may end an item. Elsewhere after an operand it is an operator.
static bool scan_at(State *state, TSLexer *lexer, const bool *valid, Gap gap) {
    advance(lexer);
    if (lexer->lookahead == '=') return false;
    bool is_named = is_letter(lexer->lookahead);
    bool is_test_target = valid[TARGET_SIGIL] && !is_set_apart(gap);
    if (is_named && gap.newline && is_unfinished(valid) && !is_test_target) {
        return unwind(state, lexer, valid);
    }
    bool may_end_item =
        item_is_complete(valid) && (gap.newline || after_brace(valid) || after_signature(valid));
    bool declares = is_named && (gap.newline || (may_end_item && after_brace(valid)));
    bool is_operator = after_operand(valid) && !declares;
    if (!is_operator && may_end_item) return produce(lexer, ITEM_END);
    bool is_alone_on_line = gap.newline && (is_newline(lexer->lookahead) || lexer->eof(lexer));
    if (is_operator && may_end_item && is_alone_on_line && !state->at_operator) {
        // Having read past the `@`, the scanner can give only an empty token, and must come again.
        state->at_operator = !lacks_name(lexer);
        return produce(lexer, state->at_operator ? LONG_GAP : ITEM_END);
    }
    if (gap.comments || !(is_operator || valid[AT_SIGIL] || valid[TARGET_SIGIL])) return false;
    lexer->mark_end(lexer);
    state->at_operator = false;
    if (is_operator) return produce(lexer, AT_OPERATOR);
    return produce(lexer, valid[AT_SIGIL] ? AT_SIGIL : TARGET_SIGIL);
}

// Scans the `|` of `pre(n > 0 | "message")`.
static bool scan_message_bar(TSLexer *lexer) {
    advance(lexer);
    lexer->mark_end(lexer);
    if (pass_gap(lexer, false, true).slash) return false;
    return lexer->lookahead == '"' && produce(lexer, MESSAGE_BAR);
}

// Whether two indentations are equal at some usual width of a tab.
static bool are_level(Indentation a, Indentation b) {
    for (int tab = 2; tab <= 8; tab++) {
        if (a.tabs * tab + a.spaces == b.tabs * tab + b.spaces) return true;
    }
    return false;
}

// Ends an extern item if the attributes that follow, indented by `own`, are not its own.
// Attributes that start a line are the next extern item's if they share its line or its column.
static bool scan_attributes_follow(State *state, TSLexer *lexer, Indentation own) {
    if (!state->in_long_run) {
        Gap gap;
        unsigned count = 0;
        do {
            gap = pass_attribute(lexer);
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

// Scans a format specifier that fills with colons, such as the `::>4` of `{n::>4}`.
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

// Scans the number of `9by` or `9uses`, in which the internal lexer would find a unit.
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

// Scans the token, if any, that is due before what follows `gap`.
static bool scan_after_gap(State *state, TSLexer *lexer, const bool *valid, Gap gap) {
    if (gap.slash) return false;
    // Finding no token here, the parser would ask as if after an error, and take UNWIND without one.
    if (lexer->eof(lexer) && valid[UNWIND] && is_unfinished(valid)) return unwind(state, lexer, valid);
    if (lexer->lookahead == '}' || lexer->eof(lexer)) {
        if (valid[LIST_END]) return produce(lexer, LIST_END);
        return valid[ITEM_END] && produce(lexer, ITEM_END);
    }
    if (state->in_long_run && valid[ATTRIBUTES_FOLLOW] && !is_one_of(lexer->lookahead, "#(")) {
        state->in_long_run = false;
        return produce(lexer, LONG_GAP);
    }
    if (lexer->lookahead == '@') return scan_at(state, lexer, valid, gap);
    if (lexer->lookahead == '#' && valid[ATTRIBUTES_FOLLOW]) {
        return gap.newline && scan_attributes_follow(state, lexer, gap.indentation);
    }
    if (lexer->lookahead == ':') {
        return valid[COLON_FILLED] && !gap.comments && scan_colon_filled(lexer);
    }
    if (lexer->lookahead == '|') {
        return valid[MESSAGE_BAR] && !gap.comments && scan_message_bar(lexer);
    }

    if (gap.newline && is_unfinished(valid) && !decides_before_comments(valid)) {
        return !is_digit(lexer->lookahead) && at_declaration(lexer, gap, true) &&
               unwind(state, lexer, valid);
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

// Whether a declaration follows this run of comments. The lexer is within the first comment, which
// is set apart.
static bool at_commented_declaration(TSLexer *lexer) {
    for (unsigned count = 0; count < MAX_RESCANNED; count++) {
        while (!is_newline(lexer->lookahead) && !lexer->eof(lexer)) advance(lexer);
        Gap gap = pass_gap(lexer, false, false);
        gap.blank_line = true;
        if (!gap.slash) return is_set_apart(gap) && at_declaration(lexer, gap, true);
        if (lexer->lookahead != '/') break;
    }
    return false;
}

// Scans in the usual case: not at the start of a statement, in a long gap, or after an error.
static bool scan(State *state, TSLexer *lexer, const bool *valid) {
    if (lexer->lookahead == ':' && (valid[LABEL_COLON] || valid[BLOCK_LABEL_COLON])) {
        return scan_label_colon(lexer, valid);
    }
    if (valid[IN_TEXT]) return false;
    lexer->mark_end(lexer);
    Gap gap = pass_gap(lexer, true, decides_before_comments(valid));
    // A blank line counts above a declaration's comments too.
    if (gap.slash && lexer->lookahead == '/' && is_set_apart(gap) && is_unfinished(valid)) {
        return at_commented_declaration(lexer) && unwind(state, lexer, valid);
    }
    bool at_number = valid[INTEGER] && is_digit(lexer->lookahead) && !gap.slash && !gap.comments;
    if (scan_after_gap(state, lexer, valid, gap)) return true;
    if (at_number) return scan_number_before_keyword(lexer);
    // The scanner runs again after each comment, and only a token lets it remember its answer.
    state->in_long_gap = gap.comments > MAX_RESCANNED;
    return state->in_long_gap && produce(lexer, LONG_GAP);
}

// Produces the second LONG_GAP, once the last comment of the run is behind.
static bool scan_long_gap_end(State *state, TSLexer *lexer) {
    lexer->mark_end(lexer);
    if (pass_gap(lexer, true, false).slash && lexer->lookahead == '/') return false;
    state->in_long_gap = false;
    return produce(lexer, LONG_GAP);
}

// Abandons an unclosed body at the next declaration or at the end of the file. This runs where a
// statement may begin, and after an error.
static bool scan_body_end(State *state, TSLexer *lexer, const bool *valid) {
    lexer->mark_end(lexer);
    Gap gap = pass_gap(lexer, true, false);
    if (gap.slash) return false;
    return (lexer->eof(lexer) || (gap.newline && at_declaration(lexer, gap, false))) &&
           unwind(state, lexer, valid);
}

bool tree_sitter_ori_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    State *state = payload;
    if (in_body(valid)) return scan_body_end(state, lexer, valid);
    if (!state->in_long_gap) {
        bool found = scan(state, lexer, valid);
        if (lexer->result_symbol != ERROR_RECOVERY) {
            state->unwinds = 0;
            state->offered_unwind = false;
        }
        return found;
    }
    // Inside a doc comment the scanner runs too, but has nothing to decide.
    return decides_before_comments(valid) && scan_long_gap_end(state, lexer);
}

void *tree_sitter_ori_external_scanner_create(void) { return ts_calloc(1, sizeof(State)); }

void tree_sitter_ori_external_scanner_destroy(void *payload) { ts_free(payload); }

// Nothing is written for the usual state, and equal states have equal bytes.
unsigned tree_sitter_ori_external_scanner_serialize(void *payload, char *buffer) {
    State state = *(State *)payload;
    if (!state.in_long_run) {
        if (!state.unwinds && !state.in_long_gap && !state.at_operator) return 0;
        state.item_follows = false;
        state.item = (Indentation){0, 0};
    }
    *(State *)buffer = state;
    return sizeof(State);
}

void tree_sitter_ori_external_scanner_deserialize(
    void *payload, const char *buffer, unsigned length
) {
    *(State *)payload = length ? *(const State *)buffer : (State){0};
}
