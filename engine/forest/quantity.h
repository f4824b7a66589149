// A count of parses: exact while it fits, then a floating-point number with an exponent of any
// size.
#pragma once

#include "earley.h"

#include <math.h>

typedef struct Quantity {
    union {
        uint64_t exact; // If the scale is 0.
        double value;   // Otherwise; the quantity is value × 2^(QUANTITY_STEP × (scale - 1)).
    };
    uint32_t scale;
} Quantity;

#define QUANTITY_STEP 256
#define QUANTITY_RADIX 0x1p256
#define QUANTITY_ONE ((Quantity){.exact = 1})

static inline Quantity quantity_inexact(Quantity self) {
    return self.scale > 0 ? self : (Quantity){.value = (double)self.exact, .scale = 1};
}

static inline Quantity quantity_normal(double value, uint32_t scale) {
    return value < QUANTITY_RADIX ? (Quantity){.value = value, .scale = scale}
                                  : (Quantity){.value = value / QUANTITY_RADIX, .scale = scale + 1};
}

static inline Quantity quantity_multiply(Quantity one, Quantity other) {
    int64_t product = 0;
    if (one.scale + other.scale == 0 && !__builtin_mul_overflow(one.exact, other.exact, &product)) {
        return (Quantity){.exact = product};
    }
    one = quantity_inexact(one);
    other = quantity_inexact(other);
    return quantity_normal(one.value * other.value, one.scale + other.scale - 1);
}

static inline Quantity quantity_add(Quantity one, Quantity other) {
    int64_t sum = 0;
    if (one.scale + other.scale == 0 && !__builtin_add_overflow(one.exact, other.exact, &sum)) {
        return (Quantity){.exact = sum};
    }
    Quantity large = quantity_inexact(one.scale > other.scale ? one : other);
    Quantity small = quantity_inexact(one.scale > other.scale ? other : one);
    double addend = large.scale == small.scale       ? small.value
                    : large.scale == small.scale + 1 ? small.value / QUANTITY_RADIX
                                                     : 0;
    return quantity_normal(large.value + addend, large.scale);
}

static inline EarleyCount quantity_count(Quantity self) {
    Quantity inexact = quantity_inexact(self);
    return (EarleyCount){
        .kind = self.scale == 0 ? EARLEY_COUNT_EXACT : EARLEY_COUNT_HUGE,
        .exact = self.scale == 0 ? self.exact : 0,
        .log10 = log10(inexact.value) + log10(2) * QUANTITY_STEP * (inexact.scale - 1),
    };
}
