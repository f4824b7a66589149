// An Earley parser for any context-free grammar.
//
// Build an EarleyGrammar and finish it; it never changes again, and threads may share it. An
// EarleyParser reads texts with it. From a parser, an EarleyForest gives counts and trees, and an
// EarleyChart gives the sets of the textbook algorithm. A parser and what is made from it belong
// to one thread at a time.
//
// Texts are UTF-8, may hold NUL, and are at most EARLEY_LONGEST_TEXT bytes. Offsets count bytes,
// and ends are exclusive. No function recurses on the depth of a text or of a grammar. Every
// function named `_free` accepts NULL.
#ifndef EARLEY_H
#define EARLEY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarleyGrammar EarleyGrammar;
typedef struct EarleyParser EarleyParser;
typedef struct EarleyForest EarleyForest;
typedef struct EarleyTrees EarleyTrees;
typedef struct EarleyChart EarleyChart;
typedef struct EarleyExplorer EarleyExplorer;
typedef struct EarleyProbabilities EarleyProbabilities;

// Symbols, productions and token rules are each numbered from 0 in the order that they are added.
// The engine keeps no names.
typedef uint32_t EarleySymbol;
typedef uint32_t EarleyProduction;

#define EARLEY_NONE UINT32_MAX
#define EARLEY_LONGEST_TEXT 0x7FFFFFFF

// ---- Grammar ------------------------------------------------------------------------------------

EarleyGrammar *earley_grammar_new(void);
void earley_grammar_free(EarleyGrammar *self);

// A nonterminal without productions matches nothing, as does a terminal without a token rule.
EarleySymbol earley_grammar_add_nonterminal(EarleyGrammar *self);
EarleySymbol earley_grammar_add_terminal(EarleyGrammar *self);
EarleyProduction earley_grammar_add_production(EarleyGrammar *self, EarleySymbol left,
                                               const EarleySymbol *right, size_t length);

// The probability that the left side takes this production. The default is 1.
void earley_grammar_set_weight(EarleyGrammar *self, EarleyProduction production, double weight);

// The production does not end just before this terminal. With copies of nonterminals, this
// expresses operator precedence. Under dynamic and contextual lexing, where the next terminal is
// not known yet, it applies only if all that may start there are forbidden.
void earley_grammar_forbid_next(EarleyGrammar *self, EarleyProduction production,
                                EarleySymbol terminal);

// The production ends only where the text does. An empty one is an end-of-file symbol.
void earley_grammar_require_end(EarleyGrammar *self, EarleyProduction production);

// `A - B`: the nonterminal matches no text that `excluded`, another nonterminal, matches. If
// `excluded` leads back to the nonterminal, the exception has no meaning and is dropped.
void earley_grammar_set_exception(EarleyGrammar *self, EarleySymbol nonterminal,
                                  EarleySymbol excluded);

// Call it once, after the last addition and before any function below "Facts".
void earley_grammar_finish(EarleyGrammar *self);

// ---- Lexing -------------------------------------------------------------------------------------

typedef enum EarleyLexing {
    // Each expected terminal gets one match, Perl style, and the parse follows them all. Ignored
    // text may be skipped before it. With only one-character terminals this parses by character.
    EARLEY_LEXING_DYNAMIC,
    // As basic, but among the terminals that the parse expects.
    EARLEY_LEXING_CONTEXTUAL,
    // Lark's: the first rule that matches, Perl style, in order of priority, greatest possible
    // width, length of text, and addition. A literal that a pattern of its priority matches
    // whole is that pattern's keyword.
    EARLEY_LEXING_BASIC,
    // moo's: the first rule that matches, Perl style, in order of addition.
    EARLEY_LEXING_FIRST_MATCH,
    // ANTLR's and flex's: the longest match by any path, then the earliest rule. A lazy loop
    // stops at its first way out. Where nothing else matches, a rule that is not kept may match
    // no characters, and change the mode.
    EARLEY_LEXING_LONGEST_MATCH,
    // llguidance's: the expected terminals are followed while any of them can go on, and the token
    // is each that matches there. It never backs up to a shorter match. Ignored text wins a tie,
    // and is skipped only where some terminal is expected.
    EARLEY_LEXING_GREEDY,
} EarleyLexing;

