// Lowers all rules of a model, and each distinct call of a macro once. It also chooses the
// nonterminals that parses start from.
#include "grammar-syntax/compile/dropped_terminals.h"
#include "grammar-syntax/compile/lowering.h"
#include "grammar-syntax/model/excerpt.h"
#include "grammar-syntax/model/formula.h"

enum {
    SYMBOLS_BETWEEN_POLLS = 4096,
};

EarleySymbol *lowering_keyed(Lowering *self) {
    uint32_t number = interner_add(&self->keys, self->key.bytes, self->key.length);
    text_truncate(&self->key, 0);
    if (number == self->plain_by_key.count) {
        VECTOR_PUSH(&self->plain_by_key, EARLEY_NONE);
    }
    return &self->plain_by_key.items[number];
}

EarleySymbol lowering_symbol(Lowering *self, const Symbol *symbol) {
    Compiled *compiled = self->compiled;
    EarleySymbol *plain = &compiled->written[symbol->index];
    if (*plain == EARLEY_NONE) {
        bool is_token = symbol_is_token(symbol);
        *plain = plain_add_symbol(compiled,
                                  (PlainSymbol){is_token ? PLAIN_TERMINAL : PLAIN_RULE,
                                                excerpt_name(&compiled->arena, self->model, symbol),
                                                .symbol = symbol});
        if (!is_token) {
            VECTOR_PUSH(&self->queue, (Instance){.plain = *plain, .symbol = symbol});
        }
    }
    compiled->symbols.items[*plain].is_used |= self->marks_used;
    return *plain;
}

// An argument that is more than one symbol becomes a rule of its own, named by its text.
static EarleySymbol lower_argument(Lowering *self, const Expression *argument) {
    Compiled *compiled = self->compiled;
    if (argument->kind == EXPRESSION_REFERENCE || argument->kind == EXPRESSION_PARAMETER) {
        Slots slots = {0};
        lower_expression(self, argument, &slots);
        EarleySymbol symbol = slots.count > 0 ? slots.items[0].symbol : EARLEY_NONE;
        VECTOR_FREE(&slots);
        return symbol;
    }
    bool is_leaf = argument->kind == EXPRESSION_CLASS || argument->kind == EXPRESSION_PATTERN ||
                   (argument->kind == EXPRESSION_LITERAL && argument->text.length > 0 &&
                    !splits_literals(self->model));
    if (is_leaf) {
        return lowering_terminal(self, argument);
    }
    Owner caller = self->owner;
    const char *label = excerpt_label(&compiled->arena, self->model, argument->span);
    EarleySymbol rule =
        plain_add_symbol(compiled, (PlainSymbol){PLAIN_RULE, label, .expression = argument});
    self->owner = (Owner){.symbol = rule, .expression = argument};
    lower_choices(self, rule, argument);
    self->owner = caller;
    return rule;
}

EarleySymbol lowering_instance(Lowering *self, const Symbol *macro, const Expression *call) {
    Compiled *compiled = self->compiled;
    EarleySymbol *arguments =
        arena_allocate(&compiled->arena, call->child_count, sizeof *arguments);
    for (uint32_t index = 0; index < call->child_count; index++) {
        arguments[index] = lower_argument(self, call->children[index]);
    }
    text_format(&self->key, "call %u ", macro->index);
    text_append(&self->key, (const char *)arguments, call->child_count * sizeof *arguments);
    EarleySymbol *plain = lowering_keyed(self);
    if (*plain != EARLEY_NONE) {
        return *plain;
    }
    const char *label = excerpt_label(&compiled->arena, self->model, call->span);
    *plain = plain_add_symbol(compiled, (PlainSymbol){PLAIN_RULE, label, macro, .expression = call,
                                                      .caller = self->instance.plain});
    if (self->instance.depth < MACRO_DEPTH_LIMIT) {
        VECTOR_PUSH(&self->queue, (Instance){*plain, macro, arguments, call->child_count,
                                             .depth = self->instance.depth + 1});
    } else if (!self->has_failed) {
        self->has_failed = true;
        Finding *finding = findings_add(self->findings, CODE_LIMIT_EXCEEDED, call->span,
                                        "`%s` is still expanding after %d levels, which is the "
                                        "limit; a macro that calls itself with ever larger "
                                        "arguments never ends",
                                        macro->name, MACRO_DEPTH_LIMIT);
        findings_set_symbol(self->findings, finding, macro->name);
    }
    return *plain;
}

