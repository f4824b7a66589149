#include "grammar-syntax/read/notations/flex/action_paths.h"

enum {
    MOST_PATHS = 512,
};

static const char TOO_INTRICATE[] = "has code that is too intricate to follow";

// How a statement ends.
typedef enum CFlow {
    FLOW_ON,
    FLOW_BREAK, // Also `continue`.
    FLOW_RETURN,
} CFlow;

static CFlow walk_statement(ActionWalk *self, CRun statement, CValue *result);

bool walk_may_enter(ActionWalk *self, CRun code) {
    CProgram *program = &self->flex->program;
    program->work += code.end - code.first + 1;
    if (self->depth >= C_DEPTH_LIMIT || program->work >= C_WORK_LIMIT) {
        self->path.doubt = TOO_INTRICATE;
        self->has_stopped = true;
    }
    return !self->has_stopped;
}

bool walk_decide(ActionWalk *self, CValue condition) {
    if (condition.kind == C_VALUE_NUMBER || condition.kind == C_VALUE_TOKEN) {
        return condition.kind == C_VALUE_TOKEN || condition.number != 0;
    }
    if (self->choices_made == self->choices.count) {
        VECTOR_PUSH(&self->choices, 0);
    }
    return self->choices.items[self->choices_made++];
}

static bool take_word(CRun *rest, const char *word) {
    bool is_next = c_starts_with(*rest, word);
    rest->first += is_next;
    return is_next;
}

static bool starts_with_label(CRun code) {
    return c_starts_with(code, "case") ||
           (code.end - code.first > 1 && code.first->kind == C_NAME &&
            span_is(code.first[1].span, ":"));
}

// Takes one statement or one label.
static CRun take_statement(CRun *rest) {
    const CToken *first = rest->first;
    Numbers open = {0}; // For each `if` or `do` that may go on, whether it is an `if`.
    for (bool goes_on = true; goes_on;) {
        bool is_if = take_word(rest, "if");
        if (is_if || take_word(rest, "while") || take_word(rest, "for") ||
            take_word(rest, "switch")) {
            c_take_bracketed(rest);
            if (is_if) {
                VECTOR_PUSH(&open, true);
            }
            continue;
        }
        if (take_word(rest, "do")) {
            VECTOR_PUSH(&open, false);
            continue;
        }
        take_word(rest, "try");
        if (c_starts_with(*rest, "{")) {
            c_take_bracketed(rest);
        } else {
            c_take_until(rest, starts_with_label(*rest) ? ":" : ";");
        }
        while (take_word(rest, "catch")) {
            c_take_bracketed(rest);
            c_take_bracketed(rest);
        }
        for (goes_on = false; !goes_on && open.count > 0;) {
            if (VECTOR_POP(&open)) {
                goes_on = take_word(rest, "else");
            } else {
                c_take_until(rest, ";");
            }
        }
    }
    VECTOR_FREE(&open);
    return (CRun){first, rest->first};
}

static CFlow walk_statements(ActionWalk *self, CRun code, CValue *result) {
    CFlow flow = FLOW_ON;
    while (flow == FLOW_ON && code.first < code.end && !self->has_stopped) {
        flow = walk_statement(self, take_statement(&code), result);
    }
    return flow;
}

// Code that neither matters nor jumps is passed over, so that it does not double the paths.
static bool passes_over(ActionWalk *self, CRun code) {
    for (const CToken *token = code.first; token < code.end; token++) {
        if (span_is(token->span, "return") || span_is(token->span, "break") ||
            span_is(token->span, "goto") ||
            (token->kind == C_CHARACTER && token > code.first && span_is(token[-1].span, "="))) {
            return false;
        }
    }
    if (code_matters(self, code)) {
        return false;
    }
    walk_forget(self, code);
    return true;
}

static CFlow walk_if(ActionWalk *self, CRun rest, CValue *result) {
    CValue condition = walk_expression(self, c_take_bracketed(&rest));
    if (condition.kind != C_VALUE_NUMBER && passes_over(self, rest)) {
        return FLOW_ON;
    }
    CRun then = take_statement(&rest);
    take_word(&rest, "else");
    return walk_statement(self, walk_decide(self, condition) ? then : rest, result);
}

static CFlow walk_switch(ActionWalk *self, CRun rest, CValue *result) {
    CValue value = walk_expression(self, c_take_bracketed(&rest));
    CRun body = c_take_bracketed(&rest);
    CRun chosen = {body.end, body.end};
    while (body.first < body.end) {
        CRun label = take_statement(&body);
        if (c_starts_with(label, "default")) {
            chosen = body;
        } else if (take_word(&label, "case") &&
                   walk_decide(self, c_values_equal(value, walk_expression(
                                                               self, c_take_until(&label, ":"))))) {
            chosen = body;
            break;
        }
    }
    return walk_statements(self, chosen, result) == FLOW_RETURN ? FLOW_RETURN : FLOW_ON;
}