typedef struct EarleyRange {
    uint32_t first, last; // Code points, both included.
} EarleyRange;

typedef enum EarleyMatcherKind {
    EARLEY_MATCH_LITERAL,
    EARLEY_MATCH_CLASS,
    EARLEY_MATCH_PATTERN, // PCRE2's syntax, with flags written inline.
} EarleyMatcherKind;

// What a token looks like. A match of no characters is no match.
typedef struct EarleyMatcher {
    EarleyMatcherKind kind;
    const char *text; // Of a literal or a pattern.
    size_t length;
    const EarleyRange *ranges; // Of a class, in any order.
    size_t range_count;
    bool ignores_case;
    bool unicode_classes; // \d, \w, \s and \b go by Unicode properties and not by ASCII.
} EarleyMatcher;

typedef enum EarleyTokenFate {
    EARLEY_TOKEN_KEEP,
    EARLEY_TOKEN_IGNORE, // Skipped. Dynamic lexing also offers it as its terminal, if it has one.
    EARLEY_TOKEN_MORE,   // Becomes the start of the next token.
} EarleyTokenFate;

typedef struct EarleyModeChange {
    enum {
        EARLEY_MODE_SET,
        EARLEY_MODE_PUSH,
        EARLEY_MODE_POP,
        EARLEY_MODE_POP_IF_ANY, // In the last mode it does nothing, where a pop is no match.
    } kind;
    uint32_t mode;
} EarleyModeChange;

// One rule of the lexer. Several may give the same terminal. Modes, which start at 0, and
// EARLEY_TOKEN_MORE count under first-match and longest-match lexing.
typedef struct EarleyTokenRule {
    EarleyMatcher matcher;
    EarleySymbol terminal; // Or EARLEY_NONE.
    EarleyTokenFate fate;
    int priority;
    uint32_t mode;
    const EarleyModeChange *changes;
    size_t change_count;
    // Under longest-match lexing, a kept rule that takes part only where the parse expects its
    // terminal. That is the best guess at a condition which nobody can test.
    bool is_guarded;
} EarleyTokenRule;

// A token that is told by its whole text, under first-match and longest-match lexing.
typedef struct EarleyKeyword {
    const char *text;
    size_t length;
    EarleySymbol terminal;
    // A token of this rule becomes `terminal` instead of the rule's own. With EARLEY_NONE, a token
    // of any rule is `terminal` as well.
    uint32_t token_rule;
} EarleyKeyword;

typedef struct EarleyMatcherFacts {
    bool is_valid;
    char error[128];     // If it is not valid: why,
    size_t error_offset; // and where in the pattern.
    bool matches_empty;
    uint32_t least_width, greatest_width; // In code points; EARLEY_NONE is unbounded.
} EarleyMatcherFacts;

EarleyMatcherFacts earley_matcher_examine(const EarleyMatcher *self);

typedef enum EarleyTokenNodeKind {
    EARLEY_TOKEN_NODE_MATCHER,
    EARLEY_TOKEN_NODE_CALL,
    EARLEY_TOKEN_NODE_SEQUENCE,
    EARLEY_TOKEN_NODE_CHOICE, // Earlier children are preferred.
    EARLEY_TOKEN_NODE_REPEAT, // Of its only child.
    // The set operators. A token that has one takes its longest match under every kind of lexing.
    EARLEY_TOKEN_NODE_DIFFERENCE,   // The texts that the first child matches and no other does.
    EARLEY_TOKEN_NODE_INTERSECTION, // The texts that all the children match.
    EARLEY_TOKEN_NODE_COMPLEMENT,   // The texts, of any length, that no child matches.
} EarleyTokenNodeKind;