static size_t size_of(const Compiled *compiled) {
    return compiled->slots.count + compiled->symbols.count;
}

// Fails if the grammar has grown too large, or if the work has been cancelled. `before` is the size
// that it had before `parts` were spelled out at this place.
static void check_limits(Lowering *self, size_t before, Span place, const char *parts) {
    size_t size = size_of(self->compiled);
    if (size > self->size_limit && !self->has_failed) {
        self->has_failed = true;
        report_grammar_size(self->findings, place, parts, self->size_limit);
    } else if (size / SYMBOLS_BETWEEN_POLLS > before / SYMBOLS_BETWEEN_POLLS) {
        self->has_failed |= limits_cancelled(self->limits);
    }
}

static void lower_rule(Lowering *self, const Rule *rule) {
    Compiled *compiled = self->compiled;
    size_t size = size_of(compiled);
    Slots slots = {0};
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        const Alternative *alternative = &rule->alternatives[index];
        if (!conditions_hold(alternative->annotations, self->instance.state)) {
            continue;
        }
        self->owner = (Owner){self->instance.plain, alternative, alternative->expression};
        slots.count = 0;
        lower_expression(self, alternative->expression, &slots);
        plain_add_production(compiled, self->instance.plain, self->owner, slots.items, slots.count);
    }
    VECTOR_FREE(&slots);
    check_limits(self, size, rule->name, "repeats and macros");
}

// Lowers the queued nonterminals. The newest comes first, so that a macro which expands for ever
// reaches the depth limit before it has filled the queue.
static void drain_queue(Lowering *self) {
    while (self->queue.count > 0 && !self->has_failed) {
        self->instance = VECTOR_POP(&self->queue);
        for (const Rule *rule = self->instance.symbol->rules; rule; rule = rule->next) {
            if (!rule->is_replaced && rule->parameter_count == self->instance.argument_count) {
                lower_rule(self, rule);
            }
        }
    }
}

static void lower_nonterminals(Lowering *self, bool imported) {
    VECTOR_EACH (rule, &self->model->rules) {
        const Symbol *symbol = (*rule)->symbol;
        if (!symbol_is_token(symbol) && symbol->is_imported == imported) {
            lowering_symbol(self, symbol);
            drain_queue(self);
        }
    }
}

// Lowers what no rule may refer to: the start symbols of entries and samples, the ignored tokens,
// and the unused tokens if the lexer keeps those.
static void lower_roots(Lowering *self) {
    const Model *model = self->model;
    VECTOR_EACH (entry, &model->entries) {
        lowering_symbol(self, entry->symbol);
    }
    VECTOR_EACH (sample, &model->samples) {
        if (sample->start) {
            lowering_symbol(self, sample->start);
        }
    }
    drain_queue(self);
    self->marks_used = false;
    VECTOR_EACH (ignored, &model->ignored) {
        EarleySymbol terminal = lowering_terminal(self, *ignored);
        self->compiled->symbols.items[terminal].is_ignored = true;
    }
    self->marks_used = true;
    VECTOR_EACH (symbol, &model->symbols) {
        if ((*symbol)->kind == SYMBOL_TOKEN &&
            (model->conventions->meaning.lexer_keeps_unused_tokens ||
             (model->scanner && !(*symbol)->is_for_recovery))) {
            lowering_symbol(self, *symbol);
        }
    }
}

// Whether the lexer skips each match of a token's rules, or gives it another name.
static bool is_hidden_from_parser(const Symbol *symbol) {
    for (const Rule *rule = symbol->rules; rule; rule = rule->next) {
        for (uint32_t index = 0; !rule->is_replaced && index < rule->alternative_count; index++) {
            const LexerCommands *commands = rule->alternatives[index].commands;
            if (!commands || (commands->fate == EARLEY_TOKEN_KEEP &&
                              (!commands->becomes || commands->becomes == symbol))) {
                return false;
            }
        }
    }
    return symbol->rules && !symbol->token_override;
}

