// A rule is built from its end backwards. Each function is given the state that comes after its
// expression, and returns the state at which the expression starts.
#include "grammar-syntax/analysis/tools/adaptive_ll/atn.h"

#include "grammar-syntax/analysis/tools/adaptive_ll/first_terminals.h"

#include <assert.h>

typedef struct AtnBuilder {
    Atn *atn;
    Table leaf_numbers; // From the address of an expression.
    Graph leaves;       // From such a number to the terminals that the compiler has given it.
    // The operand that ends the alternative which is being built, and its precedence.
    const Expression *right_operand;
    uint32_t right_precedence;
} AtnBuilder;

static void index_leaves(AtnBuilder *self) {
    const Compiled *compiled = self->atn->compiled;
    Edges edges = {0};
    VECTOR_EACH (slot, &compiled->slots) {
        if (slot->symbol < compiled->written_symbol_count &&
            plain_kind(compiled, slot->symbol) == PLAIN_TERMINAL) {
            uint32_t *number = table_place(&self->leaf_numbers, (uintptr_t)slot->expression);
            *number = *number == TABLE_MISSING ? self->leaf_numbers.count - 1 : *number;
            VECTOR_PUSH(&edges, (Edge){*number, slot->symbol});
        }
    }
    self->leaves = graph_from_edges(self->leaf_numbers.count, &edges);
}

static EarleySymbols terminals_of(const AtnBuilder *self, const Expression *leaf) {
    if (leaf->kind == EXPRESSION_END) {
        return (EarleySymbols){&self->atn->end, 1};
    }
    uint32_t number = table_get(&self->leaf_numbers, (uintptr_t)leaf);
    if (number == TABLE_MISSING) {
        return (EarleySymbols){0};
    }
    const uint32_t *firsts = &self->leaves.firsts[number];
    return (EarleySymbols){self->leaves.targets + firsts[0], firsts[1] - firsts[0]};
}

static uint32_t add_state(AtnBuilder *self, AtnKind kind, const Expression *expression,
                          uint32_t next) {
    VECTOR_PUSH(&self->atn->states, (AtnState){kind, next, EARLEY_NONE, .resumed_loop = EARLEY_NONE,
                                               .expression = expression});
    return self->atn->states.count - 1;
}

// The result is valid until the next state is added.
static AtnState *state_at(const AtnBuilder *self, uint32_t state) {
    return &self->atn->states.items[state];
}

static void set_targets(AtnBuilder *self, uint32_t decision, const uint32_t *targets,
                        size_t count) {
    state_at(self, decision)->first_target = self->atn->targets.count;
    state_at(self, decision)->target_count = count;
    VECTOR_APPEND(&self->atn->targets, targets, count);
}

static uint32_t build_token(AtnBuilder *self, const Expression *leaf, uint32_t next) {
    uint32_t state = add_state(self, ATN_TOKEN, leaf, next);
    EarleySymbols terminals = terminals_of(self, leaf);
    if (leaf->kind == EXPRESSION_NOT) {
        uint8_t *set = atn_new_terminal_set(self->atn);
        for (size_t index = 0; index < terminals.count; index++) {
            atn_add_terminal(set, terminals.items[index]);
        }
        state_at(self, state)->terminals = set;
    } else if (terminals.count > 0) {
        state_at(self, state)->symbol = terminals.items[0];
    }
    return state;
}

// Lets prediction pass a choice of single tokens, such as a list of keywords, in one step.
static void merge_single_tokens(AtnBuilder *self, uint32_t decision, const Numbers *starts,
                                uint32_t join) {
    Numbers terminals = {0};
    VECTOR_EACH (start, starts) {
        const AtnState *state = state_at(self, *start);
        state = state->kind == ATN_ALTERNATIVE ? state_at(self, state->next) : state;
        if (state->kind == ATN_TOKEN && state->symbol != EARLEY_NONE && state->next == join) {
            VECTOR_PUSH(&terminals, state->symbol);
        }
    }
    if (terminals.count == starts->count) {
        uint8_t *set = atn_new_terminal_set(self->atn);
        VECTOR_EACH (terminal, &terminals) {
            atn_add_terminal(set, *terminal);
        }
        state_at(self, decision)->terminals = set;
    }
    VECTOR_FREE(&terminals);
}

// Puts a decision before alternatives that end at `join`, if there are several. It frees `starts`.
static uint32_t build_block(AtnBuilder *self, const Expression *expression, Numbers *starts,
                            uint32_t join) {
    uint32_t start =
        starts->count == 1 ? starts->items[0] : add_state(self, ATN_DECISION, expression, join);
    if (starts->count != 1) {
        set_targets(self, start, starts->items, starts->count);
        merge_single_tokens(self, start, starts, join);
    }
    VECTOR_FREE(starts);
    return start;
}

static uint32_t build(AtnBuilder *self, const Expression *expression, uint32_t next);

