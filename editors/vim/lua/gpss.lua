-- Attaches the language server to GPSS buffers in Neovim: require("gpss").setup()
local M = {}

-- Each dialect that is asked for has a server of its own.
local clients = {}

local function attach(buffer, options)
  local dialect = vim.b[buffer].gpss_dialect or vim.g.gpss_dialect or "auto"
  local config = vim.tbl_extend("force", {
    name = dialect == "auto" and "gpss" or "gpss-" .. dialect,
    cmd = { "gpss", "lsp" },
    init_options = { dialect = dialect },
  }, options or {})
  if not (clients[dialect] and vim.lsp.get_client_by_id(clients[dialect])) then
    -- Neovim 0.7 has only start_client.
    clients[dialect] = (vim.lsp.start or vim.lsp.start_client)(config)
  end
  for other, client in pairs(clients) do
    if other == dialect then
      vim.lsp.buf_attach_client(buffer, client)
    elseif vim.lsp.buf_is_attached(buffer, client) then
      vim.lsp.buf_detach_client(buffer, client)
    end
  end
end

-- `options` go to Neovim's client: `cmd`, `on_attach`, `capabilities` and so on.
function M.setup(options)
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("gpss", {}),
    pattern = "gpss",
    callback = function(event)
      attach(tonumber(event.buf), options)
    end,
  })
end

return M