// The terminals that the lexer can pass to the parser. "Any token but these" chooses among them.
static Numbers list_parser_terminals(const Compiled *compiled) {
    Table renamed = {0};
    VECTOR_EACH (rule, &compiled->model->rules) {
        for (uint32_t index = 0; index < (*rule)->alternative_count; index++) {
            const LexerCommands *commands = (*rule)->alternatives[index].commands;
            if (commands && commands->becomes && commands->fate == EARLEY_TOKEN_KEEP) {
                table_add(&renamed, commands->becomes->index);
            }
        }
    }
    Numbers terminals = {0};
    VECTOR_EACH (plain, &compiled->symbols) {
        if (plain->kind == PLAIN_TERMINAL && plain->is_used && !plain->is_ignored &&
            (!plain->symbol || !is_hidden_from_parser(plain->symbol) ||
             table_get(&renamed, plain->symbol->index) != TABLE_MISSING)) {
            VECTOR_PUSH(&terminals, plain - compiled->symbols.items);
        }
    }
    table_free(&renamed);
    return terminals;
}

static void fill_complement(Lowering *self, const Complement *complement,
                            const Numbers *terminals) {
    Compiled *compiled = self->compiled;
    size_t size = size_of(compiled);
    VECTOR_EACH (terminal, terminals) {
        bool is_member = true;
        for (size_t index = 0; index < complement->excepted.count; index++) {
            is_member &= complement->excepted.items[index] != *terminal;
        }
        if (is_member) {
            Slot slot = {*terminal, 0, complement->slot.expression};
            plain_add_production(compiled, complement->slot.symbol, complement->owner, &slot, 1);
        }
    }
    check_limits(self, size, complement->slot.expression->span, "wildcards");
}

// In nearley, a rule may have the name of a macro.
static bool is_only_a_macro(const Symbol *symbol) {
    const Rule *rule = symbol->rules;
    while (rule && rule->parameter_count > 0) {
        rule = rule->next;
    }
    return symbol->rules && !rule;
}

// A parse starts from a nonterminal, so a token gets a helper to start from.
static void set_starts(Compiled *compiled) {
    VECTOR_EACH (entry, &compiled->model->symbols) {
        const Symbol *symbol = *entry;
        EarleySymbol plain = compiled->written[symbol->index];
        EarleySymbol *start = &compiled->starts[symbol->index];
        if (plain == EARLEY_NONE || !symbol_is_defined(symbol) || symbol->kind == SYMBOL_FRAGMENT ||
            is_only_a_macro(symbol)) {
            *start = EARLEY_NONE;
        } else if (plain_kind(compiled, plain) == PLAIN_RULE) {
            *start = plain;
        } else {
            *start = plain_add_symbol(compiled, (PlainSymbol){PLAIN_HELPER, .label = symbol->name});
            plain_add_production(compiled, *start, (Owner){.symbol = plain},
                                 &(Slot){.symbol = plain}, 1);
        }
    }
}

bool lower_rules(Compiled *compiled, const Limits *limits, Findings *findings) {
    const Model *model = compiled->model;
    Lowering self = {.compiled = compiled,
                     .model = model,
                     .findings = findings,
                     .limits = limits,
                     .size_limit = limits_grammar_size(limits),
                     .marks_used = true};
    compiled->written =
        arena_allocate(&compiled->arena, model->symbols.count, sizeof(EarleySymbol));
    compiled->starts = arena_allocate(&compiled->arena, model->symbols.count, sizeof(EarleySymbol));
    for (size_t index = 0; index < model->symbols.count; index++) {
        compiled->written[index] = EARLEY_NONE;
    }
    lowering_name_leaves(&self);
    lower_nonterminals(&self, false);
    lower_roots(&self);
    // Under basic lexing, the tokens of a library's unused rules would take text from the others.
    self.marks_used = model->lexing != EARLEY_LEXING_BASIC;
    lower_nonterminals(&self, true);
    Numbers terminals = self.complements.count > 0 ? list_parser_terminals(compiled) : (Numbers){0};
    for (size_t index = 0; index < self.complements.count && !self.has_failed; index++) {
        fill_complement(&self, &self.complements.items[index], &terminals);
    }
    VECTOR_FREE(&terminals);
    set_starts(compiled);
    if (model->conventions->meaning.multiplies_out && model->lexing == EARLEY_LEXING_BASIC) {
        mark_dropped_terminals(compiled);
    }
    compiled->written_symbol_count = compiled->symbols.count;
    compiled->written_production_count = compiled->productions.count;

    VECTOR_FREE(&self.queue);
    VECTOR_FREE(&self.complements);
    interner_free(&self.keys);
    VECTOR_FREE(&self.plain_by_key);
    text_free(&self.key);
    return !self.has_failed;
}
