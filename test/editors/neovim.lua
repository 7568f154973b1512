-- Plays the scenario in $SCENARIO with the keys that a person would press, and writes what Neovim showed to $REPORT.
-- It is a coroutine, so that Neovim's own loop reads the keys and stays in insert mode while an answer is on its way.
local scenario = vim.json.decode(vim.env.SCENARIO)

local function await(what, condition)
  local player, deadline = coroutine.running(), os.time() + 60
  while not condition() do
    assert(os.time() < deadline, "gave up waiting for " .. what)
    vim.defer_fn(function() coroutine.resume(player) end, 20)
    coroutine.yield()
  end
end

local function press(keys)
  vim.g.pressed = false
  vim.api.nvim_input(keys .. "<Cmd>let g:pressed = v:true<CR>")
  await("the keys " .. keys, function() return vim.g.pressed end)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n") .. "\n"
end

local function await_edit(what, keys)
  local before = text_of(0)
  press(keys)
  await(what, function() return text_of(0) ~= before end)
end

local function await_server()
  await("the server", function()
    local _, client = next(vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized == true
  end)
end

local function open(file)
  press(":edit " .. file .. "<CR>")
  await_server()
end

local function go_to(at)
  press(at.line .. "G" .. at.column .. "|")
end

--- Leaves Neovim in insert mode.
local function type_below(step)
  press(step.after .. "Go" .. step.text)
end

local function squiggles()
  return vim.tbl_map(function(diagnostic)
    local line = vim.api.nvim_buf_get_lines(0, diagnostic.lnum, diagnostic.lnum + 1, true)[1]
    return {
      line = diagnostic.lnum + 1,
      underlined = line:sub(diagnostic.col + 1, diagnostic.end_col),
      severity = vim.diagnostic.severity[diagnostic.severity],
      code = diagnostic.code or diagnostic.user_data.lsp.code,
    }
  end, vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } }))
end

local function floating_window()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then return window end
  end
end

local function hover()
  press("K")
  await("the hover", floating_window)
  local window = floating_window()
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  vim.api.nvim_win_close(window, true)
  return lines
end

local function complete(step)
  open(step.file)
  type_below(step)
  press("<C-x><C-o>")
  await("the menu", function() return vim.fn.pumvisible() == 1 end)
  local offered = vim.tbl_map(function(item) return item.word end, vim.fn.complete_info().items)
  press(("<C-n>"):rep(vim.fn.index(offered, step.chosen) - vim.fn.complete_info().selected) .. "<C-y>)<Esc>")
  return { offered = offered, line = vim.api.nvim_get_current_line() }
end

-- The two prompts below are answered through `vim.ui`, where a picker plugin would answer them.
local function fix(step)
  local first
  vim.ui.select = function(items, options, choose)
    first = options.format_item(items[1])
    choose(items[1], 1)
  end
  open(step.file)
  type_below(step)
  press("<Esc>")
  await("the missing arms", function()
    return vim.tbl_contains(vim.tbl_map(function(one) return one.code end, squiggles()), "non_exhaustive")
  end)
  go_to(step.error)
  await_edit("the fix", "gra")
  await("the error to go", function() return #squiggles() == 0 end)
  return { first = first, text = text_of(0) }
end

local function rename(step)
  local report = { files = {} }
  vim.ui.input = function(options, confirm)
    report.suggested = options.default
    confirm(step.to)
  end
  open(step.file)
  go_to(step)
  await_edit("the rename", "grn")
  press(":silent wall<CR>")
  for file in pairs(step.result) do
    report.files[file] = table.concat(vim.fn.readfile(file, "b"), "\n")
  end
  return report
end

local function format(step)
  open(step.file)
  type_below(step)
  press("<Esc>")
  await_edit("the formatter", "<Bslash>f")
  return text_of(0)
end

local function definition(step)
  open(step.file)
  go_to(step)
  press("gd")
  await("the jump", function() return vim.fn.expand("%:t") ~= step.file end)
  await_server()
  local from = vim.api.nvim_get_current_line():sub(vim.fn.col("."))
  return { file = vim.fn.expand("%:t"), from = from, hover = hover(), squiggles = squiggles() }
end

local function play()
  local report = { filetype = vim.bo.filetype }
  await_server()
  go_to(scenario.narrowed)
  report.hover = hover()

  type_below(scenario.mistake)
  press("<Esc>")
  await("a squiggle", function() return #squiggles() > 0 end)
  report.typed = squiggles()

  press("u")
  pcall(await, "the squiggle to go", function() return #squiggles() == 0 end)
  report.undone = squiggles()

  report.completion = complete(scenario.completion)
  report.fix = fix(scenario.fix)
  report.rename = rename(scenario.rename)
  report.formatted = format(scenario.formatting)
  report.definition = definition(scenario.definition)
  return report
end

coroutine.wrap(function()
  local ok, result = pcall(play)
  vim.fn.writefile({ vim.json.encode(ok and result or { failure = result }) }, vim.env.REPORT)
  vim.cmd("qall!")
end)()
