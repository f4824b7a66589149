// Precedence leaves one reading, as in Bison. Delete a %left line to see the others.
//
// @token NUMBER /[0-9]+/
// @accept "1 - 2 - 3 * -4"
// @reject "1 < 2 < 3"

%token NUMBER
%nonassoc '<'
%left '+' '-'
%left '*'
%precedence NEGATION
%%
sum: NUMBER
   | sum '<' sum { $$ = $1 < $3; }
   | sum '+' sum { $$ = $1 + $3; }
   | sum '-' sum { $$ = $1 - $3; }
   | sum '*' sum { $$ = $1 * $3; }
   | '-' sum %prec NEGATION { $$ = -$2; }
   | '(' sum ')' { $$ = $2; }
   ;