typedef struct EarleyTokenNode {
    EarleyTokenNodeKind kind;
    uint32_t child_count;
    EarleyMatcher matcher;
    uint32_t called;      // The number of the tree that a call matches.
    uint32_t least, most; // The bounds of a repeat; EARLEY_NONE is unbounded.
    bool is_lazy;
} EarleyTokenNode;

// What a token looks like, as a tree whose nodes are in postfix order. So `[a-z]+ - "if"` is the
// class, a repeat, the literal, and a difference with two children. If the nodes make several
// trees, tree 0 is the token and the others are there to be called.
//
// A matcher always goes with the tree, and says the same as a pattern. It stands in for a tree that
// has no nodes or that only PCRE2 can match. Nothing stands in for a tree with a set operator: it
// is not valid if it needs PCRE2, if an operand has a call, or if its automaton is too large.
typedef struct EarleyTokenTree {
    const EarleyTokenNode *nodes;
    size_t node_count;
    uint32_t text_width; // Unless 0, basic lexing ranks by this and not by the matcher's length.
} EarleyTokenTree;

EarleyMatcherFacts earley_token_tree_examine(const EarleyTokenTree *self,
                                             const EarleyMatcher *matcher);

// The default is dynamic.
void earley_grammar_set_lexing(EarleyGrammar *self, EarleyLexing lexing);

// These copy what they are given. A pattern that is not valid matches nothing.
uint32_t earley_grammar_add_token_rule(EarleyGrammar *self, const EarleyTokenRule *rule);
uint32_t earley_grammar_add_token_tree(EarleyGrammar *self, const EarleyTokenRule *rule,
                                       const EarleyTokenTree *tree);
void earley_grammar_add_keyword(EarleyGrammar *self, const EarleyKeyword *keyword);

// Shorthands: a new terminal with one token rule, and a rule for ignored text.
EarleySymbol earley_grammar_add_literal(EarleyGrammar *self, const char *text);
EarleySymbol earley_grammar_add_class(EarleyGrammar *self, const EarleyRange *ranges, size_t count);
EarleySymbol earley_grammar_add_pattern(EarleyGrammar *self, const char *pattern);
void earley_grammar_ignore_pattern(EarleyGrammar *self, const char *pattern);

// ---- Greedy lexing ------------------------------------------------------------------------------

// Where ignored text may stand. Both are false by default.
typedef struct EarleyIgnoring {
    bool may_come_first; // Before the first token.
    bool is_once;        // At most one match of it stands between two tokens.
} EarleyIgnoring;

void earley_grammar_set_ignoring(EarleyGrammar *self, EarleyIgnoring ignoring);

// A token ends as soon as a lazy rule matches, and the other rules lose. If `stop_length` is not 0,
// the token may also leave that many of its last bytes to the next one.
void earley_grammar_set_lazy(EarleyGrammar *self, uint32_t token_rule, uint32_t stop_length);

// This text is never a part of a token, and only a literal can match it. It must not be empty.
void earley_grammar_add_special_token(EarleyGrammar *self, const char *text, size_t length);

// ---- Indentation --------------------------------------------------------------------------------

typedef struct EarleySymbols {
    const EarleySymbol *items;
    size_t count;
} EarleySymbols;

typedef enum EarleyIndentStyle {
    // Lark's: the newline token includes the next line's blanks, which are measured after its last
    // line break. A tab adds the tab width.
    EARLEY_INDENT_BY_TOKEN,
    // Python's: only lines with a token count, and each ends in one newline token, also at the end
    // of the text. A tab moves to the next multiple of the tab width.
    EARLEY_INDENT_BY_LINES,
} EarleyIndentStyle;

#define EARLEY_DEFAULT_TAB_WIDTH 8

