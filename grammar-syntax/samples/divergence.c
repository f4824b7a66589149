#include "grammar-syntax/samples/divergence.h"

#include "grammar-syntax/model/excerpt.h"
#include "grammar-syntax/quote.h"

#include <string.h>

enum {
    MOST_OPENINGS = 400,
    MOST_PARTS_SHOWN = 14,
    LONGEST_PART = 32,
};

static bool same_node(EarleyNode a, EarleyNode b) {
    return a.kind == b.kind && a.label == b.label && a.dot == b.dot && a.start == b.start &&
           a.end == b.end;
}

static bool same_part(Part a, Part b) {
    return same_node(a.node, b.node) && (!a.slot || a.slot->expression == b.slot->expression);
}

// Puts a derivation's parts in the place of `count` parts.
static void splice(Parts *parts, size_t at, size_t count, const Compiled *compiled,
                   EarleyDerivation derivation) {
    Parts spliced = {0};
    VECTOR_APPEND(&spliced, parts->items, at);
    if (derivation.prefix.kind != EARLEY_NODE_ABSENT) {
        VECTOR_PUSH(&spliced, (Part){derivation.prefix, NULL});
    }
    if (derivation.last.kind != EARLEY_NODE_ABSENT) {
        VECTOR_PUSH(&spliced, (Part){derivation.last, plain_slot(compiled, derivation.production,
                                                                 derivation.prefix.dot)});
    }
    for (size_t index = at + count; index < parts->count; index++) {
        VECTOR_PUSH(&spliced, parts->items[index]);
    }
    VECTOR_FREE(parts);
    *parts = spliced;
}

static void strip_common_ends(Parts *one, Parts *other) {
    while (one->count > 0 && other->count > 0 && same_part(VECTOR_LAST(one), VECTOR_LAST(other))) {
        one->count--;
        other->count--;
    }
    while (one->count > 0 && other->count > 0 && same_part(one->items[0], other->items[0])) {
        memmove(one->items, one->items + 1, --one->count * sizeof(Part));
        memmove(other->items, other->items + 1, --other->count * sizeof(Part));
    }
}

// Larger nodes are opened first, so that the two sides of a list meet in a common node. 0 is not at
// all.
static uint64_t urgency(const Compiled *compiled, EarleyNode node, bool opens_helpers) {
    bool is_prefix = node.kind == EARLEY_NODE_PREFIX;
    bool is_helper =
        node.kind == EARLEY_NODE_SYMBOL && plain_role(compiled, node.label) == ROLE_HELPER;
    return is_prefix || (is_helper && opens_helpers)
               ? table_pair(node.end - node.start + 1, is_prefix)
               : 0;
}

static bool open_one(Divergence *self, const Compiled *compiled, EarleyForest *forest,
                     bool opens_helpers) {
    Parts *side = NULL;
    size_t at = 0;
    uint64_t most = 0;
    for (size_t reading = 0; reading < 2; reading++) {
        Parts *parts = &self->readings[reading].parts;
        for (size_t index = 0; index < parts->count; index++) {
            uint64_t own = urgency(compiled, parts->items[index].node, opens_helpers);
            if (own > most) {
                most = own;
                side = parts;
                at = index;
            }
        }
    }
    const EarleyDerivation *derivations = NULL;
    if (!side || earley_forest_derivations(forest, side->items[at].node, &derivations) == 0) {
        return false;
    }
    splice(side, at, 1, compiled, derivations[0]);
    return true;
}

static void narrow(Divergence *self, const Compiled *compiled, EarleyForest *forest,
                   const EarleyDerivation derivations[2], bool opens_helpers) {
    for (size_t index = 0; index < 2; index++) {
        Reading *reading = &self->readings[index];
        reading->production = derivations[index].production;
        splice(&reading->parts, 0, reading->parts.count, compiled, derivations[index]);
    }
    size_t openings = 0;
    do {
        strip_common_ends(&self->readings[0].parts, &self->readings[1].parts);
    } while (openings++ < MOST_OPENINGS && open_one(self, compiled, forest, opens_helpers));
}

bool divergence_choose(EarleyForest *forest, EarleyNode node, EarleyDerivation derivations[2]) {
    const EarleyDerivation *all = NULL;
    if (earley_forest_derivations(forest, node, &all) < 2) {
        return false;
    }
    // Unless one is likelier, `[1 + 2] + 3` comes before `1 + [2 + 3]`.
    size_t first = all[1].prefix.end != all[0].prefix.end ? all[1].prefix.end > all[0].prefix.end
                                                          : all[1].production < all[0].production;
    first = earley_forest_is_ranked(forest) ? 0 : first;
    derivations[0] = all[first];
    derivations[1] = all[1 - first];
    return true;
}

