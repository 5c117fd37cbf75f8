-- Runs after the manual's set-up for Neovim, in a folder of wrong files. `.ci/newer-tools` makes both.

local function errors_come(what)
  assert(vim.wait(10000, function() return #vim.diagnostic.get(0) > 0 end), "no errors for " .. what)
end

local function run()
  for _, file in ipairs(vim.fn.glob("wrong_*", false, true)) do
    vim.cmd.edit(file)
    errors_come(file)
  end

  vim.lsp.get_clients()[1]:stop(true)
  assert(vim.wait(10000, function() return #vim.lsp.get_clients() == 0 and #vim.diagnostic.get() == 0 end))
  vim.cmd.buffer("wrong_tny.tny")
  errors_come("a buffer that is entered after the server has stopped")
end

local passed, problem = xpcall(run, debug.traceback)
io.stdout:write(passed and "Neovim: the manual's set-up works\n" or problem .. "\n")
vim.cmd(passed and "qall!" or "cquit!")
