// Turns the written rules into the scanner's: one for each start condition in which a rule is
// active, with the effect that its action has there.
#include "engine/support/bits.h"
#include "grammar-syntax/read/notations/flex/action_paths.h"

typedef VECTOR(ScannerRule) ScannerRules;
typedef VECTOR(const Expression *) ReturnedTokens;

typedef struct EffectFinder {
    Flex *flex;
    Model *model;
    ScannerRules rules;
    ActionPaths paths;
    ByteSet characters;   // The characters that the grammar has as tokens.
    uint32_t ending_mode; // It skips all text, and is entered when an action ends the input.
    Numbers inclusive_modes;
    Numbers endless_modes; // Those that may still lack a rule for `<<EOF>>`.
    bool *has_end_rule;    // By mode.
    Table overridden;      // The pairs of a mode and a token whose `@token` has been added there.
} EffectFinder;

// What one action does on some of the first bytes of its matches.
typedef struct EffectCase {
    ScannerEffect effect;
    ByteSet bytes;
} EffectCase;

typedef VECTOR(EffectCase) EffectCases;

static void note_character(const Expression *expression, void *context) {
    ByteSet *characters = context;
    if (expression->kind == EXPRESSION_LITERAL && expression->text.length == 1) {
        bits_add(characters->words, (uint8_t)expression->text.bytes[0]);
    }
}

// ---- From paths to an effect --------------------------------------------------------------------

static bool ends_input(const ActionPath *path) {
    return path->returns && path->value.kind == C_VALUE_NUMBER && path->value.number <= 0;
}

static void add_token(EffectFinder *self, CValue value, ReturnedTokens *tokens) {
    const Expression *token = NULL;
    if (value.kind == C_VALUE_TOKEN && !value.token->is_for_recovery) {
        token = model_reference(self->model, value.token, (Span){0}, (Span){0});
    } else if (value.kind == C_VALUE_NUMBER && value.number > 0 && value.number <= UINT8_MAX &&
               bits_has(self->characters.words, value.number)) {
        token =
            model_text(self->model, EXPRESSION_LITERAL, (Span){0}, &(char){(char)value.number}, 1);
    }
    VECTOR_EACH (known, tokens) {
        token = token && expression_equals(*known, token) ? NULL : token;
    }
    if (token) {
        VECTOR_PUSH(tokens, token);
    }
}

// Settles what a path returns where its code does not say, and notes any doubt about it.
static void settle_value(EffectFinder *self, const FlexRule *rule, ActionCase *action,
                         ActionPath *path) {
    CValue *value = &path->value;
    const Expression *pattern = rule->shape.pattern;
    if (value->kind == C_VALUE_UNDECLARED) {
        flex_report_undeclared(self->flex,
                               value->name.source->is_builtin ? rule->shape.span : value->name,
                               value->name);
        path->doubt = UNDECLARED_DOUBT;
    } else if (value->kind == C_VALUE_TOKEN ||
               (value->kind == C_VALUE_NUMBER && value->number <= UINT8_MAX) || path->is_error) {
        return;
    } else if (pattern && pattern_is_one_byte(pattern)) {
        action->reads_first_byte = true;
        *value = (CValue){C_VALUE_NUMBER, .number = action->first_byte};
    } else {
        path->doubt = path->doubt ? path->doubt : "returns a token that its code works out";
        self->flex->computes_tokens = true;
    }
}

static bool same_changes(const EarleyModeChange *left, uint32_t left_count,
                         const EarleyModeChange *right, uint32_t right_count) {
    return left_count == right_count &&
           (left_count == 0 || memcmp(left, right, left_count * sizeof *left) == 0);
}

// Paths that report an error count only if the action has no others: we take the checks in an
// action, such as that of a number's size, to pass.
static void drop_error_paths(ActionPaths *paths) {
    size_t kept = 0;
    VECTOR_EACH (path, paths) {
        if (!path->is_error) {
            paths->items[kept++] = *path;
        }
    }
    paths->count = kept > 0 ? kept : paths->count;
}

