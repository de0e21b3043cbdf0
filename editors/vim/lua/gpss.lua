-- Attaches the language server to GPSS buffers in Neovim: require("gpss").setup()
local M = {}

local client

-- `options` go to Neovim's client: `cmd`, `on_attach`, `capabilities` and so on.
function M.setup(options)
  local config = vim.tbl_extend("force", { name = "gpss", cmd = { "gpss", "lsp" } }, options or {})
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("gpss", {}),
    pattern = "gpss",
    callback = function(event)
      if vim.lsp.start then
        vim.lsp.start(config)
        return
      end
      -- Neovim 0.7 does not reuse a client by itself.
      if not (client and vim.lsp.get_client_by_id(client)) then
        client = vim.lsp.start_client(config)
      end
      if client then
        vim.lsp.buf_attach_client(event.buf, client)
      end
    end,
  })
end

return M
