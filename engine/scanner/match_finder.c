#include "engine/scanner/match_finder.h"

#include <assert.h>

enum {
    CHECKPOINT_SPACING = 32, // A memoized run consults the memo once in this many bytes.
    BUILDING_STEPS_FOR_A_PATTERN_STEP = 5,
    PATTERN_STEPS_FOR_A_BYTE = 100, // Each byte of a match adds these to its limit.
    RUN_WORK = 5,
};

typedef struct DfaRun {
    DfaState state;
    uint32_t offset;
} DfaRun;

void match_finder_init(MatchFinder *self, const Lexicon *lexicon, const TerminalSets *sets,
                       ScannerUsage *tally) {
    *self = (MatchFinder){
        .lexicon = lexicon,
        .sets = sets,
        .tally = tally,
        .backtracker = {.tally = tally,
                        .step_limit = EARLEY_DEFAULT_PATTERN_WORK,
                        .look_behind = lexicon->look_behind},
        .ends = allocate(lexicon->rules.count, sizeof *self->ends),
    };
    dfa_init(&self->dfa, lexicon, tally);
}

void match_finder_free(MatchFinder *self) {
    dfa_free(&self->dfa);
    backtracker_free(&self->backtracker);
    free(self->ends);
    VECTOR_FREE(&self->rules);
    table_free(&self->keywords);
    table_free(&self->checkpoints);
    VECTOR_FREE(&self->results);
}

size_t match_finder_size(const MatchFinder *self) {
    return dfa_size(&self->dfa) + backtracker_size(&self->backtracker) +
           self->lexicon->rules.count * sizeof *self->ends + VECTOR_SIZE(&self->rules) +
           table_size(&self->keywords) + table_size(&self->checkpoints) +
           VECTOR_SIZE(&self->results);
}

static void list_rules_of_terminals(MatchFinder *self, EarleySymbols terminals) {
    const Lexicon *lexicon = self->lexicon;
    for (size_t index = 0; index < terminals.count; index++) {
        for (uint32_t rule = table_get(&lexicon->first_of_terminal, terminals.items[index]);
             rule != EARLEY_NONE; rule = lexicon_rule(lexicon, rule)->next_of_terminal) {
            VECTOR_PUSH(&self->rules, rule);
        }
    }
    numbers_sort_unique(&self->rules);
}

static bool is_selected(const MatchFinder *self, RuleSelection selection, uint32_t rule) {
    const EarleyTokenRule *given = &lexicon_rule(self->lexicon, rule)->given;
    if (selection.kind == RULES_USED) {
        return given->terminal != EARLEY_NONE || given->fate == EARLEY_TOKEN_IGNORE;
    }
    return given->mode == selection.value &&
           (selection.kind != RULES_OF_PATTERNS || !lexicon_is_literal(self->lexicon, rule)) &&
           (selection.kind != RULES_ALLOWED || !given->is_guarded ||
            terminal_sets_has(self->sets, selection.allowed, given->terminal));
}

static void list_rules(MatchFinder *self, RuleSelection selection) {
    self->rules.count = 0;
    if (selection.kind == RULES_ONE) {
        VECTOR_PUSH(&self->rules, selection.value);
    } else if (selection.kind == RULES_OF_TERMINALS || selection.kind == RULES_NOT_IGNORED) {
        const Numbers *ignored = &self->lexicon->ignored_rules;
        VECTOR_APPEND(&self->rules, ignored->items,
                      selection.kind == RULES_OF_TERMINALS ? ignored->count : 0);
        list_rules_of_terminals(self, terminal_sets_members(self->sets, selection.value));
    } else {
        for (uint32_t rule = 0; rule < self->lexicon->rules.count; rule++) {
            if (is_selected(self, selection, rule)) {
                VECTOR_PUSH(&self->rules, rule);
            }
        }
    }
}

static uint64_t start_key(RuleSelection selection) {
    return table_pair(selection.allowed << 8 | selection.kind << 4 | selection.goal,
                      selection.value);
}

DfaState match_finder_known_start(const MatchFinder *self, RuleSelection selection) {
    return table_get(&self->dfa.starts, start_key(selection));
}

DfaState match_finder_start(MatchFinder *self, RuleSelection selection) {
    DfaState state = match_finder_known_start(self, selection);
    if (state == TABLE_MISSING) {
        list_rules(self, selection);
        state = dfa_add_start(&self->dfa, start_key(selection), selection.goal, &self->rules);
    }
    return state;
}