// Joins the ways through an action into one effect. It has the tokens of them all, and otherwise
// follows the leading path: the first that returns a token, if any does. A path that differs from
// that one in more than its token puts the effect in doubt.
static ScannerEffect find_effect(EffectFinder *self, const FlexRule *rule, ActionCase *action) {
    ActionPaths *paths = &self->paths;
    action_find_paths(self->flex, action, paths);
    drop_error_paths(paths);
    ReturnedTokens tokens = {0};
    const ActionPath *leading = paths->items;
    VECTOR_EACH (path, paths) {
        if (path->returns) {
            settle_value(self, rule, action, path);
            add_token(self, path->value, &tokens);
            leading = leading->returns && !ends_input(leading) ? leading : path;
        }
    }
    ScannerEffect effect = {.fate = leading->returns || leading->is_error ? EARLEY_TOKEN_KEEP
                                    : leading->keeps_text                 ? EARLEY_TOKEN_MORE
                                                                          : EARLEY_TOKEN_IGNORE,
                            .tokens = ARENA_ITEMS(&self->model->arena, &tokens),
                            .token_count = tokens.count,
                            .change_count = leading->change_count};
    effect.changes = arena_copy(&self->model->arena, leading->changes, leading->change_count,
                                sizeof *leading->changes);
    // A rule for the end may go on with a file that included this one, but a sample has none.
    bool is_plain_end = !rule->shape.pattern && ends_input(leading);
    VECTOR_EACH (path, paths) {
        bool is_alike = path->returns == leading->returns &&
                        ends_input(path) == ends_input(leading) &&
                        same_changes(path->changes, path->change_count, leading->changes,
                                     leading->change_count);
        if (!is_plain_end && !effect.doubt) {
            effect.doubt = path->doubt || is_alike || leading->is_error
                               ? path->doubt
                               : "does different things, as its code decides";
        }
    }
    if (ends_input(leading) && !leading->is_error) {
        EarleyModeChange *change = ARENA_NEW(&self->model->arena, EarleyModeChange);
        *change = (EarleyModeChange){EARLEY_MODE_SET, self->ending_mode};
        effect = (ScannerEffect){EARLEY_TOKEN_IGNORE, NULL, 0, change, 1, effect.doubt};
    }
    VECTOR_FREE(&tokens);
    return effect;
}

static bool effects_equal(const ScannerEffect *left, const ScannerEffect *right) {
    bool are_equal =
        left->fate == right->fate && left->doubt == right->doubt &&
        left->token_count == right->token_count &&
        same_changes(left->changes, left->change_count, right->changes, right->change_count);
    for (uint32_t index = 0; are_equal && index < left->token_count; index++) {
        are_equal = expression_equals(left->tokens[index], right->tokens[index]);
    }
    return are_equal;
}

static void find_cases(EffectFinder *self, const FlexRule *rule, ActionCase *action,
                       EffectCases *cases) {
    ByteSet first = {0};
    if (rule->shape.pattern) {
        pattern_add_first_bytes(rule->shape.pattern, &first);
    }
    cases->count = 0;
    // The last byte stands in where there is no first one, as at the end of the input.
    for (uint32_t byte = 0; byte <= UINT8_MAX && (cases->count == 0 || action->reads_first_byte);
         byte++) {
        if (!bits_has(first.words, byte) && (byte < UINT8_MAX || cases->count > 0)) {
            continue;
        }
        action->first_byte = byte;
        ScannerEffect effect = find_effect(self, rule, action);
        size_t index = 0;
        while (index < cases->count && !effects_equal(&cases->items[index].effect, &effect)) {
            index++;
        }
        if (index == cases->count) {
            VECTOR_PUSH(cases, (EffectCase){.effect = effect});
        }
        bits_add(cases->items[index].bytes.words, byte);
    }
}

// ---- Rules --------------------------------------------------------------------------------------

static bool is_exclusive(const EffectFinder *self, uint32_t mode) {
    return mode == self->ending_mode || self->flex->conditions.items[mode].is_exclusive;
}

static void add_override(EffectFinder *self, Symbol *token, ScannerRule rule) {
    if (table_add(&self->overridden, table_pair(rule.mode, token->index))) {
        const Expression *reference = model_reference(self->model, token, (Span){0}, (Span){0});
        rule.effect.tokens = arena_copy(&self->model->arena, &reference, 1, sizeof(Expression *));
        rule.effect.token_count = 1;
        rule.effect.doubt = NULL;
        VECTOR_PUSH(&self->rules, (ScannerRule){token->token_override->span, rule.mode,
                                                token->token_override, .effect = rule.effect});
    }
}