// A post-lexer. After a newline token it gives one `indent` if the line is wider than the current
// level, or one `dedent` for each level that the line closes. The end of the text closes them all.
// These tokens have no text, so several sets of a chart can stand at one offset.
typedef struct EarleyIndenter {
    EarleySymbol newline, indent, dedent;
    EarleySymbols openers, closers; // Newline tokens between these brackets are dropped.
    uint32_t tab_width;             // 0 is the default.
    EarleyIndentStyle style;
} EarleyIndenter;

// It copies what it is given. An indenter needs one stream of tokens, so dynamic lexing becomes
// contextual.
void earley_grammar_set_indenter(EarleyGrammar *self, const EarleyIndenter *indenter);

// ---- Facts --------------------------------------------------------------------------------------

size_t earley_grammar_symbol_count(const EarleyGrammar *self);
size_t earley_grammar_production_count(const EarleyGrammar *self);
bool earley_grammar_is_terminal(const EarleyGrammar *self, EarleySymbol symbol);
EarleySymbol earley_grammar_left(const EarleyGrammar *self, EarleyProduction production);
EarleySymbols earley_grammar_right(const EarleyGrammar *self, EarleyProduction production);
bool earley_grammar_can_be_empty(const EarleyGrammar *self, EarleySymbol symbol);

// These set `terminals[t]` for each terminal t of the answer; it has a place for every symbol.
void earley_grammar_first(const EarleyGrammar *self, EarleySymbol symbol, bool *terminals);
// Looks only at what `start` leads to, and tells whether the text may end after the symbol.
bool earley_grammar_follow(const EarleyGrammar *self, EarleySymbol start, EarleySymbol symbol,
                           bool *terminals);

// Whether every token is one character, with nothing ignored.
bool earley_grammar_is_by_character(const EarleyGrammar *self);

// A short text that the lexer reads as these terminals, for the caller to free(). NULL if none is
// found for one of them.
char *earley_grammar_spell(const EarleyGrammar *self, EarleySymbols terminals, size_t *length);

// A token rule that never gives a token, because other rules take all that it matches.
typedef struct EarleyShadow {
    uint32_t token_rule, winner;
} EarleyShadow;

// Fills in up to `capacity` of them, and tells how many. It reports only what it can prove.
size_t earley_grammar_shadows(const EarleyGrammar *self, EarleyShadow *shadows, size_t capacity);

// ---- Parser -------------------------------------------------------------------------------------

typedef enum EarleyStatus {
    EARLEY_ACCEPTED,
    EARLEY_REJECTED,
    // The rest give no verdict.
    EARLEY_CANCELLED,
    EARLEY_WORK_LIMIT,
    EARLEY_MEMORY_LIMIT,
    EARLEY_PATTERN_LIMIT,
    EARLEY_TEXT_LIMIT,
} EarleyStatus;

// A field left at zero takes its default. A parse, a forest and a chart each get the whole of it.
typedef struct EarleyLimits {
    uint64_t work;         // Steps, each of a few nanoseconds, beyond a fixed number for each byte.
    size_t memory;         // Bytes, beside the text.
    uint32_t pattern_work; // Backtracking steps in one match of a pattern.
    uint32_t errors;       // The parse stops at this many. With 1 there is no recovery.
    // Asked every few thousand steps, with the offset reached. True stops the work.
    bool (*is_cancelled)(void *context, size_t offset);
    void *context;
} EarleyLimits;

#define EARLEY_DEFAULT_WORK UINT64_C(500000000)
#define EARLEY_DEFAULT_MEMORY ((size_t)640 << 20)
#define EARLEY_DEFAULT_PATTERN_WORK 10000000
#define EARLEY_DEFAULT_ERRORS 20

#define EARLEY_LONGEST_REPAIR 6

// A small edit after which the parse goes on well: some text removed, then terminals put there.
typedef struct EarleyRepair {
    uint32_t start, end;
    EarleySymbol inserted[EARLEY_LONGEST_REPAIR];
    uint32_t inserted_count;
} EarleyRepair;

