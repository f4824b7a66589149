"""A large Bison grammar, shaped like PostgreSQL's: many statements and keywords, keywords that may
also be names, and one expression rule with precedence."""

import random

STATEMENTS = 250
KEYWORDS = 450


def bison_grammar() -> str:
    uniform = random.Random(1985).random
    keywords = [f"K{number}" for number in range(KEYWORDS)]
    reserved, free = keywords[:150], keywords[150:]
    parts = ["name", "names", "expr", "'(' exprs ')'", "NUMBER", "STRING"]

    def pick(choices: list[str]) -> str:
        return choices[int(uniform() * len(choices))]

    def rule(name: str, alternatives: list[str]) -> str:
        action = " { $$ = make_node(@$.first_line); }\n"
        body = "    | ".join(text + action for text in alternatives)
        return f"{name}:\n      {body}    ;\n"

    levels = [("left", "OR"), ("left", "AND"), ("right", "NOT"), ("nonassoc", "'<' '>' '='"),
              ("left", "'+' '-'"), ("left", "'*' '/' '%'"), ("left", "'^'"), ("right", "MINUS")]
    binary = "OR AND '<' '>' '=' '+' '-' '*' '/' '%' '^'".split()
    rules = [rule("script", ["%empty", "script statement ';'"]),
             rule("statement", [f"statement{number}" for number in range(STATEMENTS)]),
             rule("name", ["IDENT", "keyword"]), rule("keyword", free),
             rule("names", ["name", "names ',' name"]), rule("exprs", ["expr", "exprs ',' expr"]),
             rule("expr", [f"expr {operator} expr" for operator in binary]
                  + ["NOT expr", "'-' expr %prec MINUS", "'(' expr ')'", "name '(' exprs ')'",
                     "name", "NUMBER", "STRING"])]
    for number in range(STATEMENTS):
        head = f"{reserved[number % 25]} {free[number]}"
        rules += [rule(f"statement{number}", [f"{head} {reserved[25 + form]} {pick(parts)} "
                                              f"options{number}" for form in range(4)]),
                  rule(f"options{number}", ["%empty", f"options{number} option{number}"]),
                  rule(f"option{number}", [f"{reserved[30 + (4 * number + form) % 120]} "
                                           f"{pick(parts)}" for form in range(4)])]
    return (f"%locations\n%token IDENT NUMBER STRING {' '.join(keywords)}\n"
            + "".join(f"%{kind} {tokens}\n" for kind, tokens in levels) + "%%\n" + "".join(rules))
