-- Starts Neovim with the plugin and nothing of the user's, and runs each NAME_test.lua beside this.
local folder = vim.fn.getcwd()
local repository = vim.fn.fnamemodify(folder, ":h:h:h")
package.path = folder .. "/?.lua;" .. package.path
-- Neovim keeps its tree-sitter parsers in `lib/nvim`, and from 0.12 on needs one to open Markdown.
local libraries = vim.tbl_filter(function(path)
  return path:find("/lib.*/nvim$")
end, vim.opt.runtimepath:get())
vim.opt.runtimepath = { repository .. "/editors/nvim", vim.env.VIMRUNTIME, unpack(libraries) }
vim.opt.packpath = { vim.env.VIMRUNTIME }
vim.opt.shortmess:append("FW")
vim.o.columns, vim.o.lines = 120, 40
require("earley").setup({ cmd = { vim.env.EARLEY_LS } })

vim.api.nvim_create_autocmd("VimEnter", {
  callback = vim.schedule_wrap(function()
    local editor = require("editor")
    editor.repository = repository
    for _, file in ipairs(vim.fn.glob(folder .. "/*_test.lua", true, true)) do
      editor.try(vim.fn.fnamemodify(file, ":t"), dofile, file)
    end
    vim.cmd(editor.failures == 0 and "quitall!" or "cquit!")
  end),
})
