// Finds rules of a probabilistic grammar whose weights do not add up to one.
#include "grammar-syntax/analysis/lints/lints.h"

#include <math.h>

// This is NLTK's tolerance, which lets three alternatives have 0.333 each.
static const double TOLERANCE = 0.01;

// For example, in NLTK's notation:
//
//     S -> 'a' [0.5] | 'b' [0.3]      probability-sum
void lint_weights(const Linter *self) {
    if (!self->survey->has_weights) {
        return;
    }
    VECTOR_EACH (symbol, &self->model->symbols) {
        double sum = 0;
        for (const Rule *rule = (*symbol)->rules; rule; rule = rule->next) {
            for (uint32_t index = 0; index < rule->alternative_count; index++) {
                sum += rule->alternatives[index].weight;
            }
        }
        if ((*symbol)->rules && !(fabs(sum - 1) < TOLERANCE)) {
            lint_report(self, CODE_PROBABILITY_SUM, *symbol, symbol_place(*symbol),
                        "the probabilities of `%s` add up to %g, not to 1", (*symbol)->name, sum);
        }
    }
}
