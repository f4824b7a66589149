-- What `vim.lsp.config("earley", ...)` adds to, from Neovim 0.11 on.
return require("earley.server").defaults()
