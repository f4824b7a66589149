-- Tells cheaply whether a Python, Markdown, XML or text file may have a grammar inside, so that no
-- server is started for the many that do not. The server has the last word.
local notations = require("earley.notations")

local M = {}

local FENCE = [[\v^\s*(```|\~\~\~)[`~ {.]*(\w*bnf|lark|antlr|g4|bison|yacc|nearley|ne>|ixml|p?cfg)]]
local MARKDOWN = FENCE .. [[|\:\:\=]]
local DIRECTIVE = [[\v\@(notation|grammar|start|accept)>]]

-- For each extension, a Vim pattern of which a file with a grammar has a match on some line.
local SIGNS = {
  py = [[\v[Ll]ark|CFG|Grammar|\:\:\=|^\s*\??start\s*:]],
  md = MARKDOWN,
  markdown = MARKDOWN,
  mkd = MARKDOWN,
  xml = [[\v\<(sourcecode|artwork|ixml)]],
  txt = [[\vABNF|^\s+[A-Za-z][-A-Za-z0-9]*\s+\=/?\s]],
}

function M.may_hold_grammar(buffer)
  local signs = SIGNS[notations.extension(buffer)]
  if not signs then
    return false
  end
  local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, false)
  return vim.fn.match(lines, "\\c" .. signs) >= 0 or vim.fn.match(lines, DIRECTIVE) >= 0
end

return M
