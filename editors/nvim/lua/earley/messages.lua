-- What the plugin says to the user: notices, and lists of places.
local M = {}

function M.tell(message, level)
  vim.notify("earley-ls: " .. message, level or vim.log.levels.INFO)
end

function M.warn(message)
  M.tell(message, vim.log.levels.WARN)
end

-- Fills the quickfix list, and opens it unless it is empty.
function M.list(title, items)
  vim.fn.setqflist({}, " ", { title = title, items = items })
  vim.cmd("botright cwindow")
end

function M.count(number, noun)
  return ("%s %s%s"):format(number, noun, tostring(number) == "1" and "" or "s")
end

return M
