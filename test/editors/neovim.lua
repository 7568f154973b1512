-- Plays the scenario in $SCENARIO on the open file, and writes what Neovim showed to $REPORT.
local scenario = vim.json.decode(vim.env.SCENARIO)
local buffer = vim.api.nvim_get_current_buf()

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "gave up waiting for " .. what)
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "tx", false)
end

local function squiggles()
  return vim.tbl_map(function(diagnostic)
    local line = vim.api.nvim_buf_get_lines(buffer, diagnostic.lnum, diagnostic.lnum + 1, true)[1]
    return {
      line = diagnostic.lnum + 1,
      underlined = line:sub(diagnostic.col + 1, diagnostic.end_col),
      severity = vim.diagnostic.severity[diagnostic.severity],
      code = diagnostic.code or diagnostic.user_data.lsp.code,
    }
  end, vim.diagnostic.get(buffer, { severity = { min = vim.diagnostic.severity.WARN } }))
end

local function floating_window()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then return window end
  end
end

local function hover(at)
  vim.api.nvim_win_set_cursor(0, { at.line, at.column - 1 })
  type_keys("K")
  await("the hover", function() return floating_window() ~= nil end)
  local window = floating_window()
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  vim.api.nvim_win_close(window, true)
  return lines
end

local function play()
  local report = { filetype = vim.bo.filetype }
  await("the server", function()
    local client = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
    return client ~= nil and client.initialized == true
  end)
  report.hover = hover(scenario.narrowed)

  type_keys(scenario.mistake.after .. "Go" .. scenario.mistake.text .. "<Esc>")
  await("a squiggle", function() return #squiggles() > 0 end)
  report.typed = squiggles()

  type_keys("u")
  vim.wait(60000, function() return #squiggles() == 0 end, 20)
  report.undone = squiggles()
  return report
end

local ok, result = pcall(play)
vim.fn.writefile({ vim.json.encode(ok and result or { failure = result }) }, vim.env.REPORT)
vim.cmd("qall!")
