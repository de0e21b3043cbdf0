-- Edits the open model through Neovim's own client, saves it and prints what it saw.
local patience = 120000
local buffer = vim.api.nvim_get_current_buf()
local config = { name = "gpss", cmd = { vim.env.GPSS, "lsp" }, root_dir = vim.fn.getcwd() }
local id = vim.lsp.start and vim.lsp.start(config) or vim.lsp.start_client(config)
vim.lsp.buf_attach_client(buffer, id)

local function await_diagnostics(count)
  local function is_reached()
    return #vim.diagnostic.get(buffer) == count
  end
  assert(vim.wait(patience, is_reached), vim.inspect(vim.diagnostic.get(buffer)))
end

-- The line counts from 1 and the column in bytes, as for Neovim's cursor.
local function ask(method, line, column, extra)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.range = { start = params.position, ["end"] = params.position }
  params = vim.tbl_extend("force", params, extra or {})
  local answer = vim.lsp.buf_request_sync(buffer, "textDocument/" .. method, params, patience)[id]
  return assert(answer.result, vim.inspect(answer))
end

await_diagnostics(1)
local found = vim.diagnostic.get(buffer)[1]
local fix = ask("codeAction", 3, 0, { context = { diagnostics = {} } })[1]
vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
await_diagnostics(0)

local hover = ask("hover", 3, 8).contents.value
local renaming = ask("rename", 5, #"SAVEVALUE Готово,FC$П", { newName = "Духовка" })
vim.lsp.util.apply_workspace_edit(renaming, "utf-16")
local edits = ask("formatting", 1, 0, { options = { tabSize = 4, insertSpaces = true } })
vim.lsp.util.apply_text_edits(edits, buffer, "utf-16")

io.stdout:write(vim.json.encode({ error = { found.lnum, found.col, found.end_col }, hover = hover }))
vim.cmd("silent write | quitall")
