-- Finds the program, and keeps one server running for each project.
local client_api = require("earley.client")
local messages = require("earley.messages")
local notations = require("earley.notations")

local M = {}

local SHOW_REFERENCES = "earley.showReferences"
local TRY_RULE = "earley.tryRule"

-- Returns the program that was built in this plugin's own repository, or else the one on the PATH.
local function program()
  local this_file = vim.fn.resolve(debug.getinfo(1, "S").source:sub(2))
  local name = vim.fn.has("win32") == 1 and "earley-ls.exe" or "earley-ls"
  local built = vim.fn.fnamemodify(this_file, ":p:h:h:h:h:h") .. "/build/" .. name
  return vim.fn.executable(built) == 1 and built or name
end

-- The nearest folder above a buffer's file that holds `name`, or nil.
function M.folder_with(buffer, name)
  local path = vim.api.nvim_buf_get_name(buffer)
  while vim.fn.fnamemodify(path, ":h") ~= path do
    path = vim.fn.fnamemodify(path, ":h")
    if (vim.uv or vim.loop).fs_stat(path .. "/" .. name) then
      return path
    end
  end
end

local function root_of(buffer)
  return M.folder_with(buffer, ".git")
    or M.folder_with(buffer, "earley.json")
    or vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":h")
end

local function show_references(command, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  local params = {
    textDocument = { uri = command.arguments[1] },
    position = command.arguments[2],
    context = { includeDeclaration = false },
  }
  client_api.request(client, context.bufnr, "textDocument/references", params, function(locations)
    local items = vim.lsp.util.locations_to_items(locations or {}, client.offset_encoding)
    messages.list("Uses", items)
  end)
end

local function try_rule(command, context)
  local grammar, rule, grammar_name = unpack(command.arguments)
  local tie = { grammar = grammar, rule = rule, grammarName = grammar_name }
  require("earley.try").open_example(vim.lsp.get_client_by_id(context.client_id), tie)
end

function M.defaults()
  return {
    name = "earley",
    cmd = { program(), "--stdio" },
    capabilities = {
      -- Some versions show lenses without declaring this capability. The server would then send
      -- the same information as inlay hints too.
      textDocument = { codeLens = { dynamicRegistration = false } },
      experimental = { commands = { SHOW_REFERENCES, TRY_RULE } },
    },
    commands = { [SHOW_REFERENCES] = show_references, [TRY_RULE] = try_rule },
    -- The server drops stale work by itself.
    flags = { debounce_text_changes = 0 },
    get_language_id = function(buffer)
      local notation = notations.of(buffer)
      return notation and notation.name or "plaintext"
    end,
    -- vim.lsp.enable() calls this. A sample may have any file type, so its role decides.
    root_dir = function(buffer, start)
      if vim.b[buffer].earley_role then
        start(root_of(buffer))
      end
    end,
  }
end

function M.configuration()
  return vim.tbl_deep_extend(
    "force",
    { capabilities = vim.lsp.protocol.make_client_capabilities() },
    vim.lsp.config and vim.lsp.config.earley or M.defaults(),
    require("earley").options
  )
end

-- Returns a message for the user if the program cannot be started, and otherwise nil.
function M.start_error()
  local command = M.configuration().cmd
  if type(command) == "table" and vim.fn.executable(command[1]) ~= 1 then
    return ("cannot find the program `%s`; see :help earley-install"):format(command[1])
  end
end

-- The id of each root's client. We record them because older versions of Neovim do not list a
-- client that is still starting.
local started = {}

local function running(root)
  local client = started[root] and vim.lsp.get_client_by_id(started[root])
  return client and not client_api.call(client, "is_stopped") and client or nil
end

local function start(root)
  local configuration = M.configuration()
  configuration.root_dir = root
  if vim.fn.has("nvim-0.11") == 1 then
    return vim.lsp.start(configuration, { attach = false })
  end
  return vim.lsp.start_client(configuration)
end

-- Calls `on_ready` with the client for a buffer's project, once that is initialised. If the program
-- is missing, returns an error message instead.
function M.with_client(buffer, on_ready)
  local root = root_of(buffer)
  if not running(root) then
    local start_error = M.start_error()
    if start_error then
      return start_error
    end
    started[root] = start(root)
  end
  local function call_when_ready()
    local client = running(root)
    if client and not client.initialized then
      vim.defer_fn(call_when_ready, 10)
    elseif client and vim.api.nvim_buf_is_loaded(buffer) then
      on_ready(client)
    end
  end
  call_when_ready()
end

return M
