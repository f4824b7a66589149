-- Which files the plugin takes, and what it does to them.
local editor = require("editor")
local test, expect, open = editor.test, editor.expect, editor.open

local SUM = 'start: "😀" "+" item\nitem: "😀" | nam\nname: /[a-z]+/\n%ignore " "\n'
local CONFIGURATION = '{"grammars": [{"path": "spec.txt", "accept": ["ok/*"]}]}'

test("an unsaved edit mends a grammar and its sample", {
  ["é d/sum.lark"] = SUM,
  ["é d/sum.sample"] = "😀 + x\n",
}, function()
  local grammar = open("é d/sum.lark", "grammar")
  editor.await_diagnostics(grammar, {
    "1:15 `nam` is not defined; did you mean `name`?",
    "2:0 `name` cannot be reached from `start`",
  })
  local sample = open("é d/sum.sample", "sample")
  editor.await_diagnostics(sample, { '0:7 unexpected `x` (`/[a-z]+/`) in `start`; expected `"😀"`' })
  vim.api.nvim_buf_set_text(grammar, 1, 18, 1, 18, { "e" })
  editor.await_diagnostics(grammar, {})
  editor.await_diagnostics(sample, {})
end)

test("each example gets its file type, its kind of comment and highlighting", {}, function()
  -- Later versions of Neovim have a comment string of their own for lex, which the plugin keeps.
  local has_own_lex = vim.fn.filereadable(vim.env.VIMRUNTIME .. "/ftplugin/lex.vim") == 1
  for name, expected in pairs({
    ["arithmetic.cfg"] = { "cfgrammar", "#%s" },
    ["settings.lark"] = { "lark", "//%s" },
    ["versions/version.abnf"] = { "abnf", ";%s" },
    ["notations/Script.g4"] = { "antlr4", "//%s" },
    ["notations/answer.gbnf"] = { "gbnf", "#%s" },
    ["notations/calculator.y"] = { "yacc", "//%s" },
    ["notations/clock.ebnf"] = { "ebnf", "(*%s*)" },
    ["notations/settings.l"] = { "lex", has_own_lex and "//%s" or "/*%s*/" },
    ["notations/tags.ebnf"] = { "ebnf", "/*%s*/" },
    ["notations/list.ne"] = { "nearley", "#%s" },
    ["notations/query.bnf"] = { "bnf", ";%s" },
    ["notations/recipe.ixml"] = { "ixml", "{%s}" },
  }) do
    open(editor.repository .. "/examples/" .. name, "grammar")
    editor.await(function()
      local group = vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.synID(1, 4, true)), "name")
      return { vim.bo.filetype, vim.bo.commentstring:gsub(" ", ""), group }
    end, { expected[1], expected[2], "Comment" })
  end
end)

test("every notation of the server has a file type", {}, function()
  local help = vim.fn.system({ vim.env.EARLEY_LS, "--help" })
  local names = vim.tbl_map(function(notation)
    return notation.name
  end, vim.tbl_values(require("earley.notations").BY_FILETYPE))
  for name in help:match("Notations: ([^\n]+)"):gmatch("%w+") do
    assert(vim.tbl_contains(names, name), name)
  end
end)

