// Remembers steps, so that most tokens cost a lookup or two and build no set.
//
// With origins counted down from the top of the stack, a step depends only on the kernel, the
// token, and the few stored sets that its completions read. Each of those gets a number, its shape,
// and the steps seen so far form a decision tree over shapes: in effect an LR automaton, grown from
// the text, for as much of the grammar as behaves like one. What it does not know goes the long
// way.
#pragma once

#include "engine/budget.h"
#include "engine/recognizer/state.h"

// A question about one more set, or the answer.
typedef struct Shortcut {
    bool is_answer;
    bool is_doubtful;
    bool stores_set;
    uint8_t
        depth; // From the top of the stack: of the set to ask about, or of the highest that stays.
    uint32_t work;
    Shape set, kernel; // After the step.
} Shortcut;

// A set that the step being learnt has read.
typedef struct Visit {
    uint32_t depth;
    Shape shape;
} Visit;

typedef struct Shortcuts {
    const EarleyGrammar *grammar;
    Interner shapes;
    VECTOR(Shortcut) nodes;
    Table roots;    // By kernel and terminal set.
    Table branches; // By question and shape.
    Numbers key;

    // Hits earn credit and misses cost it. Without any, a text goes the long way for a while.
    int64_t credit;
    uint32_t rest;

    bool is_learning;
    Shape kernel; // Before the step being learnt,
    uint32_t top;
    uint64_t work;
    VECTOR(Visit) visits;
} Shortcuts;

void shortcuts_init(Shortcuts *self, const EarleyGrammar *grammar);
void shortcuts_free(Shortcuts *self);
size_t shortcuts_size(const Shortcuts *self);

// What a run of shortcuts works on.
typedef struct Course {
    State *state;
    Scanner *scanner;
    Budget *budget;
    Numbers *doubts; // Or NULL.
    uint32_t until;
} Course;

// Takes known steps for a while, at most to the end of the course. Gives true, and the token, if it
// meets a step that it does not know; it may then want to learn that one.
bool shortcuts_follow(Shortcuts *self, Course course, Token *next);

// While `is_learning`: the step reads the set at this place.
void shortcuts_visit(Shortcuts *self, State *state, uint32_t place);

// While `is_learning`: the step over these terminals has been taken.
void shortcuts_learn(Shortcuts *self, State *state, TerminalSet terminals, bool is_doubtful,
                     uint64_t work);

// Counts a step without credit, and tells whether to go on so.
bool shortcuts_rest(Shortcuts *self);

static inline bool shortcuts_are_worthwhile(Shortcuts *self) {
    return self->credit >= 0 || !shortcuts_rest(self);
}