typedef struct EarleyError {
    uint32_t start, end; // What does not fit: a token or a character; empty at the end of the text.
    uint32_t after;      // The end of the last token that fitted.
    EarleySymbols expected; // Terminals, in order of their numbers.
    bool end_expected;
    EarleyProduction unfinished; // The innermost that needs more, or EARLEY_NONE.
    EarleyRepair repairs[2];     // The smallest that were found, if the parse recovers from errors.
    uint32_t repair_count;
} EarleyError;

// The grammar must outlive the parser. A parser learns the grammar as it goes, so keep one for
// many texts.
EarleyParser *earley_parser_new(const EarleyGrammar *grammar);
void earley_parser_free(EarleyParser *self);
void earley_parser_set_limits(EarleyParser *self, const EarleyLimits *limits);

// Parses from a nonterminal. The text is borrowed until the next parse. Forests and charts of the
// last parse must have been freed.
EarleyStatus earley_parser_parse(EarleyParser *self, EarleySymbol start, const char *text,
                                 size_t length);

// The bytes from `start` to `old_end` of the last text became those from `start` to `new_end`.
typedef struct EarleyEdit {
    uint32_t start, old_end, new_end;
} EarleyEdit;

// Gives what earley_parser_parse() would for the edited text, reading little more than the edit.
// The last text is no longer needed, and its parse may have been stopped.
EarleyStatus earley_parser_reparse(EarleyParser *self, const char *text, size_t length,
                                   EarleyEdit edit);

// The errors of the last parse in order, owned by the parser until the next.
size_t earley_parser_error_count(const EarleyParser *self);
const EarleyError *earley_parser_error(const EarleyParser *self, size_t index);

// What is wrong with the indentation of the line whose first token an error points at.
typedef struct EarleyIndentation {
    enum {
        EARLEY_INDENTATION_FITS,       // The error has another cause.
        EARLEY_INDENTATION_WIDER,      // It gives an `indent` that is not expected.
        EARLEY_INDENTATION_NARROWER,   // It gives a `dedent` that is not expected.
        EARLEY_INDENTATION_MISALIGNED, // It lies between two open levels.
    } kind;
    uint32_t width;
    uint32_t outer_width, inner_width; // Of those two levels.
} EarleyIndentation;

EarleyIndentation earley_parser_error_indentation(const EarleyParser *self, size_t index);

// How far the last parse read: where a limit stopped it, for one.
uint32_t earley_parser_offset(const EarleyParser *self);

// ---- Optimisations and the trace ----------------------------------------------------------------

// Every optimisation is on by default. Switching one off changes no verdict, first error or count,
// though a parse may then reach a limit. The first four change the size of the parser's state, by
// which recovery ranks repairs, so they can change repairs and later errors.
typedef enum EarleyOptimization {
    EARLEY_OPTIMIZE_LOOKAHEAD,        // Leaves out items that are not viable before the next token.
    EARLEY_OPTIMIZE_UNIT_CHAINS,      // Completes a chain of unit rules in one move.
    EARLEY_OPTIMIZE_DROP_SETS,        // Drops dead sets at each token, not only at checkpoints.
    EARLEY_OPTIMIZE_LEO,              // Makes right recursion linear.
    EARLEY_OPTIMIZE_TRANSITION_CACHE, // Repeats a known step without building its set.
    EARLEY_OPTIMIZE_SKIP_UNAMBIGUOUS, // Counts 1 for a node that spans no possibly ambiguous set.
    EARLEY_OPTIMIZE_LEAP,             // Goes straight to a node's ambiguous part. Needs the last.
    EARLEY_OPTIMIZE_REUSE,            // Keeps what an edit did not change.
    EARLEY_OPTIMIZE_DFA_LOOP,         // Reads known tokens straight from the scanner's tables.
    // Stops early on terminals that the parse may not expect. This widens the lookahead, so it too
    // can change repairs.
    EARLEY_OPTIMIZE_BOUNDED_LOOK,
    // Counts each part that every parse goes through by itself. Needs SKIP_UNAMBIGUOUS.
    EARLEY_OPTIMIZE_BOTTLENECKS,
    EARLEY_OPTIMIZE_TRAILS, // Notes the steps in ambiguous text, so that it is not parsed twice.
} EarleyOptimization;