// The body of a loop is followed once or not at all, with no knowledge of its variables.
static CFlow walk_loop(ActionWalk *self, CRun rest, CValue *result) {
    CRun whole = rest;
    if (passes_over(self, whole)) {
        return FLOW_ON;
    }
    walk_forget(self, whole);
    for (CRun head = c_take_bracketed(&rest); head.first < head.end;) {
        CRun part = c_take_until(&head, ";");
        walk_expression(self, part);
        walk_forget(self, part);
    }
    return walk_decide(self, C_UNKNOWN) && walk_statement(self, rest, result) == FLOW_RETURN
               ? FLOW_RETURN
               : FLOW_ON;
}

static CFlow walk_simple_statement(ActionWalk *self, CRun code, CValue *result) {
    if (take_word(&code, "break") || take_word(&code, "continue") || take_word(&code, "YY_BREAK")) {
        return FLOW_BREAK;
    }
    if (take_word(&code, "return")) {
        *result = walk_expression(self, code);
        return FLOW_RETURN;
    }
    if (take_word(&code, "throw")) {
        self->path.is_error = self->has_stopped = true;
    } else if (take_word(&code, "goto")) {
        self->path.doubt = "has a `goto`";
        self->has_stopped = true;
    } else if (!c_starts_with(code, "static") && !starts_with_label(code)) {
        // A macro from a header that is given a token, as in `RETURN(NUM);`, surely returns it.
        bool is_macro = code.end - code.first > 1 && is_constant_name(code.first->span) &&
                        span_is(code.first[1].span, "(");
        CValue value = walk_expression(self, code);
        if (is_macro && value.kind == C_VALUE_TOKEN) {
            *result = value;
            return FLOW_RETURN;
        }
    }
    return FLOW_ON;
}

static CFlow walk_statement(ActionWalk *self, CRun statement, CValue *result) {
    if (!walk_may_enter(self, statement)) {
        return FLOW_ON;
    }
    self->depth++;
    CFlow flow = FLOW_ON;
    if (take_word(&statement, "try") || c_starts_with(statement, "{")) {
        flow = walk_statements(self, c_take_bracketed(&statement), result);
    } else if (take_word(&statement, "if")) {
        flow = walk_if(self, statement, result);
    } else if (take_word(&statement, "switch")) {
        flow = walk_switch(self, statement, result);
    } else if (take_word(&statement, "while") || take_word(&statement, "for")) {
        flow = walk_loop(self, statement, result);
    } else if (take_word(&statement, "do")) {
        flow = walk_statement(self, take_statement(&statement), result);
        flow = flow == FLOW_RETURN ? flow : FLOW_ON;
        if (flow == FLOW_ON && take_word(&statement, "while")) {
            walk_expression(self, c_take_bracketed(&statement));
        }
    } else {
        flow = walk_simple_statement(self, c_take_until(&statement, ";"), result);
    }
    self->depth--;
    return flow;
}

CValue walk_body(ActionWalk *self, CRun body) {
    CValue result = C_UNKNOWN;
    walk_statements(self, body, &result);
    return result;
}

// Each path is followed from the start. Counting the choices up, with the last as the lowest digit,
// goes through them all.
void action_find_paths(Flex *flex, ActionCase *action, ActionPaths *paths) {
    ActionWalk walk = {0};
    paths->count = 0;
    do {
        walk = (ActionWalk){flex, action, .mode = action->mode, .choices = walk.choices};
        CValue result = C_UNKNOWN;
        if (walk_may_enter(&walk, action->code) &&
            walk_statements(&walk, action->code, &result) == FLOW_RETURN && !walk.has_stopped) {
            walk.path.returns = true;
            walk.path.value = result;
        }
        VECTOR_PUSH(paths, walk.path);
        VECTOR_FREE(&walk.variables);
        while (walk.choices.count > 0 && VECTOR_LAST(&walk.choices) == 1) {
            walk.choices.count--;
        }
        if (walk.choices.count > 0) {
            VECTOR_LAST(&walk.choices) = 1;
        }
    } while (walk.choices.count > 0 && paths->count < MOST_PATHS);
    if (walk.choices.count > 0) {
        VECTOR_PUSH(paths, (ActionPath){.doubt = TOO_INTRICATE});
    }
    VECTOR_FREE(&walk.choices);
}
