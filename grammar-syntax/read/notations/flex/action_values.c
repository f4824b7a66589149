// Follows the expressions in an action: its names, constants and operators.
#include "grammar-syntax/read/escapes.h"
#include "grammar-syntax/read/notations/flex/action_paths.h"

CValue c_values_equal(CValue left, CValue right) {
    bool are_known = (left.kind == C_VALUE_NUMBER || left.kind == C_VALUE_TOKEN) &&
                     (right.kind == C_VALUE_NUMBER || right.kind == C_VALUE_TOKEN);
    return are_known ? c_number(left.token == right.token && left.number == right.number)
                     : C_UNKNOWN;
}

// ---- Names --------------------------------------------------------------------------------------

static CVariable *find_variable(const ActionWalk *self, Span name) {
    for (size_t index = self->frame; index < self->variables.count; index++) {
        if (span_equals(self->variables.items[index].name, name)) {
            return &self->variables.items[index];
        }
    }
    return NULL;
}

void walk_forget(ActionWalk *self, CRun code) {
    for (const CToken *token = code.first; token < code.end; token++) {
        CVariable *variable = token->kind == C_NAME ? find_variable(self, token->span) : NULL;
        if (variable) {
            variable->value = C_UNKNOWN;
        }
    }
}

static bool is_saved_mode(const ActionWalk *self, Span name) {
    return interner_find(&self->flex->saved_modes, span_text(name), span_length(name)) !=
           TABLE_MISSING;
}

CValue walk_token_name(const ActionWalk *self, Span name) {
    const TokenNames *names = self->flex->token_names;
    Span bare = name;
    Symbol *token = token_names_find(names, &bare);
    if (token) {
        return table_get(names->end_tokens, token->index) == TABLE_MISSING
                   ? (CValue){C_VALUE_TOKEN, .token = token, .name = bare}
                   : c_number(0);
    }
    Span last = {name.source, name.end - MIN(span_length(name), strlen("YYEOF")), name.end};
    if (span_is(last, "YYEOF") || span_is(name, "YY_NULL") || span_is(name, "EOF")) {
        return c_number(0);
    }
    if (span_is(last, "error") || span_is(last, "UNDEF")) {
        return c_number(UINT8_MAX); // No grammar has this character, so it is an error as well.
    }
    take_string(&bare, "make_");
    return is_constant_name(bare) ? (CValue){C_VALUE_UNDECLARED, .name = name} : C_UNKNOWN;
}

static CValue value_of_name(ActionWalk *self, Span name) {
    const CVariable *variable = find_variable(self, name);
    uint32_t mode = flex_find_mode(self->flex, name);
    if (is_saved_mode(self, name)) {
        return (CValue){.kind = C_VALUE_SAVED_MODE};
    }
    if (variable || mode != NO_INDEX) {
        return variable ? variable->value : c_number(mode);
    }
    if (span_is(name, "YY_START") || span_is(name, "YYSTATE")) {
        self->action->reads_mode = true;
        return self->mode == NO_INDEX ? C_UNKNOWN : c_number(self->mode);
    }
    if (span_is(name, "true") || span_is(name, "false")) {
        return c_number(span_is(name, "true"));
    }
    return span_is(name, "yytext") ? (CValue){.kind = C_VALUE_MATCH} : walk_token_name(self, name);
}

static CValue value_of_constant(const CToken *token) {
    Span rest = token->span;
    uint32_t value = 0;
    if (token->kind == C_NUMBER) {
        uint32_t base = take_string(&rest, "0x") ? 16 : span_starts_with(rest, "0") ? 8 : 10;
        return take_number(&rest, base, &value) > 0 ? c_number(value) : C_UNKNOWN;
    }
    if (token->kind != C_CHARACTER || span_length(rest) < strlen("'c'")) {
        return C_UNKNOWN;
    }
    rest = span_inside(rest, 1, 1);
    if (!take_string(&rest, "\\")) {
        return c_number((uint8_t)*span_text(rest));
    }
    return take_octal(&rest, &value) > 0 || take_escape(&rest, "abfnrtvx\\'\"?", &value)
               ? c_number(value)
               : C_UNKNOWN;
}

static CValue first_byte(ActionWalk *self) {
    self->action->reads_first_byte = true;
    return c_number(self->action->first_byte);
}

// ---- Operators ----------------------------------------------------------------------------------

// Follows a name with its qualifiers, such as `yy::parser::token::NUM`, and any call or index after
// it. Anything else is followed for its effects alone.
static CValue walk_operand(ActionWalk *self, CRun code) {
    code.first += c_starts_with(code, "::");
    while (code.end - code.first > 2 && code.first->kind == C_NAME &&
           (span_is(code.first[1].span, "::") || span_is(code.first[1].span, ".") ||
            span_is(code.first[1].span, "->"))) {
        code.first += 2;
    }
    CRun rest = {code.first + (code.first < code.end), code.end};
    if (code.first < code.end && code.first->kind == C_NAME) {
        Span name = code.first->span;
        if (span_is(name, "BEGIN") || span_is(name, "REJECT")) {
            return walk_call(self, name, rest);
        }
        if (rest.first == rest.end) {
            return value_of_name(self, name);
        }
        if (c_name_has_word(name, "_cast")) {
            return walk_expression(self, (CRun){c_find(rest, "("), rest.end});
        }
    }
    CValue value = C_UNKNOWN;
    for (size_t operands = 0; code.first < code.end; operands++) {
        const CToken *first = code.first;
        code.first += first->kind == C_NAME;
        if (first->kind == C_NAME) {
            value = c_starts_with(code, "(") ? walk_call(self, first->span, c_take_bracketed(&code))
                                             : value_of_name(self, first->span);
        } else if (c_starts_with(code, "[")) {
            CValue index = walk_expression(self, c_take_bracketed(&code));
            bool is_first = value.kind == C_VALUE_MATCH && index.kind == C_VALUE_NUMBER &&
                            index.number == 0 && operands == 1;
            operands -= is_first; // `yytext[0]` is one operand.
            value = is_first ? first_byte(self) : C_UNKNOWN;
        } else if (c_starts_with(code, "(")) {
            value = walk_expression(self, c_take_bracketed(&code));
        } else {
            value = value_of_constant(code.first++);
        }
        value = operands == 0 ? value : C_UNKNOWN;
    }
    return value;
}

