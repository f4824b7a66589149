#include "engine/optimizations.h"

#include "engine/support/allocate.h"

static const char *const NAMES[] = {
    [EARLEY_OPTIMIZE_LOOKAHEAD] = "lookahead",
    [EARLEY_OPTIMIZE_UNIT_CHAINS] = "unit-chains",
    [EARLEY_OPTIMIZE_DROP_SETS] = "drop-sets",
    [EARLEY_OPTIMIZE_LEO] = "leo",
    [EARLEY_OPTIMIZE_TRANSITION_CACHE] = "transition-cache",
    [EARLEY_OPTIMIZE_SKIP_UNAMBIGUOUS] = "skip-unambiguous",
    [EARLEY_OPTIMIZE_LEAP] = "leap",
    [EARLEY_OPTIMIZE_REUSE] = "reuse",
    [EARLEY_OPTIMIZE_DFA_LOOP] = "dfa-loop",
    [EARLEY_OPTIMIZE_BOUNDED_LOOK] = "bounded-look",
    [EARLEY_OPTIMIZE_BOTTLENECKS] = "bottlenecks",
    [EARLEY_OPTIMIZE_TRAILS] = "trails",
};

const char *earley_optimization_name(EarleyOptimization optimization) {
    return optimization < COUNT_OF(NAMES) ? NAMES[optimization] : NULL;
}