// A short name, such as "leo". It is NULL for a number past the last optimisation.
const char *earley_optimization_name(EarleyOptimization optimization);

// A change makes the parser forget its last parse, so its forests and charts must have been freed.
void earley_parser_set_optimization(EarleyParser *self, EarleyOptimization optimization,
                                    bool is_on);

typedef enum EarleyTraceKind {
    EARLEY_TRACE_SET,       // The parser starts to build the set at `end`.
    EARLEY_TRACE_COMPLETE,  // It completes `symbol` from `start` to `end`.
    EARLEY_TRACE_ITEM,      // The set holds this item. Predicted items are not reported.
    EARLEY_TRACE_AMBIGUOUS, // Something in the set was derived twice.
    EARLEY_TRACE_LEO,       // Completing `awaited` from this set will give this item directly.
    EARLEY_TRACE_DROP,      // The set at `start` is dead, and is dropped.
    EARLEY_TRACE_SCAN,      // The token from `start` to `end` is read as `terminals`.
    EARLEY_TRACE_CACHED,    // The transition cache took `step_count` steps from `start` to `end`.
    EARLEY_TRACE_ERROR,     // No item of the set at `end` can go on.
    EARLEY_TRACE_ACCEPT,    // The parse has reached the end of the text.
} EarleyTraceKind;

// A set is named by its offset. An item is `production` and `dot`, with `symbol` as its left side
// and `start` as its origin. The outermost item has EARLEY_NONE as its production, and its dot is
// before (0) or after (1) the start symbol, which is `symbol`.
typedef struct EarleyTraceEvent {
    EarleyTraceKind kind;
    uint32_t start, end;
    EarleySymbol symbol, awaited;
    EarleyProduction production;
    uint32_t dot;
    uint32_t step_count;
    EarleySymbols terminals;
} EarleyTraceEvent;

// The event is valid during the call, which must not use the parser.
typedef void EarleyTracer(void *context, const EarleyTraceEvent *event);

// Reports each step of later parses to `tracer`; NULL ends that. The repairs that recovery tries,
// the checks of exceptions, and the work for forests and charts are not reported.
void earley_parser_set_tracer(EarleyParser *self, EarleyTracer *tracer, void *context);

// ---- Forest -------------------------------------------------------------------------------------

// A node of the shared packed forest. It is a plain value: equal fields make the same node.
typedef struct EarleyNode {
    enum {
        EARLEY_NODE_ABSENT,
        EARLEY_NODE_TOKEN,
        EARLEY_NODE_SYMBOL, // A nonterminal.
        EARLEY_NODE_PREFIX, // The first `dot` symbols of a production; at least one, never all.
    } kind;
    uint32_t label; // The symbol, or a prefix's production.
    uint32_t dot;   // If the grammar has an indenter, read it with earley_forest_dot().
    // A token starts at its own text. The others start where the token before them ends.
    uint32_t start, end;
} EarleyNode;

// One way to derive a node: the last symbol, and all before it. Either may be absent.
typedef struct EarleyDerivation {
    EarleyProduction production;
    EarleyNode prefix, last;
} EarleyDerivation;

typedef struct EarleyCount {
    enum {
        EARLEY_COUNT_EXACT, // Below 2^63.
        EARLEY_COUNT_HUGE,
        EARLEY_COUNT_INFINITE,
    } kind;
    uint64_t exact;
    double log10; // Of an exact or a huge count.
} EarleyCount;

// All parses of the parser's last text, which it accepted. Parts are built as they are asked for,
// so this call, and the count of a text with one parse, cost nothing.
EarleyForest *earley_forest_new(EarleyParser *parser);
void earley_forest_free(EarleyForest *self);