// Whether the code starts with a type in brackets, and something follows to be cast.
static bool starts_with_cast(CRun code) {
    const CToken *next = c_starts_with(code, "(") ? c_skip(code) : code.end;
    return next < code.end &&
           (next->kind != C_OPERATOR || span_is(next->span, "(") || span_is(next->span, "*"));
}

static CValue walk_unary(ActionWalk *self, CRun code) {
    if (starts_with_cast(code)) {
        return walk_expression(self, (CRun){c_skip(code), code.end});
    }
    if (c_starts_with(code, "!") || c_starts_with(code, "*") || c_starts_with(code, "-")) {
        CValue value = walk_expression(self, (CRun){code.first + 1, code.end});
        if (c_starts_with(code, "*")) {
            return value.kind == C_VALUE_MATCH ? first_byte(self) : C_UNKNOWN;
        }
        return c_starts_with(code, "!")       ? c_values_equal(value, c_number(0))
               : value.kind == C_VALUE_NUMBER ? c_number(-value.number)
                                              : C_UNKNOWN;
    }
    static const char *const CHANGERS[] = {"++", "--", "+=", "-=", "*=", "|=", "&=", "&"};
    for (size_t index = 0; index < COUNT_OF(CHANGERS); index++) {
        if (c_find(code, CHANGERS[index]) < code.end) {
            walk_forget(self, code);
        }
    }
    return walk_operand(self, code);
}

static CValue walk_assignment(ActionWalk *self, CRun target, CRun source) {
    CValue value = walk_expression(self, source);
    const CToken *last = target.first < target.end ? target.end - 1 : NULL;
    if (!last || last->kind != C_NAME) {
        return value;
    }
    self->has_saved_mode |= is_saved_mode(self, last->span);
    CVariable *variable = find_variable(self, last->span);
    if (variable) {
        variable->value = value;
    } else {
        VECTOR_PUSH(&self->variables, (CVariable){last->span, value});
    }
    return value;
}

// `stopper` is the value of an operand that settles the result: true for `||`, false for `&&`.
static CValue walk_logical(ActionWalk *self, CRun left, CRun right, bool stopper) {
    CValue first = walk_expression(self, left);
    if (first.kind == C_VALUE_NUMBER && (first.number != 0) == stopper) {
        return c_number(stopper);
    }
    CValue second = walk_expression(self, right);
    if (second.kind != C_VALUE_NUMBER) {
        return C_UNKNOWN;
    }
    bool holds = second.number != 0;
    return holds == stopper || first.kind == C_VALUE_NUMBER ? c_number(holds) : C_UNKNOWN;
}

static CValue compare_values(CValue left, Span sign, CValue right) {
    CValue are_equal = c_values_equal(left, right);
    if (!span_has_any_of(sign, "<>")) {
        return span_is(sign, "==") ? are_equal : c_values_equal(are_equal, c_number(0));
    }
    if (left.kind != C_VALUE_NUMBER || right.kind != C_VALUE_NUMBER) {
        return C_UNKNOWN;
    }
    return c_number(left.number == right.number
                        ? span_has_any_of(sign, "=")
                        : (left.number < right.number) == span_starts_with(sign, "<"));
}

// Splits the code at its loosest operator.
static CValue walk_binary(ActionWalk *self, CRun code) {
    static const char *const OPERATORS[] = {
        ",", "=", "?", "||", "&&", "==", "!=", "<=", ">=", "<", ">"};
    const CToken *sign = code.end;
    for (size_t index = 0; sign == code.end && index < COUNT_OF(OPERATORS); index++) {
        sign = c_find(code, OPERATORS[index]);
    }
    if (sign == code.end || (sign > code.first && c_name_has_word(sign[-1].span, "_cast"))) {
        return walk_unary(self, code);
    }
    CRun left = {code.first, sign};
    CRun right = {sign + 1, code.end};
    if (span_is(sign->span, "=")) {
        return walk_assignment(self, left, right);
    }
    if (span_is(sign->span, "||") || span_is(sign->span, "&&")) {
        return walk_logical(self, left, right, span_is(sign->span, "||"));
    }
    CValue first = walk_expression(self, left);
    if (span_is(sign->span, "?")) {
        CRun then = c_take_until(&right, ":");
        return walk_expression(self, walk_decide(self, first) ? then : right);
    }
    CValue second = walk_expression(self, right);
    if (span_is(sign->span, ",")) {
        return second;
    }
    return compare_values(first, sign->span, second);
}

CValue walk_expression(ActionWalk *self, CRun code) {
    if (code.first == code.end || !walk_may_enter(self, code)) {
        return C_UNKNOWN;
    }
    self->depth++;
    CValue value = walk_binary(self, code);
    self->depth--;
    return value;
}
