"""A large Bison grammar, shaped like PostgreSQL's: many statements and keywords, keywords that may
also be names, and one expression rule with precedence."""

import random
import textwrap

STATEMENTS = 250
KEYWORDS = [f"K{number}" for number in range(450)]
LEVELS = [("left", "OR"), ("left", "AND"), ("right", "NOT"), ("nonassoc", "'<' '>' '='"),
          ("left", "'+' '-'"), ("left", "'*' '/' '%'"), ("left", "'^'"), ("right", "MINUS")]
PRECEDENCE = "".join(f"%{kind} {tokens}\n" for kind, tokens in LEVELS)

PROLOGUE = """\
%{
#include "nodes.h"

static Node *make_node(int kind, int line);
static void append(Node *list, Node *item);
%}

%locations
%expect 0

%union {
    Node *node;
    const char *text;
}

%token <text> IDENT NUMBER STRING
"""

COMMENT = """\
/*
 * The forms of `{name}`. Each builds a node, which notes the line that it came
 * from, so that later passes can report an error there.
 */
"""

ACTION = """\
            {{
                Node *n = make_node(T_{name}, @$.first_line);

                n->form = {form};{more}
                $$ = n;
            }}
"""

CHECK = """
                /* This form is an extension. */
                if (is_strict) { warn("'{' is expected here"); }"""

EPILOGUE = """
static void append(Node *list, Node *item) {
    list->items[list->count++] = item;
}
"""


def rules() -> list[tuple[str, list[str]]]:
    """The name and the alternatives of each rule."""
    uniform = random.Random(1985).random
    reserved, free = KEYWORDS[:150], KEYWORDS[150:]
    parts = ["name", "names", "expr", "'(' exprs ')'", "NUMBER", "STRING"]

    def pick(choices: list[str]) -> str:
        return choices[int(uniform() * len(choices))]

    binary = "OR AND '<' '>' '=' '+' '-' '*' '/' '%' '^'".split()
    made = [("script", ["%empty", "script statement ';'"]),
            ("statement", [f"statement{number}" for number in range(STATEMENTS)]),
            ("name", ["IDENT", "keyword"]), ("keyword", free),
            ("names", ["name", "names ',' name"]), ("exprs", ["expr", "exprs ',' expr"]),
            ("expr", [f"expr {operator} expr" for operator in binary]
             + ["NOT expr", "'-' expr %prec MINUS", "'(' expr ')'", "name '(' exprs ')'",
                "name", "NUMBER", "STRING"])]
    for number in range(STATEMENTS):
        head = f"{reserved[number % 25]} {free[number]}"
        made += [(f"statement{number}", [f"{head} {reserved[25 + form]} {pick(parts)} "
                                         f"options{number}" for form in range(4)]),
                 (f"options{number}", ["%empty", f"options{number} option{number}"]),
                 (f"option{number}", [f"{reserved[30 + (4 * number + form) % 120]} "
                                      f"{pick(parts)}" for form in range(4)])]
    return made


def bison_grammar() -> str:
    """The grammar with one line for each alternative."""
    action = " { $$ = make_node(@$.first_line); }\n"
    return (f"%locations\n%token IDENT NUMBER STRING {' '.join(KEYWORDS)}\n{PRECEDENCE}%%\n"
            + "".join(f"{name}:\n      {'    | '.join(text + action for text in choices)}    ;\n"
                      for name, choices in rules()))


def bison_file() -> str:
    """The same grammar as a project would keep it, with types, comments and C code: 500 KB."""
    def declare(directive: str, names: list[str]) -> str:
        return textwrap.fill(f"{directive} {' '.join(names)}", 80, subsequent_indent="    ") + "\n"

    def alternative(name: str, form: int, text: str) -> str:
        if name in ("statement", "keyword") or text == "%empty":
            return f"{text} {{ $$ = NULL; }}\n"
        return f"{text}\n" + ACTION.format(name=name, form=form, more=CHECK if form == 3 else "")

    def rule(name: str, choices: list[str]) -> str:
        body = "    | ".join(alternative(name, form, text) for form, text in enumerate(choices))
        comment = COMMENT.format(name=name) if name.startswith("statement") else ""
        return f"\n{comment}{name}:\n      {body}    ;\n"

    return (PROLOGUE + declare("%token <text>", KEYWORDS)
            + declare("%type <node>", [name for name, _ in rules()]) + f"\n{PRECEDENCE}\n%%\n"
            + "".join(rule(name, choices) for name, choices in rules()) + "\n%%\n" + EPILOGUE)
