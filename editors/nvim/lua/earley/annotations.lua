-- Turns on code lenses and inlay hints, which Neovim leaves off. The server's settings hide them.
local client_api = require("earley.client")

local M = {}

local cancellers = {}

local function refresh_lenses(buffer)
  local client = client_api.of(buffer)
  if cancellers[buffer] then
    cancellers[buffer]()
  end
  local function display(lenses)
    vim.lsp.codelens.on_codelens(nil, lenses or {}, { bufnr = buffer, client_id = client.id })
  end
  local params = client_api.document(buffer)
  cancellers[buffer] = client
    and client_api.ask(client, buffer, "textDocument/codeLens", params, display, function()
      display({})
    end)
end

-- An edit to a grammar changes the verdicts of its samples too.
local function refresh_visible_lenses()
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local buffer = vim.api.nvim_win_get_buf(window)
    if vim.b[buffer].earley_role then
      refresh_lenses(buffer)
    end
  end
end

function M.show(buffer)
  if vim.lsp.inlay_hint and vim.b[buffer].earley_role == "grammar" then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  if vim.lsp.codelens.enable then
    vim.lsp.codelens.enable(true, { bufnr = buffer })
    return
  end
  -- Without a colour, which older versions lack, a lens would read as part of the rule.
  vim.cmd("highlight default link LspCodeLens NonText")
  vim.api.nvim_create_autocmd({ "BufEnter", "TextChanged", "TextChangedI" }, {
    group = vim.api.nvim_create_augroup("earley.lenses." .. buffer, {}),
    buffer = buffer,
    callback = refresh_visible_lenses,
  })
  refresh_lenses(buffer)
end

return M