// Takes a step that ends at `offset`, and records the rules that accept there. Returns false if no
// path can take the step.
static bool advance(MatchFinder *self, DfaRun *run, uint32_t step, uint32_t offset) {
    DfaState next = dfa_step(&self->dfa, run->state, step);
    if (next == DFA_DEAD) {
        return false;
    }
    *run = (DfaRun){next, offset};
    Subset subset = dfa_subset(&self->dfa, next);
    for (size_t index = 0; index < subset.mark_count; index++) {
        if (subset.marks[index].kind == MARK_HERE) {
            self->ends[subset.marks[index].rule] = offset;
        }
    }
    return true;
}

static void forget_checkpoints(MatchFinder *self) {
    table_clear(&self->checkpoints);
    self->results.count = 0;
    self->checkpoint_generation = self->dfa.generation;
}

// If an earlier run was at this offset in this state, the rest of this run would repeat it. So this
// takes over that run's last state and later matches, and returns true.
static bool join_earlier_run(MatchFinder *self, DfaRun *run) {
    if (self->checkpoint_generation != self->dfa.generation) {
        forget_checkpoints(self);
    }
    uint32_t *place = table_place(&self->checkpoints, table_pair(run->offset, run->state));
    if (*place == TABLE_MISSING) {
        *place = self->results.count;
        return false;
    }
    assert(*place < self->results.count);
    const uint32_t *result = &self->results.items[*place];
    run->state = *result++;
    Subset subset = dfa_subset(&self->dfa, run->state);
    for (size_t index = 0; index < subset.mark_count; index++) {
        if (result[index] > run->offset) {
            self->ends[subset.marks[index].rule] = result[index];
        }
    }
    return true;
}

static void memoize_result(MatchFinder *self, DfaState state) {
    Subset subset = dfa_subset(&self->dfa, state);
    VECTOR_PUSH(&self->results, state);
    for (size_t index = 0; index < subset.mark_count; index++) {
        VECTOR_PUSH(&self->results, self->ends[subset.marks[index].rule]);
    }
}

// No budget is polled within a match, and with a pattern like `[ab]* a [ab]{9999}` each character
// may need a new and large state. So building states is held to the limit on patterns.
static bool has_built_too_much(const MatchFinder *self, uint64_t steps, uint32_t length) {
    uint64_t limit = MAX(self->backtracker.step_limit, EARLEY_DEFAULT_PATTERN_WORK);
    return steps / BUILDING_STEPS_FOR_A_PATTERN_STEP >
           limit + (uint64_t)length * PATTERN_STEPS_FOR_A_BYTE;
}

static DfaState run_automaton(MatchFinder *self, RuleSelection selection, const Subject *subject,
                              uint32_t start, bool is_memoized) {
    assert(start <= subject->length);
    DfaRun run = {match_finder_start(self, selection), start};
    uint32_t look_limit = selection.goal == GOAL_LOOK ? start + LOOK_LIMIT : UINT32_MAX;
    uint32_t reach = 0;
    uint64_t work_before = self->tally->work;
    for (bool goes_on = true; goes_on;) {
        uint32_t from = run.offset;
        if (from == subject->length) {
            advance(self, &run, STEP_END_OF_TEXT, from);
            reach = from + 1;
            break;
        }
        if (from >= look_limit) {
            advance(self, &run, STEP_LOOK_LIMIT, from);
            look_limit = UINT32_MAX;
        }
        size_t to = from;
        uint32_t step = subject_next(subject, &to);
        reach = step == UTF8_INVALID ? MIN(from + UTF8_LONGEST, subject->length + 1) : to;
        bool is_checkpoint = is_memoized && from / CHECKPOINT_SPACING != to / CHECKPOINT_SPACING;
        goes_on = advance(self, &run, step, to) && !(is_checkpoint && join_earlier_run(self, &run));
        if (to % CHECKPOINT_SPACING < UTF8_LONGEST &&
            has_built_too_much(self, self->tally->work - work_before, to - start)) {
            self->tally->pattern_limit = true;
            break;
        }
    }
    self->tally->reach = MAX(self->tally->reach, reach);
    self->tally->work += RUN_WORK + run.offset - start;
    return run.state;
}

