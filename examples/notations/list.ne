# nearley, with a macro and two of its built-in files.
#
# @accept "[1, [2, 3], []]"
# @reject "[1 2]"

@builtin "number.ne"
@builtin "whitespace.ne"

separated[ITEM] -> $ITEM (_ "," _ $ITEM):*

value -> int {% id %} | list
list  -> "[" _ (separated[value] _):? "]"
