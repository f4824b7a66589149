#include "grammar-syntax/analysis/tools/adaptive_ll/interpreter.h"

#include "grammar-syntax/analysis/tools/adaptive_ll/finished_nodes.h"

#include <assert.h>

enum {
    MOST_SLL_TOKENS = 2,  // Where shortcuts are taken.
    FEWEST_CALLS = 2,     // That LL is told of.
    CREDIT_FOR_TOKEN = 4, // See guess_again().
};

// A call of a rule. It never changes, so a guess can return to it after the rule has ended.
typedef struct RuleCall {
    EarleySymbol rule;
    uint32_t use; // The state that made the call, or EARLEY_NONE for the entry rule.
    uint32_t return_state;
    uint32_t precedence;
    uint32_t caller, callers_alternative; // As they were in the InterpreterPlace.
    uint32_t first_node, start;
} RuleCall;

// How far the parse has come, apart from its state in the ATN and its nodes.
typedef struct InterpreterPlace {
    uint32_t position;    // The number of the next token.
    uint32_t read_end;    // The end of the last token that was read.
    uint32_t call;        // The innermost call, or EARLEY_NONE once the entry rule has ended.
    uint32_t alternative; // The state at which that call's present alternative began.
    bool meets_predicate;
} InterpreterPlace;

// A decision whose alternative may yet turn out to be wrong.
typedef struct Guess {
    InterpreterPlace place;
    uint32_t call_count, node_count;
    uint32_t decision;
    uint32_t lookahead; // The state in which SLL gave up. It has the alternatives to try.
    uint32_t alternative;
} Guess;

typedef struct Interpreter {
    const Atn *atn;
    LookaheadDfa *dfa;
    TokenStream *tokens;
    InterpreterPlace place;
    VECTOR(RuleCall) calls; // Those that have not ended, and those that a guess may return to.
    bool builds_tree;
    FinishedNodes nodes;
    Numbers return_states; // Room to work in.
    InterpreterResult result;

    GuessLimits limits;
    VECTOR(Guess) guesses;
    uint32_t kept_calls;       // How many of the calls the guesses need.
    uint32_t furthest_failure; // The number of its token.
    size_t credit; // How many tokens the parse may still give back, to try other alternatives.
    uint32_t first_guessable; // Before this token, LL decides.
} Interpreter;

static const RuleCall *present_call(const Interpreter *self) {
    return &self->calls.items[self->place.call];
}

// ---- Lookahead ----------------------------------------------------------------------------------

// Where a run of the DFA has ended.
typedef struct Prediction {
    DfaOutcome outcome;
    uint32_t alternative; // At a dead end it is the one that ANTLR falls back on, or EARLEY_NONE.
    uint32_t state;
    uint32_t last_token; // The number of the last token that was looked at.
} Prediction;

// Runs the DFA over the tokens ahead until it has an outcome, or has read `most` of them.
static inline Prediction look_ahead(Interpreter *self, uint32_t start, uint32_t most) {
    LookaheadDfa *dfa = self->dfa;
    uint32_t first = self->place.position;
    const LookaheadState *state = &dfa->states.items[start];
    Prediction found = {state->outcome, state->alternative, start, first};
    for (uint32_t index = first; found.outcome == DFA_UNDECIDED && index - first < most; index++) {
        EarleySymbol terminal = token_stream_at(self->tokens, index).terminal;
        found.last_token = index;
        if (terminal == EARLEY_NONE) {
            found.outcome = DFA_REFUSED;
            break;
        }
        found.state = lookahead_dfa_step(dfa, found.state, terminal);
        state = &dfa->states.items[found.state];
        found.outcome = state->outcome;
        found.alternative = state->outcome == DFA_DEAD ? found.alternative : state->alternative;
        assert(terminal != self->atn->end || found.outcome != DFA_UNDECIDED);
        dfa->budget->work++;
    }
    return found;
}