static void build_choices(AtnBuilder *self, const Expression *expression, uint32_t join,
                          Numbers *starts) {
    bool is_choice = expression->kind == EXPRESSION_CHOICE;
    for (uint32_t index = 0; index < (is_choice ? expression->child_count : 1); index++) {
        VECTOR_PUSH(starts,
                    build(self, is_choice ? expression->children[index] : expression, join));
    }
}

// The exit is the last alternative of a greedy decision, and the first of a lazy one. An option's
// own alternatives are part of the same decision, while a loop's body has a decision of its own.
static uint32_t build_repeat(AtnBuilder *self, const Expression *repeat, uint32_t next) {
    bool is_loop = repeat->repeat.most == UNBOUNDED;
    assert(repeat->repeat.least <= 1 && (is_loop || repeat->repeat.most == 1));
    uint32_t decision = add_state(self, ATN_DECISION, repeat, EARLEY_NONE);
    uint32_t join = add_state(self, ATN_JOIN, repeat, is_loop ? decision : next);
    uint32_t exit = is_loop ? next : join;
    Numbers bodies = {0};
    build_choices(self, repeat->children[0], join, &bodies);
    if (is_loop) {
        uint32_t body = build_block(self, repeat->children[0], &bodies, join);
        VECTOR_PUSH(&bodies, body);
    }
    Numbers targets = {0};
    VECTOR_APPEND(&targets, &exit, repeat->repeat.is_lazy ? 1 : 0);
    VECTOR_APPEND(&targets, bodies.items, bodies.count);
    VECTOR_APPEND(&targets, &exit, repeat->repeat.is_lazy ? 0 : 1);
    set_targets(self, decision, targets.items, targets.count);
    state_at(self, decision)->symbol = repeat->repeat.is_lazy ? 0 : bodies.count;
    state_at(self, decision)->is_lazy = repeat->repeat.is_lazy;
    assert(bodies.items);
    uint32_t start = repeat->repeat.least == 1 ? bodies.items[0] : decision;
    VECTOR_FREE(&bodies);
    VECTOR_FREE(&targets);
    return start;
}

static uint32_t build_call(AtnBuilder *self, const Expression *reference, uint32_t next) {
    uint32_t state = add_state(self, ATN_CALL, reference, next);
    AtnState *call = state_at(self, state);
    call->symbol = self->atn->compiled->written[reference->reference.symbol->index];
    call->precedence = reference == self->right_operand ? self->right_precedence : 0;
    return state;
}

// Builds the children of a sequence from the one at `first` on.
static uint32_t build_sequence(AtnBuilder *self, const Expression *sequence, uint32_t first,
                               uint32_t next) {
    for (uint32_t index = sequence->child_count; index > first; index--) {
        next = build(self, sequence->children[index - 1], next);
    }
    return next;
}

static uint32_t build(AtnBuilder *self, const Expression *expression, uint32_t next) {
    switch (expression->kind) {
    case EXPRESSION_EMPTY:
        return next;
    case EXPRESSION_CODE:
        return add_state(self, ATN_PREDICATE, expression, next);
    case EXPRESSION_SEQUENCE:
        return build_sequence(self, expression, 0, next);
    case EXPRESSION_REPEAT:
        return build_repeat(self, expression, next);
    case EXPRESSION_CHOICE: {
        uint32_t join = add_state(self, ATN_JOIN, expression, next);
        Numbers starts = {0};
        build_choices(self, expression, join, &starts);
        return build_block(self, expression, &starts, join);
    }
    default:
        return expression->kind == EXPRESSION_REFERENCE &&
                       !symbol_is_token(expression->reference.symbol)
                   ? build_call(self, expression, next)
                   : build_token(self, expression, next);
    }
}

// ---- Rules --------------------------------------------------------------------------------------

typedef enum AlternativeShape {
    SHAPE_PRIMARY, // It has no left operand. A prefix operator has this shape too.
    SHAPE_BINARY,
    SHAPE_SUFFIX,
} AlternativeShape;

static AlternativeShape shape_of(const Alternative *alternative) {
    if (!alternative->has_left_operand || alternative->expression->kind != EXPRESSION_SEQUENCE) {
        return SHAPE_PRIMARY;
    }
    return alternative->has_right_operand ? SHAPE_BINARY : SHAPE_SUFFIX;
}

// Predicates may follow the right operand.
static const Expression *right_operand_of(const Alternative *alternative) {
    const Expression *whole = alternative->expression;
    uint32_t count = alternative->has_right_operand ? whole->child_count : 0;
    while (count > 0 && whole->children[count - 1]->kind == EXPRESSION_CODE) {
        count--;
    }
    return count > 0 ? whole->children[count - 1] : NULL;
}

