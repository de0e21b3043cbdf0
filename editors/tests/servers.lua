-- Writes the dialects of the buffer's servers after each :GpssDialect, as JSON, to $OUTPUT.
require("gpss").setup()

local seen = {}
for _, dialect in ipairs({ "auto", "classic", "auto" }) do
  vim.cmd("GpssDialect " .. dialect)
  local dialects
  vim.wait(60000, function()
    local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 })
      or vim.tbl_values(vim.lsp.buf_get_clients(0))
    dialects = vim.tbl_map(function(client)
      return client.config.init_options.dialect
    end, clients)
    return #dialects > 0
  end)
  table.insert(seen, dialects)
end
vim.fn.writefile({ vim.fn.json_encode(seen) }, vim.env.OUTPUT)
