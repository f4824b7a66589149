-- Helpers with which the tests drive Neovim as a user would, and wait for the results.
local M = { failures = 0 }

local PATIENCE = tonumber(vim.env.PATIENCE) or 30000

local notices = {}

function vim.notify(message)
  -- Older versions of Neovim announce this themselves.
  if not vim.startswith(message, "Detached buffer") then
    table.insert(notices, message)
  end
end

function M.try(name, action, ...)
  local has_passed, failure = xpcall(action, debug.traceback, ...)
  if not has_passed then
    M.failures = M.failures + 1
    io.stdout:write(("FAILED: %s\n%s\n"):format(name, failure))
  end
  return has_passed
end

function M.expect(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("got %s\nexpected %s"):format(vim.inspect(actual), vim.inspect(expected)), 2)
  end
end

function M.await(look, expected)
  vim.wait(PATIENCE, function()
    return vim.deep_equal(look(), expected)
  end, 5)
  M.expect(look(), expected)
end

function M.write(name, text)
  vim.fn.mkdir(vim.fn.fnamemodify(name, ":h"), "p")
  local file = assert(io.open(name, "wb"))
  file:write(text)
  file:close()
end

-- Neovim 0.10 fails on an answer about a buffer that has been deleted.
function M.await_answers()
  M.await(function()
    return #vim.tbl_filter(function(client)
      return next(client.requests) ~= nil
    end, require("earley.client").all())
  end, 0)
end

-- The last error, unless it is one of Neovim 0.10's own: that version fails if semantic tokens
-- arrive for a buffer that the test before has wiped out.
local function last_error()
  return vim.v.errmsg:find("semantic_tokens%.lua:%d+: Invalid buffer id") and "" or vim.v.errmsg
end

-- Runs a test in a new folder with these files. It must leave no error and no unread notice.
function M.test(name, files, body)
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.api.nvim_set_current_dir(folder)
  for path, text in pairs(files) do
    M.write(path, text)
  end
  notices, vim.v.errmsg = {}, ""
  local has_passed = M.try(name, function()
    body()
    M.await_answers()
    M.expect({ notices, last_error() }, { {}, "" })
  end)
  io.stdout:write(has_passed and "ok: " .. name .. "\n" or "")
  vim.cmd("silent cclose | silent only! | enew! | silent %bwipeout!")
end

-- Waits for the plugin to tell the user just this.
function M.await_notice(message)
  M.await(function()
    return notices
  end, { "earley-ls: " .. message })
  notices = {}
end

function M.role(buffer)
  return require("earley.client").of(buffer) and vim.b[buffer].earley_role
end

function M.await_role(buffer, role)
  M.await(function()
    return M.role(buffer)
  end, role)
end

-- Opens a file, and waits for it to get a role if one is given.
function M.open(name, role)
  vim.cmd("hide edit " .. vim.fn.fnameescape(name))
  local buffer = vim.api.nvim_get_current_buf()
  M.await_role(buffer, role)
  return buffer
end

-- A script causes no CursorMoved or TextChanged, so these two send them.
function M.move(line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  vim.cmd("doautocmd <nomodeline> CursorMoved")
end

function M.set_line(line, text)
  vim.api.nvim_buf_set_lines(0, line - 1, line, true, { text })
  vim.cmd("doautocmd <nomodeline> TextChanged")
end

-- Neovim counts the columns of diagnostics in bytes.
function M.await_diagnostics(buffer, expected)
  M.await(function()
    local lines = vim.tbl_map(function(diagnostic)
      return ("%d:%d %s"):format(diagnostic.lnum, diagnostic.col, diagnostic.message)
    end, vim.diagnostic.get(buffer))
    table.sort(lines)
    return lines
  end, expected)
end

function M.panel_lines()
  local buffer = vim.fn.bufnr("earley://panel")
  return buffer > 0 and vim.api.nvim_buf_get_lines(buffer, 0, -1, true) or {}
end

function M.await_panel(expected)
  M.await(function()
    return table.concat(M.panel_lines(), "\n")
  end, expected)
end

function M.await_quickfix(expected)
  M.await(function()
    return vim.tbl_map(function(item)
      local name = vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ":t")
      return ("%s:%d:%d %s"):format(name, item.lnum, item.col, item.text)
    end, vim.fn.getqflist())
  end, expected)
end

return M