test("a comment's mark in a string or a pattern starts no comment", {
  ["g.lark"] = 'a: "//" /#"/ b // @accept\n%ignore " "\n',
}, function()
  open("g.lark", "grammar")
  editor.await(function()
    return vim.tbl_map(function(place)
      return vim.fn.synIDattr(vim.fn.synID(place[1], place[2], true), "name"):sub(#"earley" + 1)
    end, { { 1, 1 }, { 1, 2 }, { 1, 5 }, { 1, 10 }, { 1, 14 }, { 1, 16 }, { 1, 20 }, { 2, 1 } })
  end, { "Rule", "Operator", "Literal", "Literal", "", "Comment", "Directive", "Keyword" })
end)

test("the files of other programs are left alone", {
  ["other.cfg"] = "[metadata]\nname = x\n",
  ["pre-commit.sample"] = "#!/usr/bin/perl\nexit 0;\n",
  ["g.cfg"] = "S -> a\n",
}, function()
  local settings, hook = open("other.cfg"), open("pre-commit.sample")
  open("g.cfg", "grammar")
  expect({ editor.role(settings), vim.bo[settings].filetype }, { nil, "cfg" })
  expect({ editor.role(hook), vim.bo[hook].filetype }, { nil, "perl" })
end)

test("a new .cfg file is a grammar once it is saved", {}, function()
  local buffer = open("new.cfg")
  editor.set_line(1, "S -> a | B")
  vim.cmd("silent write")
  editor.await_diagnostics(buffer, { "0:9 `B` is not defined" })
  expect(vim.bo.filetype, "cfgrammar")
end)

test("a file that is read again stays attached", { ["g.cfg"] = "S -> a\n" }, function()
  local buffer = open("g.cfg", "grammar")
  for _, case in ipairs({ { "B", "edit" }, { "C", "bdelete | edit g.cfg" } }) do
    editor.write("g.cfg", "S -> a | " .. case[1] .. "\n")
    vim.cmd("silent " .. case[2])
    editor.await_diagnostics(buffer, { ("0:9 `%s` is not defined"):format(case[1]) })
    expect(vim.bo.filetype, "cfgrammar")
  end
end)

test("a file type that the user sets tells the notation", { rules = "start: b\n" }, function()
  local buffer = open("rules")
  vim.cmd("set filetype=lark")
  editor.await_diagnostics(buffer, { "0:7 `b` is not defined" })
end)

test("earley.json names grammars and samples, and can drop them", {
  ["earley.json"] = CONFIGURATION,
  ["spec.txt"] = '// @notation lark\nstart: "[1]"\n',
  ["ok/a.json"] = "[2]",
  ["b.json"] = "[3]",
}, function()
  local other, sample = open("b.json"), open("ok/a.json", "sample")
  editor.await_diagnostics(sample, { '0:0 unexpected `[`; expected `"[1]"`' })
  local grammar = open("spec.txt", "grammar")
  expect({ vim.bo[grammar].filetype, vim.bo[sample].filetype }, { "lark", "json" })
  expect(editor.role(other), nil)

  open("earley.json", "configuration")
  editor.set_line(1, (CONFIGURATION:gsub("ok/%*", "b.json")))
  vim.cmd("silent write")
  editor.await_role(other, "sample")
  editor.await_role(sample, nil)
  editor.await_diagnostics(sample, {})
end)

local function with_options(options, action)
  local usual = require("earley").options
  require("earley").setup(vim.tbl_extend("force", usual, options))
  local has_passed, failure = pcall(action)
  require("earley").setup(usual)
  assert(has_passed, failure)
end

test("settings reach the server", {
  ["g.lark"] = 'start: "a"+\n',
  ["g.sample"] = "abab",
}, function()
  with_options({ settings = { earley = { limits = { errors = 1 } } } }, function()
    editor.await_diagnostics(open("g.sample", "sample"), {
      '0:1 unexpected `b`; expected `"a"` or the end of the input',
    })
  end)
end)

test("a missing program is named once", { ["a.lark"] = "", ["b.lark"] = "" }, function()
  with_options({ cmd = { "no-earley-ls" } }, function()
    open("a.lark")
    open("b.lark")
    editor.await_notice("cannot find the program `no-earley-ls`; see :help earley-install")
  end)
end)

test("the health check finds the program and the buffer", { ["g.lark"] = SUM }, function()
  open("g.lark", "grammar")
  local version = vim.trim(vim.fn.system({ vim.env.EARLEY_LS, "--version" }))
  vim.cmd("silent checkhealth earley")
  editor.await(function()
    local text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
    return { text:match("OK:? (earley%-ls [^\n]*)"), text:match("g.lark: %a+") }
  end, { version .. " at " .. vim.env.EARLEY_LS, "g.lark: grammar" })
  vim.cmd("silent tabonly")
end)

test("the help has a tag for each command", {}, function()
  local help = vim.fn.readfile(editor.repository .. "/editors/nvim/doc/earley.txt")
  local tags = {}
  for name in table.concat(help):gmatch("%*:(%w+)%*") do
    table.insert(tags, name)
  end
  table.sort(tags)
  expect(tags, vim.fn.getcompletion("Earley", "command"))
end)