DfaState match_finder_run(MatchFinder *self, RuleSelection selection, Subject *subject,
                          uint32_t start, bool is_memoized, RuleMatches *matches) {
    if (!is_memoized) {
        forget_checkpoints(self);
    }
    DfaState state = run_automaton(self, selection, subject, start, is_memoized);
    if (is_memoized) {
        memoize_result(self, state);
    }
    Subset subset = dfa_subset(&self->dfa, state);
    matches->count = 0;
    for (const RuleMark *mark = subset.marks; mark < subset.marks + subset.mark_count; mark++) {
        if (selection.goal == GOAL_FIRST && matches->count > 0 &&
            lexicon_rule_excludes(self->lexicon, matches->items[0].rule, mark->rule)) {
            continue;
        }
        const pcre2_code *code = lexicon_rule(self->lexicon, mark->rule)->code;
        uint32_t end = mark->kind == MARK_UNDECIDED ? UNSETTLED : self->ends[mark->rule];
        if (code) {
            bool is_bounded =
                selection.goal == GOAL_LOOK && !lexicon_is_ignored(self->lexicon, mark->rule);
            end = backtracker_match(&self->backtracker, code, subject, start, is_bounded);
        }
        if (end > start) {
            VECTOR_PUSH(matches, (RuleMatch){mark->rule, end});
        }
    }
    return state;
}

void match_finder_state_matches(const MatchFinder *self, DfaState state, RuleMatches *matches) {
    static const uint32_t ENDS[] = {
        [MARK_UNDECIDED] = UNSETTLED, [MARK_HERE] = ENDS_HERE, [MARK_EARLIER] = ENDS_EARLIER};
    Subset subset = dfa_subset(&self->dfa, state);
    matches->count = 0;
    for (const RuleMark *mark = subset.marks; mark < subset.marks + subset.mark_count; mark++) {
        VECTOR_PUSH(matches, (RuleMatch){mark->rule, ENDS[mark->kind]});
    }
}

static bool matches_whole(MatchFinder *self, uint32_t rule, const EarleyMatcher *literal) {
    Subject subject = {.bytes = literal->text, .length = literal->length};
    RuleMatches matches = {0};
    uint32_t reach = self->tally->reach;
    match_finder_run(self, (RuleSelection){RULES_ONE, rule, .goal = GOAL_EACH}, &subject, 0, false,
                     &matches);
    self->tally->reach = reach;
    bool is_whole = matches.count > 0 && matches.items[0].end == subject.length;
    VECTOR_FREE(&matches);
    return is_whole;
}

// In Lark's basic lexer, a literal is a keyword of a pattern if both have the same priority and the
// pattern matches the whole literal, as `/[a-z]+/` matches "if".
static bool is_keyword_of(MatchFinder *self, uint32_t literal, uint32_t pattern) {
    const Lexicon *lexicon = self->lexicon;
    const EarleyTokenRule *given = &lexicon_rule(lexicon, literal)->given;
    if (!lexicon_is_literal(lexicon, literal) || lexicon_is_literal(lexicon, pattern) ||
        given->priority != lexicon_rule(lexicon, pattern)->given.priority) {
        return false;
    }
    uint32_t *answer = table_place(&self->keywords, table_pair(pattern, literal));
    if (*answer == TABLE_MISSING) {
        *answer = matches_whole(self, pattern, &given->matcher);
    }
    return *answer;
}

// A keyword is found only through its pattern, unless it ignores case and the pattern does not.
static bool is_left_to_pattern(MatchFinder *self, uint32_t rule, const RuleMatches *matches) {
    VECTOR_EACH (match, matches) {
        if (lexicon_rule(self->lexicon, rule)->ignores_case <=
                lexicon_rule(self->lexicon, match->rule)->ignores_case &&
            is_keyword_of(self, rule, match->rule)) {
            return true;
        }
    }
    return false;
}

// The first rule in rank wins, except that keywords are passed over. The winner then takes the
// terminal of a keyword that ends where it does. So `iffy` is a name, and `if` is the keyword.
static RuleWinner basic_winner(MatchFinder *self, const RuleMatches *matches) {
    const RuleMatch *first = matches->items;
    while (is_left_to_pattern(self, first->rule, matches)) {
        first++;
        assert(first < matches->items + matches->count);
    }
    VECTOR_EACH (match, matches) {
        if (match->end == first->end && is_keyword_of(self, match->rule, first->rule)) {
            return (RuleWinner){first->rule, match->rule, first->end};
        }
    }
    return (RuleWinner){first->rule, first->rule, first->end};
}

RuleWinner match_finder_winner(MatchFinder *self, const RuleMatches *matches) {
    if (matches->count == 0) {
        return (RuleWinner){EARLEY_NONE, EARLEY_NONE, 0};
    }
    if (lexicon_is_like_basic(self->lexicon)) {
        return basic_winner(self, matches);
    }
    RuleMatch best = matches->items[0];
    VECTOR_EACH (match, matches) {
        if (self->lexicon->lexing == EARLEY_LEXING_LONGEST_MATCH && match->end > best.end) {
            best = *match;
        }
    }
    return (RuleWinner){best.rule, best.rule, best.end};
}