// The stack of the topmost calls, at most `count` of them.
static StackSet topmost_calls(Interpreter *self, size_t count) {
    uint32_t call = self->place.call;
    for (; call != EARLEY_NONE && count > 0; call = self->calls.items[call].caller, count--) {
        if (self->calls.items[call].return_state != RETURN_NOWHERE) {
            VECTOR_PUSH(&self->return_states, self->calls.items[call].return_state);
        }
        self->dfa->budget->work += 2;
    }
    CallStacks *stacks = &self->dfa->stacks;
    StackSet stack =
        call_stacks_push(stacks, ANY_STACK, call == EARLEY_NONE ? RETURN_NOWHERE : RETURN_UNKNOWN);
    while (self->return_states.count > 0) {
        stack = call_stacks_push(stacks, stack, VECTOR_POP(&self->return_states));
    }
    return stack;
}

// Starts with few of the calls, and doubles them until the lookahead stays within them.
static Prediction look_ahead_with_calls(Interpreter *self, uint32_t decision) {
    uint32_t precedence = present_call(self)->precedence;
    Prediction found = {.outcome = DFA_NEEDS_CALLS};
    for (size_t count = FEWEST_CALLS; found.outcome == DFA_NEEDS_CALLS; count *= 2) {
        StackSet stack = topmost_calls(self, count);
        found = look_ahead(self, lookahead_dfa_ll_start(self->dfa, decision, precedence, stack),
                           UINT32_MAX);
    }
    return found;
}

// ---- Guesses ------------------------------------------------------------------------------------

// Each function from here on that returns a number gives the next state of the ATN, or EARLEY_NONE
// if the parse is over.

static bool may_guess(const Interpreter *self, uint32_t lookahead) {
    return self->dfa->takes_shortcuts && self->place.position >= self->first_guessable &&
           self->dfa->states.items[lookahead].first_allowed != EARLEY_NONE;
}

static uint32_t take_alternative(const Interpreter *self, uint32_t decision, uint32_t alternative) {
    return atn_target(self->atn, &self->atn->states.items[decision], alternative);
}

static uint32_t make_guess(Interpreter *self, uint32_t decision, uint32_t lookahead) {
    uint32_t alternative = self->dfa->states.items[lookahead].first_allowed;
    VECTOR_PUSH(&self->guesses, (Guess){self->place, self->calls.count, self->nodes.count, decision,
                                        lookahead, alternative});
    self->kept_calls = self->calls.count;
    return take_alternative(self, decision, alternative);
}

static void return_to(Interpreter *self, const Guess *guess) {
    self->place = guess->place;
    self->calls.count = self->kept_calls = guess->call_count;
    self->nodes.count = guess->node_count;
}

// Drops the latest guess, and all that are at most twice as far from the failure. The parse goes
// back to the earliest of them, and LL makes every hard decision from there to the failure. If the
// wrong guess lies further back, the parse fails again, and so goes back at least twice as far.
static uint32_t leave_guesses_to_ll(Interpreter *self) {
    uint32_t failure = self->furthest_failure;
    Guess earliest = VECTOR_POP(&self->guesses);
    size_t reach = 2 * (size_t)(failure - earliest.place.position);
    while (self->guesses.count > 0 &&
           failure - VECTOR_LAST(&self->guesses).place.position <= reach) {
        earliest = VECTOR_POP(&self->guesses);
    }
    if (failure - earliest.place.position > self->limits.retreat) {
        return EARLEY_NONE;
    }
    return_to(self, &earliest);
    self->first_guessable = failure + 1;
    return earliest.decision;
}

// After a failure, goes back to the latest guess that has another alternative, and takes that. This
// alone could take exponential time, so it uses up credit, which only new tokens earn.
static uint32_t guess_again(Interpreter *self) {
    if (self->place.position > self->furthest_failure) {
        size_t earned = (size_t)CREDIT_FOR_TOKEN * (self->place.position - self->furthest_failure);
        self->credit = MIN(self->credit + earned, self->limits.credit);
        self->furthest_failure = self->place.position;
    }
    for (; self->guesses.count > 0; self->guesses.count--) {
        Guess *guess = &VECTOR_LAST(&self->guesses);
        size_t cost = self->place.position - guess->place.position + 1;
        if (cost > self->credit) {
            return leave_guesses_to_ll(self);
        }
        self->credit -= cost;
        return_to(self, guess);
        guess->alternative =
            lookahead_dfa_alternative_from(self->dfa, guess->lookahead, guess->alternative + 1);
        if (guess->alternative != EARLEY_NONE) {
            return take_alternative(self, guess->decision, guess->alternative);
        }
    }
    return EARLEY_NONE;
}