// Where the rule returns a token that has a `@token`, the directive's pattern takes its place.
static void add_rule(EffectFinder *self, ScannerRule rule) {
    ReturnedTokens kept = {0};
    for (uint32_t index = 0; index < rule.effect.token_count; index++) {
        const Expression *token = rule.effect.tokens[index];
        if (token->kind == EXPRESSION_REFERENCE && token->reference.symbol->token_override &&
            rule.pattern && !is_exclusive(self, rule.mode)) {
            add_override(self, token->reference.symbol, rule);
        } else {
            VECTOR_PUSH(&kept, token);
        }
    }
    if (kept.count > 0 || rule.effect.token_count == 0) {
        rule.effect.tokens = ARENA_ITEMS(&self->model->arena, &kept);
        rule.effect.token_count = kept.count;
        VECTOR_PUSH(&self->rules, rule);
    }
    VECTOR_FREE(&kept);
}

static bool has_too_many_rules(const EffectFinder *self) {
    return MAX(self->rules.count, self->flex->named_modes) > MOST_SCANNER_RULES;
}

// An `<<EOF>>` without start conditions is for all that have no such rule yet.
static const Numbers *modes_of(const EffectFinder *self, const FlexRule *rule) {
    if (rule->modes.count > 0) {
        return &rule->modes;
    }
    return rule->shape.pattern ? &self->inclusive_modes : &self->endless_modes;
}

static void add_written_rule(EffectFinder *self, const FlexRule *rule, CRun code) {
    ActionCase action = {.code = code};
    EffectCases cases = {0};
    const Numbers *modes = modes_of(self, rule);
    for (size_t index = 0; index < modes->count && !has_too_many_rules(self); index++) {
        uint32_t mode = modes->items[index];
        if (!rule->shape.pattern && self->has_end_rule[mode]) {
            continue;
        }
        self->has_end_rule[mode] |= !rule->shape.pattern;
        if (cases.count == 0 || action.reads_mode) {
            action.mode = mode;
            find_cases(self, rule, &action, &cases);
        }
        VECTOR_EACH (item, &cases) {
            ScannerRule made = rule->shape;
            made.mode = mode;
            made.effect = item->effect;
            if (cases.count > 1) {
                made.pattern = pattern_starting_with(self->model, made.pattern, &item->bytes);
            }
            add_rule(self, made);
        }
    }
    if (modes == &self->endless_modes) {
        self->endless_modes.count = 0;
    }
    VECTOR_FREE(&cases);
}

// The action `|` stands for that of the next rule.
static void add_written_rules(EffectFinder *self) {
    Flex *flex = self->flex;
    const FlexRule *first = flex->rules.items;
    VECTOR_EACH (last, &flex->rules) {
        if (c_starts_with(last->action, "|") && last < &VECTOR_LAST(&flex->rules)) {
            continue;
        }
        CRun code = c_program_expand(&flex->program, last->action);
        for (; first <= last; first++) {
            if (!first->is_broken) {
                add_written_rule(self, first, code);
            }
        }
    }
}

// Puts `@ignore`, and each `@token` that replaces no rule, before the file's rules. Adds flex's
// default rule after them.
static void add_unwritten_rules(EffectFinder *self) {
    ScannerRules written = self->rules;
    self->rules = (ScannerRules){0};
    VECTOR(Symbol *) tokens = {0};
    VECTOR_EACH (symbol, &self->model->symbols) {
        if ((*symbol)->token_override) {
            VECTOR_PUSH(&tokens, *symbol);
        }
    }
    VECTOR_EACH (mode, &self->inclusive_modes) {
        VECTOR_EACH (symbol, &tokens) {
            add_override(self, *symbol, (ScannerRule){.mode = *mode});
        }
        VECTOR_EACH (ignored, &self->model->ignored) {
            VECTOR_PUSH(&self->rules, (ScannerRule){(*ignored)->span, *mode, *ignored,
                                                    .effect.fate = EARLEY_TOKEN_IGNORE});
        }
    }
    VECTOR_FREE(&tokens);
    VECTOR_APPEND(&self->rules, written.items, written.count);
    VECTOR_FREE(&written);
    Expression *any = model_class(self->model, (Span){0}, &(EarleyRange){0, UINT8_MAX}, 1);
    for (uint32_t mode = 0; !self->flex->has_no_default && mode < self->ending_mode; mode++) {
        VECTOR_PUSH(&self->rules,
                    (ScannerRule){.mode = mode, any, .effect.fate = EARLEY_TOKEN_IGNORE});
    }
    Expression *rest = model_repeat(self->model, (Span){0}, any, 1, UNBOUNDED);
    VECTOR_PUSH(&self->rules,
                (ScannerRule){.mode = self->ending_mode, rest, .effect.fate = EARLEY_TOKEN_IGNORE});
}

