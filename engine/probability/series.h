// The sum of a geometric series of matrices, 1 + M + M² + ..., which is the inverse of 1 - M.
#pragma once

#include "engine/budget.h"

// Replaces a square matrix without negative entries, stored by rows, with its sum. False if that
// diverges, or if the budget runs out.
bool series_sum(double *matrix, size_t size, Budget *budget);