// Builds the alternatives that have one shape. The last alternative of a rule has precedence 1.
static void build_alternatives(AtnBuilder *self, const Rule *rule, AlternativeShape shape,
                               uint32_t join, Numbers *starts) {
    bool is_recursive = state_at(self, join)->resumed_loop != EARLEY_NONE;
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        const Alternative *alternative = &rule->alternatives[index];
        const Expression *whole = alternative->expression;
        if (shape_of(alternative) != shape) {
            continue;
        }
        uint32_t precedence = rule->alternative_count - index;
        self->right_operand = is_recursive ? right_operand_of(alternative) : NULL;
        self->right_precedence = precedence + (shape == SHAPE_BINARY &&
                                               alternative->associativity != ASSOCIATIVITY_RIGHT);
        uint32_t start = shape == SHAPE_PRIMARY
                             ? add_state(self, ATN_ALTERNATIVE, whole, build(self, whole, join))
                             : add_state(self, ATN_OPERATOR, whole->children[0],
                                         build_sequence(self, whole, 1, join));
        state_at(self, start)->alternative = alternative;
        state_at(self, start)->precedence = precedence;
        VECTOR_PUSH(starts, start);
    }
}

// ANTLR tries all binary operators before the suffixes, whatever their order in the rule.
static uint32_t build_operator_loop(AtnBuilder *self, const Rule *rule, uint32_t stop) {
    uint32_t loop = add_state(self, ATN_DECISION, NULL, EARLEY_NONE);
    uint32_t join = add_state(self, ATN_JOIN, NULL, loop);
    state_at(self, join)->resumed_loop = loop;
    Numbers starts = {0};
    build_alternatives(self, rule, SHAPE_BINARY, join, &starts);
    build_alternatives(self, rule, SHAPE_SUFFIX, join, &starts);
    uint32_t targets[] = {build_block(self, NULL, &starts, join), stop};
    set_targets(self, loop, targets, COUNT_OF(targets));
    state_at(self, loop)->symbol = 1;
    state_at(self, loop)->is_operator_loop = true;
    return loop;
}

static uint32_t build_rule(AtnBuilder *self, EarleySymbol number, const Rule *rule) {
    uint32_t stop = add_state(self, ATN_STOP, NULL, EARLEY_NONE);
    state_at(self, stop)->symbol = number;
    bool is_recursive = false;
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        is_recursive |= shape_of(&rule->alternatives[index]) != SHAPE_PRIMARY;
    }
    uint32_t after = is_recursive ? build_operator_loop(self, rule, stop) : stop;
    uint32_t join = add_state(self, ATN_JOIN, NULL, after);
    state_at(self, join)->resumed_loop = is_recursive ? after : EARLEY_NONE;
    Numbers starts = {0};
    build_alternatives(self, rule, SHAPE_PRIMARY, join, &starts);
    return build_block(self, NULL, &starts, join);
}

static void index_callers(Atn *self) {
    Edges edges = {0};
    VECTOR_EACH (state, &self->states) {
        if (state->kind == ATN_CALL) {
            VECTOR_PUSH(&edges, (Edge){state->symbol, state - self->states.items});
        }
    }
    self->callers = graph_from_edges(self->end + 1, &edges);
}

// A join is built after the state that it leads to.
static void find_states_past_joins(Atn *self) {
    self->past_joins = arena_allocate(&self->arena, self->states.count, sizeof *self->past_joins);
    for (uint32_t number = 0; number < self->states.count; number++) {
        const AtnState *state = &self->states.items[number];
        assert(state->kind != ATN_JOIN || state->next < number);
        self->past_joins[number] = state->kind == ATN_JOIN ? self->past_joins[state->next] : number;
    }
}

Atn atn_new(const Compiled *compiled) {
    Atn self = {.compiled = compiled, .end = compiled->written_symbol_count};
    AtnBuilder builder = {.atn = &self};
    index_leaves(&builder);
    self.rule_starts = arena_allocate(&self.arena, self.end, sizeof *self.rule_starts);
    for (EarleySymbol number = 0; number < self.end; number++) {
        if (plain_kind(compiled, number) == PLAIN_RULE) {
            const Rule *rule = compiled_symbol(compiled, number)->rules;
            self.rule_starts[number] = build_rule(&builder, number, rule ? rule : &(Rule){0});
        }
    }
    uint32_t stop = add_state(&builder, ATN_STOP, NULL, EARLEY_NONE);
    self.end_check = add_state(&builder, ATN_TOKEN, NULL, stop);
    self.states.items[stop].symbol = self.states.items[self.end_check].symbol = self.end;
    index_callers(&self);
    find_states_past_joins(&self);
    atn_add_first_terminals(&self);
    table_free(&builder.leaf_numbers);
    graph_free(&builder.leaves);
    return self;
}

void atn_free(Atn *self) {
    VECTOR_FREE(&self->states);
    VECTOR_FREE(&self->targets);
    graph_free(&self->callers);
    arena_free(&self->arena);
}