// The state does not fit the token with this number. That is an error unless a guess is to blame.
static uint32_t fail(Interpreter *self, const AtnState *state, uint32_t token) {
    uint32_t next = guess_again(self);
    if (next != EARLEY_NONE) {
        return next;
    }
    self->result.status = EARLEY_REJECTED;
    self->result.token = self->tokens->tokens.items[token];
    self->result.expression = state->expression;
    if (self->place.call != EARLEY_NONE) {
        self->result.rule = compiled_symbol(self->atn->compiled, present_call(self)->rule);
    }
    return EARLEY_NONE;
}

// ---- States -------------------------------------------------------------------------------------

// SLL has found that no alternative fits the next token, and has a `fallback`. For an LL(1)
// decision generated code does not predict, but tests the token. So it takes an alternative that
// starts with EOF even if no caller can end there. If no case fits, it takes the exit, or fails
// without one.
static uint32_t choose_as_generated_code(Interpreter *self, const AtnState *decision,
                                         uint32_t start, uint32_t fallback) {
    EarleySymbol terminal = self->tokens->tokens.items[self->place.position].terminal;
    uint32_t tested = lookahead_dfa_alternative_taking(self->dfa, start, terminal);
    if (tested == EARLEY_NONE && fallback != EARLEY_NONE) {
        tested = decision->symbol;
    }
    return tested != fallback && lookahead_dfa_is_ll1(self->dfa, start) ? tested : fallback;
}

// Goes on from a decision that SLL has not settled.
static uint32_t run_hard_decision(Interpreter *self, uint32_t decision, uint32_t start,
                                  Prediction found) {
    const AtnState *state = &self->atn->states.items[decision];
    bool takes_shortcuts = self->dfa->takes_shortcuts;
    if (found.outcome == DFA_CONFLICT || found.outcome == DFA_UNDECIDED) {
        if (may_guess(self, found.state)) {
            return make_guess(self, decision, found.state);
        }
        found = look_ahead_with_calls(self, decision);
    } else if (found.outcome == DFA_DEAD && !takes_shortcuts &&
               found.last_token == self->place.position && !state->is_lazy) {
        found.alternative = choose_as_generated_code(self, state, start, found.alternative);
    }
    if (found.outcome == DFA_STOPPED) {
        return EARLEY_NONE;
    }
    // Where the whole text must be read, the alternative to fall back on would only fail later.
    bool fails = found.outcome == DFA_REFUSED || found.alternative == EARLEY_NONE ||
                 (found.outcome == DFA_DEAD && takes_shortcuts);
    return fails ? fail(self, state, found.last_token)
                 : take_alternative(self, decision, found.alternative);
}

static uint32_t run_decision(Interpreter *self, uint32_t decision) {
    uint32_t start = lookahead_dfa_sll_start(self->dfa, decision, present_call(self)->precedence);
    Prediction found =
        look_ahead(self, start, self->dfa->takes_shortcuts ? MOST_SLL_TOKENS : UINT32_MAX);
    return found.outcome == DFA_DECIDED && found.alternative != EARLEY_NONE
               ? take_alternative(self, decision, found.alternative)
               : run_hard_decision(self, decision, start, found);
}

// As in ANTLR, EOF is never used up, and reading any other token makes the lexer find the next.
static uint32_t run_token(Interpreter *self, uint32_t number) {
    const AtnState *state = &self->atn->states.items[number];
    InterpreterPlace *place = &self->place;
    StreamToken token = self->tokens->tokens.items[place->position];
    if (token.terminal == EARLEY_NONE || !atn_state_matches(state, token.terminal)) {
        return fail(self, state, place->position);
    }
    if (token.terminal == self->atn->end) {
        token.start = token.end = place->read_end;
    } else {
        place->read_end = token.end;
        token_stream_at(self->tokens, ++place->position);
    }
    if (self->builds_tree && place->call != EARLEY_NONE) {
        VECTOR_PUSH(&self->nodes,
                    (FinishedNode){token.terminal, number, number, token.start, token.end, 1});
    }
    return state->next;
}