// The mode after a rule, or NO_INDEX after a pop.
static uint32_t mode_after(const ScannerRule *rule) {
    const ScannerEffect *effect = &rule->effect;
    if (effect->change_count == 0) {
        return rule->mode;
    }
    EarleyModeChange last = effect->changes[effect->change_count - 1];
    return last.kind == EARLEY_MODE_SET || last.kind == EARLEY_MODE_PUSH ? last.mode : NO_INDEX;
}

// A string is often gathered in an exclusive start condition, which silent rules enter and a rule
// with a token leaves. The text of the silent rules then becomes a part of that token.
static void gather_strings(EffectFinder *self) {
    bool *ends_in_token = allocate(self->ending_mode + 1, sizeof *ends_in_token);
    bool *starts_with_token = allocate(self->ending_mode + 1, sizeof *starts_with_token);
    VECTOR_EACH (rule, &self->rules) {
        uint32_t after = mode_after(rule);
        if (rule->effect.token_count > 0 && rule->pattern && after != rule->mode) {
            ends_in_token[rule->mode] = true;
            starts_with_token[after == NO_INDEX ? 0 : after] = true;
        }
    }
    VECTOR_EACH (rule, &self->rules) {
        uint32_t after = mode_after(rule);
        if (rule->effect.fate == EARLEY_TOKEN_IGNORE && after != NO_INDEX &&
            is_exclusive(self, after) && ends_in_token[after] && !starts_with_token[after]) {
            rule->effect.fate = EARLEY_TOKEN_MORE;
        }
    }
    free(ends_in_token);
    free(starts_with_token);
}

ScannerFile *flex_build_scanner(Flex *flex) {
    Model *model = flex->reader->model;
    EffectFinder self = {flex, model, .ending_mode = flex->conditions.count};
    self.has_end_rule = allocate(self.ending_mode, sizeof *self.has_end_rule);
    VECTOR_EACH (rule, &model->rules) {
        rule_walk(*rule, note_character, &self.characters);
    }
    for (uint32_t mode = 0; mode < self.ending_mode; mode++) {
        VECTOR_PUSH(&self.endless_modes, mode);
        if (!is_exclusive(&self, mode)) {
            VECTOR_PUSH(&self.inclusive_modes, mode);
        }
    }
    add_written_rules(&self);
    if (has_too_many_rules(&self)) {
        findings_add(flex->reader->findings, CODE_LIMIT_EXCEEDED,
                     (Span){flex->reader->source, 0, 0},
                     "counted in each of their start conditions, there are over %d rules; make "
                     "some start conditions exclusive",
                     MOST_SCANNER_RULES);
        self.rules.count = 0;
    }
    add_unwritten_rules(&self);
    gather_strings(&self);
    ScannerFile *file = ARENA_NEW(&model->arena, ScannerFile);
    *file = (ScannerFile){flex->reader->source, ARENA_ITEMS(&model->arena, &self.rules),
                          self.rules.count, self.ending_mode + 1,
                          .is_found = flex->token_names->is_found};
    VECTOR_FREE(&self.rules);
    VECTOR_FREE(&self.paths);
    VECTOR_FREE(&self.inclusive_modes);
    VECTOR_FREE(&self.endless_modes);
    free(self.has_end_rule);
    table_free(&self.overridden);
    return file;
}
