-- Decides which buffers the server gets. Where a name leaves that open, the server is asked.
local annotations = require("earley.annotations")
local client_api = require("earley.client")
local messages = require("earley.messages")
local notations = require("earley.notations")
local server = require("earley.server")

local M = {}

local has_complained = false

-- The role is "grammar", "sample" or "configuration".
local function attach(client, buffer, role)
  vim.b[buffer].earley_role = role
  if not vim.lsp.buf_is_attached(buffer, client.id) then
    vim.lsp.buf_attach_client(buffer, client.id)
    annotations.show(buffer)
  end
end

-- By scratch buffer: the `params` of its `earley/tie`, its project's `root`, and the `client` that
-- has been told.
local ties = {}

-- A server that has started again knows nothing of the scratch samples in its project.
local function renew_ties(client)
  for buffer, tie in pairs(ties) do
    if not vim.api.nvim_buf_is_loaded(buffer) then
      ties[buffer] = nil
    elseif tie.root == client.config.root_dir and tie.client ~= client.id then
      tie.client = client.id
      attach(client, buffer, "sample")
      client_api.call(client, "notify", "earley/tie", tie.params)
    end
  end
end

-- For a buffer that a client has just been attached to.
function M.rejoin(buffer)
  local client = client_api.of(buffer)
  if client then
    renew_ties(client)
  end
end

-- Makes a buffer a sample of a grammar, which is a URI. The rule may be nil.
function M.tie(client, buffer, grammar, rule)
  local params = client_api.document(buffer)
  params.grammar, params.rule = grammar, rule
  ties[buffer] = { params = params, root = client.config.root_dir }
  renew_ties(client)
end

local function detach(client, buffer)
  vim.b[buffer].earley_role = nil
  if vim.lsp.buf_is_attached(buffer, client.id) then
    annotations.hide(buffer)
    vim.lsp.buf_detach_client(buffer, client.id)
    vim.diagnostic.reset(vim.lsp.diagnostic.get_namespace(client.id), buffer)
  end
end

local function plain_role(buffer)
  if vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":t") == "earley.json" then
    return "configuration"
  end
  return notations.of(buffer) and "grammar"
end

local function may_have_role(buffer)
  local extension = notations.extension(buffer)
  return extension == "cfg"
    or extension == "sample"
    or vim.b[buffer].earley_role
    or server.folder_with(buffer, "earley.json")
end

local function is_file(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  return vim.bo[buffer].buftype == "" and name ~= "" and not name:match("^%a[%w+.-]+://")
end

local function take_role(client, buffer, answer)
  local role = answer.notation and "grammar" or answer.sampleOf and "sample" or plain_role(buffer)
  if answer.notation then
    notations.adopt(buffer, answer.notation)
  end
  if role then
    attach(client, buffer, role)
    renew_ties(client)
  else
    detach(client, buffer)
  end
end

function M.examine(buffer)
  if not is_file(buffer) or not (plain_role(buffer) or may_have_role(buffer)) then
    return
  end
  local complaint = server.with_client(buffer, function(client)
    client_api.ask(client, buffer, "earley/role", client_api.document(buffer), function(answer)
      take_role(client, buffer, answer)
    end)
  end)
  -- Someone who opens another program's `.cfg` file need not hear of it.
  if complaint and plain_role(buffer) and not has_complained then
    has_complained = true
    messages.warn(complaint)
  end
end

function M.examine_all()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      M.examine(buffer)
    end
  end
end

return M
