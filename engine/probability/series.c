#include "engine/probability/series.h"

// Eliminates one node after another, as Kleene did for automata: a path through the node may go
// round its own loop any number of times. It needs no pivoting, and subtracts nowhere else.
bool series_sum(double *matrix, size_t size, Budget *budget) {
    for (size_t through = 0; through < size; through++) {
        double *pivot_row = matrix + through * size;
        budget->work += size * size / 4;
        if (!(pivot_row[through] < 1) || (budget_is_due(budget) && !budget_poll(budget, 0, 0))) {
            return false;
        }
        double loops = 1 / (1 - pivot_row[through]);
        for (size_t column = 0; column < size; column++) {
            pivot_row[column] *= loops;
        }
        for (double *row = matrix; row < matrix + size * size; row += size) {
            double entering = row[through];
            for (size_t column = 0; row != pivot_row && entering > 0 && column < size; column++) {
                row[column] += entering * pivot_row[column];
            }
        }
    }
    for (size_t index = 0; index < size; index++) {
        matrix[index * size + index] += 1;
    }
    return true;
}
