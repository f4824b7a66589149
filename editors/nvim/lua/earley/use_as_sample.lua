-- :EarleyUse ties a file or a folder to a grammar, by writing it into earley.json.
local attach = require("earley.attach")
local client_api = require("earley.client")
local messages = require("earley.messages")
local server = require("earley.server")

local M = {}

local function uri_of(path)
  local last_slash = vim.fn.has("win32") == 1 and "(.)[/\\]$" or "(.)/$"
  return vim.uri_from_fname((vim.fn.fnamemodify(path, ":p"):gsub(last_slash, "%1")))
end

local function write_configuration(client, edit)
  local uri = edit.documentChanges[#edit.documentChanges].textDocument.uri
  vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
  vim.api.nvim_buf_call(vim.uri_to_bufnr(uri), function()
    vim.cmd("silent write!")
  end)
  messages.notify("wrote " .. vim.fn.fnamemodify(vim.uri_to_fname(uri), ":~:."))
  attach.update_all()
end

local function add(client, buffer, params)
  client_api.request(client, buffer, "earley/addSamples", params, function(edit)
    if edit then
      write_configuration(client, edit)
    else
      messages.notify("earley.json says so already")
    end
  end)
end

local function choose_grammar(client, buffer, on_choice)
  client_api.request(client, buffer, "earley/samples", vim.empty_dict(), function(answer)
    if #answer.grammars == 0 then
      return messages.warn("this project has no grammar")
    end
    local function shown(grammar)
      return vim.fn.fnamemodify(vim.uri_to_fname(grammar.uri), ":~:.")
    end
    local options = { prompt = "Use as a sample of", format_item = shown }
    vim.ui.select(answer.grammars, options, function(grammar)
      return grammar and on_choice(grammar.uri)
    end)
  end)
end

-- Without a grammar, the user chooses one. Without a path, the current file is the sample.
function M.run(grammar, path)
  local buffer = vim.api.nvim_get_current_buf()
  path = path or vim.api.nvim_buf_get_name(buffer)
  if path == "" then
    return messages.warn("this buffer has no file; save it, or name a path after the grammar")
  end
  local start_error = server.with_client(buffer, function(client)
    local function add_to(uri)
      add(client, buffer, { samples = uri_of(path), grammar = uri })
    end
    if grammar then
      add_to(uri_of(grammar))
    else
      choose_grammar(client, buffer, add_to)
    end
  end)
  if start_error then
    messages.warn(start_error)
  end
end

return M