bool divergence_find(Divergence *self, const Compiled *compiled, EarleyForest *forest,
                     EarleyNode node, const EarleyDerivation derivations[2]) {
    *self = (Divergence){.owner = compiled->productions.items[derivations[0].production].owner,
                         .start = node.end};
    narrow(self, compiled, forest, derivations, true);
    if (self->readings[0].parts.count + self->readings[1].parts.count == 0) {
        narrow(self, compiled, forest, derivations, false);
    }
    for (size_t reading = 0; reading < 2; reading++) {
        VECTOR_EACH (part, &self->readings[reading].parts) {
            if (part->node.start < part->node.end) {
                self->start = MIN(self->start, earley_forest_text_start(forest, part->node));
            }
            self->end = MAX(self->end, part->node.end);
        }
    }
    self->end = self->end > 0 ? self->end : node.end;
    self->start = MIN(self->start, self->end);
    return earley_forest_status(forest) == EARLEY_ACCEPTED;
}

void divergence_free(Divergence *self) {
    VECTOR_FREE(&self->readings[0].parts);
    VECTOR_FREE(&self->readings[1].parts);
}

static const Alternative *alternative_of(const Reading *reading, const Compiled *compiled) {
    return compiled->productions.items[reading->production].owner.alternative;
}

Span divergence_way(const Divergence *self, size_t reading, const Compiled *compiled) {
    const Alternative *alternative = alternative_of(&self->readings[reading], compiled);
    if (alternative && alternative != alternative_of(&self->readings[1 - reading], compiled)) {
        return alternative->span;
    }
    const Parts *parts = &self->readings[reading].parts;
    for (size_t at = parts->count; at-- > 0;) {
        Part part = parts->items[at];
        if (part.slot && part.slot->expression && part.node.start < part.node.end) {
            return part.slot->expression->span;
        }
    }
    return alternative ? alternative->span : (Span){0};
}

static bool same_span(Span a, Span b) {
    return a.source == b.source && a.start == b.start && a.end == b.end;
}

void divergence_add_notes(const Divergence *self, const Compiled *compiled, Findings *findings,
                          Finding *finding) {
    Span spans[] = {divergence_way(self, 0, compiled), divergence_way(self, 1, compiled)};
    if (same_span(spans[0], spans[1])) {
        const Alternative *alternative = self->owner.alternative;
        findings_add_note(findings, finding, alternative ? alternative->span : spans[0],
                          "both readings use this alternative");
        return;
    }
    for (size_t index = 0; index < 2; index++) {
        const char *label = excerpt_label(&findings->arena, compiled->model, spans[index]);
        findings_add_note(findings, finding, spans[index],
                          label[0] ? "the %s reading uses `%s`"
                                   : "the %s reading uses the empty alternative%s",
                          index == 0 ? "first" : "second", label);
    }
}

// Whether a node is one token, through any chain of rules.
static bool is_one_token(EarleyForest *forest, EarleyNode node) {
    const EarleyDerivation *derivations = NULL;
    while (earley_forest_derivations(forest, node, &derivations) > 0 &&
           derivations[0].prefix.kind == EARLEY_NODE_ABSENT) {
        node = derivations[0].last;
    }
    return node.kind == EARLEY_NODE_TOKEN;
}

// A part of the rule's own kind needs no name, and no brackets either if it is one token; unless it
// is all there is, as in a cycle.
static void write_part(const Divergence *self, Part part, bool is_alone, const Compiled *compiled,
                       EarleyForest *forest, const char *sample_text, Text *text) {
    EarleyNode node = part.node;
    uint32_t start = earley_forest_text_start(forest, node);
    const PlainSymbol *symbol = part.slot ? &compiled->symbols.items[node.label] : NULL;
    bool is_own =
        symbol && !is_alone && symbol->label == compiled_label(compiled, self->owner.symbol);
    bool is_named =
        symbol && !is_own && (symbol->role == ROLE_RULE || (is_alone && symbol->symbol));
    bool is_bare = !is_named && (node.kind == EARLEY_NODE_TOKEN || !symbol ||
                                 (symbol->role == ROLE_RULE && is_one_token(forest, node)));
    text_add(text, is_bare ? "" : "[");
    if (is_named) {
        text_format(text, start < node.end ? "%s: " : "%s:",
                    symbol->symbol ? symbol->symbol->name : symbol->label);
    }
    bool is_blank_at_edge =
        start < node.end && (sample_text[start] == ' ' || sample_text[node.end - 1] == ' ');
    if (is_named && is_blank_at_edge) {
        quote_string(text, sample_text + start, node.end - start);
    } else {
        quote_plain(text, sample_text + start, node.end - start, LONGEST_PART);
    }
    text_add(text, is_bare ? "" : "]");
}

void divergence_write(const Divergence *self, size_t reading, const Compiled *compiled,
                      EarleyForest *forest, const char *sample_text, Text *text) {
    const Parts *parts = &self->readings[reading].parts;
    if (parts->count == 0) {
        text_add(text, "[]");
    }
    for (size_t index = 0; index < parts->count; index++) {
        if (index == MOST_PARTS_SHOWN / 2 && parts->count > MOST_PARTS_SHOWN + 1) {
            text_add(text, " … ");
            index = parts->count - MOST_PARTS_SHOWN / 2;
        } else if (index > 0) {
            EarleyNode node = parts->items[index].node;
            bool has_gap =
                earley_forest_text_start(forest, node) > parts->items[index - 1].node.end;
            text_add(text, has_gap ? " " : "");
        }
        write_part(self, parts->items[index], parts->count == 1, compiled, forest, sample_text,
                   text);
    }
}