static inline uint32_t enter_rule(Interpreter *self, EarleySymbol rule, uint32_t use,
                                  uint32_t return_state, uint32_t precedence) {
    InterpreterPlace *place = &self->place;
    VECTOR_PUSH(&self->calls,
                (RuleCall){rule, use, return_state, precedence, place->call, place->alternative,
                           self->nodes.count, self->tokens->tokens.items[place->position].start});
    place->call = self->calls.count - 1;
    return self->atn->rule_starts[rule];
}

// Makes a node of all that the present call has read.
static inline void finish_node(Interpreter *self, uint32_t use) {
    if (self->builds_tree) {
        const RuleCall *call = present_call(self);
        uint32_t end = self->place.read_end;
        VECTOR_PUSH(&self->nodes,
                    (FinishedNode){call->rule, use, self->place.alternative, MIN(call->start, end),
                                   end, self->nodes.count - call->first_node + 1});
    }
}

static uint32_t run_stop(Interpreter *self) {
    InterpreterPlace *place = &self->place;
    if (place->call == EARLEY_NONE) {
        return EARLEY_NONE;
    }
    const RuleCall *call = present_call(self);
    finish_node(self, call->use);
    self->calls.count = MAX(place->call, self->kept_calls);
    place->call = call->caller;
    place->alternative = call->callers_alternative;
    return call->return_state;
}

static uint32_t run_state(Interpreter *self, uint32_t number) {
    const AtnState *state = &self->atn->states.items[number];
    switch (state->kind) {
    case ATN_TOKEN:
        return run_token(self, number);
    case ATN_CALL:
        return enter_rule(self, state->symbol, number, state->next, state->precedence);
    case ATN_DECISION:
        return run_decision(self, number);
    case ATN_STOP:
        return run_stop(self);
    case ATN_OPERATOR:
        if (state->precedence < present_call(self)->precedence) {
            return fail(self, state, self->place.position);
        }
        finish_node(self, number);
        self->place.alternative = number;
        return state->next;
    case ATN_ALTERNATIVE:
        self->place.alternative = number;
        return state->next;
    default:
        self->place.meets_predicate |= state->kind == ATN_PREDICATE;
        return state->next;
    }
}

static bool may_go_on(Interpreter *self) {
    Budget *budget = self->dfa->budget;
    if (!budget_is_due(budget)) {
        return true;
    }
    budget->held = VECTOR_SIZE(&self->calls) + VECTOR_SIZE(&self->guesses) +
                   VECTOR_SIZE(&self->tokens->tokens) +
                   self->nodes.count * MAX(sizeof(FinishedNode), sizeof(ParseNode));
    return budget_poll(budget, self->place.read_end, lookahead_dfa_size(self->dfa));
}

InterpreterResult interpreter_run(LookaheadDfa *dfa, TokenStream *tokens, EarleySymbol rule,
                                  ParseTree *tree, GuessLimits limits) {
    Interpreter self = {dfa->atn,
                        dfa,
                        tokens,
                        .place.call = EARLEY_NONE,
                        .builds_tree = tree != NULL,
                        .limits = limits,
                        .credit = limits.credit};
    uint32_t after = rule == dfa->whole_rule ? dfa->atn->end_check : RETURN_NOWHERE;
    token_stream_at(tokens, 0);
    uint32_t state = enter_rule(&self, rule, EARLEY_NONE, after, 0);
    while (state != EARLEY_NONE && may_go_on(&self)) {
        state = run_state(&self, self.atn->past_joins[state]);
        dfa->budget->work++;
    }
    self.result.meets_predicate = self.place.meets_predicate;
    if (budget_is_spent(dfa->budget)) {
        self.result.status = dfa->budget->status;
    } else if (self.result.status == EARLEY_ACCEPTED) {
        self.result.token = tokens->tokens.items[self.place.position];
        self.result.status =
            self.result.token.terminal == EARLEY_NONE ? EARLEY_REJECTED : EARLEY_ACCEPTED;
    }
    if (tree && self.result.status == EARLEY_ACCEPTED) {
        finished_nodes_write_tree(&self.nodes, self.atn, tree);
    }
    VECTOR_FREE(&self.calls);
    VECTOR_FREE(&self.nodes);
    VECTOR_FREE(&self.return_states);
    VECTOR_FREE(&self.guesses);
    return self.result;
}
