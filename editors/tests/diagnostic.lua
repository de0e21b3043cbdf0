-- Writes the line and byte column of the buffer's first error, as JSON, to $OUTPUT.
require("gpss").setup()
vim.cmd("doautocmd FileType gpss")

local function first_error()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
end

vim.wait(60000, first_error)
vim.fn.writefile({ vim.fn.json_encode({ first_error().lnum, first_error().col }) }, vim.env.OUTPUT)
