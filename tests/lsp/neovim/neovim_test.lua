-- Headless Neovim, with nothing but its own client, gets diagnostics and a chart from the server.
local PATIENCE = 60000

local function expect(actual, expected)
  assert(vim.deep_equal(actual, expected), vim.inspect({ actual = actual, expected = expected }))
end

local function open(client, name)
  vim.cmd("hide edit " .. name)
  vim.lsp.buf_attach_client(0, client)
  return vim.api.nvim_get_current_buf()
end

-- Neovim counts the columns of diagnostics in bytes.
local function expect_diagnostics(buffer, expected)
  local function shown()
    local lines = vim.tbl_map(function(diagnostic)
      return ("%d:%d %s"):format(diagnostic.lnum, diagnostic.col, diagnostic.message)
    end, vim.diagnostic.get(buffer))
    table.sort(lines)
    return lines
  end
  vim.wait(PATIENCE, function()
    return vim.deep_equal(shown(), expected)
  end, 10)
  expect(shown(), expected)
end

local function run()
  local client = vim.lsp.start_client({ cmd = { vim.env.EARLEY_LS }, root_dir = vim.fn.getcwd() })
  local grammar = open(client, "sum.lark")
  expect_diagnostics(grammar, {
    "1:15 `nam` is not defined; did you mean `name`?",
    "2:0 `name` cannot be reached from `start`",
  })
  local sample = open(client, "sum.sample")
  expect_diagnostics(sample, { '0:7 unexpected `x` in `start`; expected `"😀"`' })

  local replies = vim.lsp.buf_request_sync(sample, "textDocument/hover", {
    textDocument = { uri = vim.uri_from_bufnr(sample) },
    position = { line = 0, character = 0 },
  }, PATIENCE)
  expect(vim.split(replies[client].result.contents.value, "\n"), {
    '**Earley set 1**, after `"😀"`',
    "",
    "```text",
    'start → "😀" • "+" item   origin 0  scan',
    "```",
    "",
    '**Next**: `"+"`',
  })

  -- An edit that is not saved mends the grammar, and with it the sample.
  vim.api.nvim_buf_set_text(grammar, 1, 18, 1, 18, { "e" })
  expect_diagnostics(grammar, {})
  expect_diagnostics(sample, {})
end

local has_passed, failure = pcall(run)
if not has_passed then
  io.stderr:write(tostring(failure), "\n")
end
vim.cmd(has_passed and "quitall!" or "cquit!")
