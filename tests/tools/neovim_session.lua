-- Edits the current buffer as a user would, and writes what Neovim saw to report.json.
local report = {}
local patience = 60000

local function ask(method, params)
  local answers = assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, patience))
  return select(2, next(answers)).result
end

local function wait_until(condition)
  assert(vim.wait(patience, condition, 10), 'timed out')
end

local function session()
  wait_until(function() return #vim.diagnostic.get(0) > 0 end)
  report.error_lines = vim.tbl_map(function(found) return found.lnum + 1 end,
                                   vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }))

  vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(vim.env.UNTIDY, '\n'))
  wait_until(function() return #vim.diagnostic.get(0) == 0 end)
  local edits = ask('formatting', vim.lsp.util.make_formatting_params())
  vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), 'utf-16')
  vim.cmd('silent write')

  vim.fn.cursor(2, 1)
  vim.fn.search('çay', 'c')
  vim.lsp.buf.definition()
  wait_until(function() return vim.fn.line('.') == 1 end)
  report.at_definition = vim.fn.strcharpart(vim.fn.getline('.'):sub(vim.fn.col('.')), 0, 3)

  vim.fn.search([[\<]] .. vim.env.KEYWORD .. [[\>]], 'cw')
  local cursor = vim.lsp.util.make_position_params(0, 'utf-16')
  report.hover = ask('hover', cursor).contents.value
  report.completions = vim.tbl_map(function(item) return item.label end, ask('completion', cursor))
  report.symbols = vim.tbl_map(function(item) return item.name end, ask('documentSymbol', cursor))
end

local worked, failure = pcall(session)
if not worked then report.failure = failure end
vim.fn.writefile({ vim.fn.json_encode(report) }, 'report.json')
vim.cmd('quitall!')
