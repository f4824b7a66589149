#include "grammar-syntax/model/limits.h"

#include <inttypes.h>

const char *limit_message(Arena *arena, EarleyStatus status, const Limits *limits) {
    const EarleyLimits *engine = &limits->engine;
    switch (status) {
    case EARLEY_WORK_LIMIT:
        return arena_format(arena,
                            "the limit of %" PRIu64 " steps of work was reached; raise it with "
                            "`--max-work`, or `limits.work` in earley.json",
                            engine->work ? engine->work : EARLEY_DEFAULT_WORK);
    case EARLEY_MEMORY_LIMIT:
        return arena_format(arena,
                            "the limit of %zu MB of memory was reached; raise it with "
                            "`--max-memory`, or `limits.memory` in earley.json",
                            (engine->memory ? engine->memory : EARLEY_DEFAULT_MEMORY) >> 20);
    case EARLEY_PATTERN_LIMIT:
        return arena_format(
            arena,
            "a pattern reached the limit of %u steps of backtracking; simplify it, or "
            "raise the limit with `--max-pattern-work`, or `limits.patternWork` in earley.json",
            engine->pattern_work ? engine->pattern_work : EARLEY_DEFAULT_PATTERN_WORK);
    default:
        return "the text is over 2 GB, which is the most that the parser takes";
    }
}