// EARLEY_ACCEPTED, until a limit or cancellation stops the forest. Its answers are then empty.
EarleyStatus earley_forest_status(const EarleyForest *self);

// The start symbol over the text. There are several only if dynamic lexing can either ignore the
// end of the text or take it as a token.
size_t earley_forest_root_count(EarleyForest *self);
EarleyNode earley_forest_root(EarleyForest *self, size_t index);

// Owned by the forest until the next call on it. Taking the first one at every node always ends,
// also in a cyclic grammar.
size_t earley_forest_derivations(EarleyForest *self, EarleyNode node,
                                 const EarleyDerivation **derivations);

// The `dot` of a node. With an indenter, that field also tells apart nodes which differ only in
// tokens that have no text.
uint32_t earley_forest_dot(const EarleyForest *self, EarleyNode node);

// Where a node's first token starts, after any ignored text.
uint32_t earley_forest_text_start(EarleyForest *self, EarleyNode node);

EarleyCount earley_forest_count(EarleyForest *self);

// The nodes with several derivations that are part of some parse, by end and then shortest first.
// The forest owns them.
size_t earley_forest_ambiguities(EarleyForest *self, const EarleyNode **nodes);

// Sets `used[p]` for each production p of any parse; it has a place for every production.
void earley_forest_mark_productions(EarleyForest *self, bool *used);

// A tree is an array in which each node is followed by its descendants.
typedef struct EarleyTreeNode {
    EarleySymbol symbol;
    EarleyProduction production; // EARLEY_NONE for a token.
    uint32_t start, end;         // From its first token to its last, without ignored text around.
    uint32_t size;               // Of the subtree, so the next sibling is this many places on.
} EarleyTreeNode;

// The trees of a symbol node, or with an absent node those of the whole text, one at a time. The
// forest must outlive them.
EarleyTrees *earley_trees_new(EarleyForest *forest, EarleyNode node);
void earley_trees_free(EarleyTrees *self);

// The next tree, owned by `self` until the next call, or NULL after the last.
const EarleyTreeNode *earley_trees_next(EarleyTrees *self);

// ---- Chart --------------------------------------------------------------------------------------

typedef enum EarleyStep {
    EARLEY_PREDICT,
    EARLEY_SCAN,
    EARLEY_COMPLETE,
} EarleyStep;

typedef struct EarleyItem {
    EarleyProduction production;
    uint32_t dot;
    uint32_t origin, origin_offset; // The number of a set, and where that set stands.
    EarleyStep step;                // The first that gave the item.
    // After a scan or a completion: the set that holds this item with its dot one place earlier.
    uint32_t previous_set;
    // The place in this set of the item that asked for a prediction, or of the finished item that
    // made a completion. EARLEY_NONE after a scan, and for the start symbol's first items.
    uint32_t cause;
} EarleyItem;

typedef struct EarleySet {
    uint32_t index;
    uint32_t token_start, offset; // The token that led here. The set stands at its end.
    const EarleyItem *items;
    size_t item_count;
} EarleySet;

// The sets of the parser's last text up to its first error, with every item of the textbook
// algorithm. There is one at the start, one at each offset where a token ends, and one more for
// each token that has no text.
EarleyChart *earley_chart_new(EarleyParser *parser);
void earley_chart_free(EarleyChart *self);

// EARLEY_ACCEPTED, until a limit or cancellation stops the chart. Its sets are then empty.
EarleyStatus earley_chart_status(const EarleyChart *self);
uint32_t earley_chart_set_count(const EarleyChart *self);

// The number of the last set that stands at or before `offset`.
uint32_t earley_chart_set_before(EarleyChart *self, uint32_t offset);

// Builds one set, at a cost that does not grow with the text. The caller frees it.
EarleySet *earley_chart_set(EarleyChart *self, uint32_t index);
void earley_set_free(EarleySet *self);

// ---- Probabilities ------------------------------------------------------------------------------

