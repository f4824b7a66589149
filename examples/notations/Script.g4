// In ANTLR, earlier alternatives bind tighter, and the lexer takes the longest token.
//
// @accept "let letter = 2 ^ 3 ^ 4 + 1;"
// @reject "let let = 1;"
grammar Script;

script    : statement* EOF ;
statement : 'let' NAME '=' value ';' ;
value     : <assoc=right> value '^' value
          | value ('*' | '/') value
          | value ('+' | '-') value
          | '(' value ')'
          | NAME
          | NUMBER
          ;

NAME    : [a-z]+ ;
NUMBER  : [0-9]+ ;
COMMENT : '/*' .*? '*/' -> skip ;
SPACE   : [ \t\r\n]+ -> skip ;
