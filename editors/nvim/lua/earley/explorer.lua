-- Keeps the panel on the chart, the tree or the readings of the sample under the cursor.
local client_api = require("earley.client")
local messages = require("earley.messages")
local panel = require("earley.panel")
local views = require("earley.views")

local M = {}

local GROUP = "earley.explorer"

local view
local subject -- The last place in a sample: its `buffer`, and the `params` of a request about it.
local cancel = function() end

local function heading(sample)
  local parses = sample.parses == "infinite" and "infinitely many" or sample.parses
  local is_counted = sample.verdict ~= "rejected" and parses ~= "unknown"
  return {
    { sample.start.name, "EarleyRule" },
    { ": " .. (sample.verdict == "unknown" and "no verdict" or sample.verdict) },
    { is_counted and ", " .. messages.count(parses, "parse") or "" },
    range = sample.range,
    location = sample.start.location,
  }
end

local function show_remark(text)
  panel.show(nil, nil, { views.remark(text) })
end

local function ask(client, place, method, use)
  cancel = client_api.ask(client, place.buffer, method, place.params, use, show_remark)
end

local function show_sample(client, place, sample)
  ask(client, place, "earley/" .. view, function(answer)
    local rows = { heading(sample) }
    if answer then
      views[view](rows, answer)
    else
      local reason = sample.verdict == "rejected" and "It has no tree. See :EarleyChart."
        or "No rule reads a part of it in two ways."
      vim.list_extend(rows, { {}, views.remark(reason) })
    end
    panel.show(client, place.buffer, rows)
  end)
end

-- Away from any sample, the panel stays with the last one, so it shows what an edit does to that.
local function show_place(place)
  local client = place and vim.api.nvim_buf_is_loaded(place.buffer) and client_api.of(place.buffer)
  if not client then
    return show_remark("Move the cursor into a sample.")
  end
  ask(client, place, "earley/context", function(context)
    if context and context.sample then
      subject = place
      show_sample(client, place, context.sample)
    else
      show_place(place ~= subject and subject or nil)
    end
  end)
end

function M.stop()
  cancel()
  vim.api.nvim_create_augroup(GROUP, {})
end

local function follow()
  local buffer = vim.api.nvim_get_current_buf()
  local client = client_api.of(buffer)
  if not panel.window() then
    M.stop()
  elseif client then
    cancel()
    show_place({ buffer = buffer, params = client_api.cursor(client) })
  end
end

-- The name is "chart", "tree" or "readings". In the panel itself, it changes the view.
function M.open(name)
  local is_in_panel = vim.api.nvim_get_current_win() == panel.window()
  if not is_in_panel and not client_api.current() then
    return
  end
  M.stop()
  view = name
  panel.open()
  vim.api.nvim_create_autocmd({ "CursorMoved", "CursorMovedI", "TextChanged", "TextChangedI" }, {
    group = GROUP,
    callback = follow,
  })
  if is_in_panel then
    show_place(subject)
  else
    follow()
  end
end

return M
