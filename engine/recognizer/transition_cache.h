// The transition cache remembers the recogniser's steps, so that most tokens cost a lookup or two
// and build no set. It is in effect an LR automaton that grows from the text, for as much of the
// grammar as behaves deterministically. A step that it does not know builds its set as usual.
//
// A step depends only on the kernel, the next token, and the few stored sets that its completions
// read. The cache knows kernels and sets by their shapes: see shapes.h.
//
// The steps are kept in decision trees, one for each kernel and token. Take `Item → ( List )`, and
// the step after a `)` that has `,` as its next token. It completes Item, so it reads the set from
// before the `(`, and what it gives depends on what that set waits for:
//
//     the kernel {Item → ( List ) •, depth 0} before `,`
//       branch: what is the shape of the set at depth 0?
//         shape 4 → leaf: drop no set, store none, and go on with the kernel of shape 9
//         shape 7 → leaf: ...
//
// To learn a step, the cache notes each set that the recogniser reads. Those reads become the
// branches, in order, and the step's effect becomes the leaf. A step is deterministic, so two steps
// that have read the same so far go on to read the same depth next.
//
// If the look is unsettled or a scan is pending, the step also depends on which tokens the scanner
// chooses, and on the order in which they and the pending scans end. The branches then lead to a
// choice, which asks about each token in turn. Before `integer`, that may be:
//
//     choice: which tokens are there, if NAME and "int" are expected?
//       "int", and more follow → choice: which is the next?
//         NAME, which ends later and is the last → leaf: go on after `int`, with NAME pending
#pragma once

#include "engine/budget.h"
#include "engine/recognizer/shapes.h"
#include "engine/recognizer/trail.h"

// What a step does. Many paths end in the same leaf, so each distinct one is stored once.
typedef struct TransitionLeaf {
    bool may_be_ambiguous;
    bool stores_set;
    uint16_t dropped;    // How many sets it takes off the stack.
    uint32_t work;       // What it cost when it was learnt. The budget is charged the same again.
    Shape set, kernel;   // The set that it stores, if any, and the kernel that it leaves.
    SketchNumber sketch; // NO_SKETCH unless it was learnt while a trail was recorded.
} TransitionLeaf;

// A set that the step being learnt has read.
typedef struct SetRead {
    uint32_t depth;
    Shape shape;
} SetRead;

typedef struct TransitionCache {
    Shapes shapes;
    Table roots;    // From a kernel and a look to a node.
    Table branches; // From a branch or a choice, and the answer that it got, to the next node.
    VECTOR(TransitionLeaf) leaves;
    Interner leaf_numbers;
    Numbers choices; // For each, those of the look's terminals that the set can take.
    Tokens chosen;

    // A hit earns credit and a miss costs some. When the credit runs out, the cache is paused for a
    // while, so that a text whose steps never repeat does not pay for learning them.
    int64_t credit;
    uint32_t paused_steps;

    // Where the fast path is. After a miss, that is where the step being learnt starts.
    Shape kernel;
    PendingEnds ends;

    // The step being learnt: the top of the stack and the work before it, and the sets it read.
    bool is_learning;
    uint32_t top;
    uint64_t work;
    VECTOR(SetRead) reads;
} TransitionCache;

void transition_cache_init(TransitionCache *self);
void transition_cache_free(TransitionCache *self);
size_t transition_cache_size(const TransitionCache *self);

// What the fast path works on. It stops at the first set that is at or after `until`.
typedef struct FastPathRun {
    State *state;
    Scanner *scanner;
    Budget *budget;
    Numbers *ambiguous_sets; // Or NULL.
    TrailRecorder *recorder; // NULL unless it is on.
    uint32_t until;
} FastPathRun;

// Takes known steps for a while. If it meets a step that it does not know, it returns true with
// that step's look in `next`, and sets `is_learning` if the step can be learnt.
bool transition_cache_follow(TransitionCache *self, FastPathRun run, Token *next);

// Call this while `is_learning`, whenever the step reads the set at this place.
void transition_cache_note_read(TransitionCache *self, State *state, uint32_t place);

// A step for which the recogniser has built a set.
typedef struct BuiltStep {
    Token look;
    TerminalSet expected; // Those of the look's terminals that the set can take.
    const Token *tokens;
    size_t token_count;
    bool may_be_ambiguous;
    SketchNumber sketch;
} BuiltStep;

// Call this while `is_learning`, once the step has been taken. `work` is the budget's.
void transition_cache_learn(TransitionCache *self, State *state, const BuiltStep *step,
                            uint64_t work);

// Counts one step of a pause, and tells whether the pause goes on.
bool transition_cache_stays_paused(TransitionCache *self);

static inline bool transition_cache_is_worthwhile(TransitionCache *self) {
    return self->credit >= 0 || !transition_cache_stays_paused(self);
}