// The probabilities of the parser's last text, after Stolcke: exact with left recursion, unit
// cycles and empty rules. They take no account of restrictions and exceptions. All are natural
// logarithms, so -INFINITY is impossible; INFINITY means that weights which add up to more than 1
// make a sum diverge.
EarleyProbabilities *earley_probabilities_new(EarleyParser *parser);
void earley_probabilities_free(EarleyProbabilities *self);

// EARLEY_ACCEPTED, unless a limit or cancellation stopped the work. All is impossible then.
EarleyStatus earley_probabilities_status(const EarleyProbabilities *self);

// Of all parses together, and of the likeliest.
double earley_probabilities_sentence(const EarleyProbabilities *self);
double earley_probabilities_best(const EarleyProbabilities *self);

// That a sentence starts with the tokens up to the chart's set of this number.
double earley_probabilities_prefix(const EarleyProbabilities *self, uint32_t set);

typedef struct EarleyItemOdds {
    double forward; // Of reading the text so far and getting to the item.
    double inner;   // Of its production reading the text from its origin up to its dot.
} EarleyItemOdds;

// Of an item in the chart's set of this number.
EarleyItemOdds earley_probabilities_item(EarleyProbabilities *self, uint32_t set,
                                         const EarleyItem *item);

// From now on a node's derivations come likeliest first, so the first tree is the Viterbi parse.
// The probabilities must outlive the forest.
void earley_forest_rank(EarleyForest *self, const EarleyProbabilities *probabilities);
bool earley_forest_is_ranked(const EarleyForest *self);

// ---- Explorer -----------------------------------------------------------------------------------

// An explorer makes up inputs for a nonterminal, and gives only those that a parser has confirmed.
// Lengths count tokens. Each call gets the whole of the limits, and gives the same for the same
// arguments. It owns what it gives until the next call. The grammar must outlive it.
EarleyExplorer *earley_explorer_new(const EarleyGrammar *grammar, EarleySymbol start,
                                    const EarleyLimits *limits);
void earley_explorer_free(EarleyExplorer *self);

typedef struct EarleyText {
    const char *bytes;
    size_t length;
} EarleyText;

// The length of a shortest input that uses the production, or with EARLEY_NONE of any, if lexing
// and exceptions allow it. EARLEY_NONE if there is none under 100,000 tokens.
uint32_t earley_explorer_shortest(const EarleyExplorer *self, EarleyProduction production);

// These find a sentence of at most `size` tokens, or a shortest if that is longer. The second goes
// through a production, and takes on the way those that are `wanted`, which may be NULL.
bool earley_explorer_random(EarleyExplorer *self, uint64_t seed, uint32_t size, EarleyText *text);
bool earley_explorer_through(EarleyExplorer *self, EarleyProduction production, const bool *wanted,
                             uint32_t size, EarleyText *text);

// The explorer's own parser. Its last text is the sentence that was just found.
EarleyParser *earley_explorer_parser(EarleyExplorer *self);

#define EARLEY_LONGEST_SEARCH 1000

typedef struct EarleyWitness {
    EarleyText text;
    uint32_t token_count;
    uint32_t number; // In order of discovery.
} EarleyWitness;

typedef struct EarleySearch {
    const EarleyWitness *witnesses; // The shortest first.
    size_t count;
    // Up to here the search met no witness shorter than the first. It tries tokens in a few
    // spellings only, so this proves nothing.
    uint32_t searched_length;
    bool is_cancelled;
} EarleySearch;

// Inputs with several parses: a shortest for each place in the grammar where two can part.
EarleySearch earley_explorer_ambiguities(EarleyExplorer *self);

// Up to `most` inputs that `rival` rejects, for as many different reasons as were found. The search
// spends most on the productions that are `suspects`, which may be NULL.
EarleySearch earley_explorer_subtract(EarleyExplorer *self, EarleyExplorer *rival,
                                      const bool *suspects, size_t most);

#ifdef __cplusplus
}
#endif

#endif
