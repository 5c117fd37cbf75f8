-- Neovim's own client talks to `tinyc --lsp`. From the project's root, with TINYC set to the program:
--   nvim --headless --clean -c 'luafile tests/clients/neovim.lua'

local function same(found, wanted)
  assert(vim.deep_equal(found, wanted), vim.inspect(found) .. " is not " .. vim.inspect(wanted))
end

local function run()
  local folder = vim.fn.tempname() .. " é"
  vim.fn.mkdir(folder)
  local client = vim.lsp.start_client({ cmd = { os.getenv("TINYC"), "--lsp" }, root_dir = folder, flags = { debounce_text_changes = 0 } })

  local function open(name, lines, format)
    vim.cmd("edit! " .. vim.fn.fnameescape(folder .. "/" .. name))
    vim.bo.fileformat = format
    vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
    vim.lsp.buf_attach_client(0, client)
  end
  local function await(count)
    assert(vim.wait(10000, function() return #vim.diagnostic.get(0) == count end), vim.inspect(vim.diagnostic.get(0)))
    return vim.diagnostic.get(0)
  end
  local function ask(method, word, more)
    vim.fn.cursor(1, 1)
    assert(vim.fn.search(word, "cW") > 0)
    local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
    local reply = vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 10000)[client]
    return reply.result or reply.error or reply.err
  end
  local function fix()
    local everything = { start = { line = 0, character = 0 }, ["end"] = { line = 99, character = 0 } }
    vim.lsp.util.apply_workspace_edit(ask("codeAction", ".", { range = everything, context = { diagnostics = {} } })[1].edit, "utf-16")
  end
  local function text() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end

  open("wrong.tny", { "read n;", "{ 😀 } if 0 < n thn write n end" }, "dos")
  same(await(1)[1].col, #"{ 😀 } if 0 < n ")
  fix()
  await(0)
  same(text()[2], "{ 😀 } if 0 < n then write n end")

  open("shadow.pas", { "var size: integer;", "procedure p; var size: real; begin size := 1.5 end;", "begin p; size := szie end." }, "unix")
  same(await(1)[1].code, "E0401")
  fix()
  await(0)
  same(ask("hover", "size := 1.5").contents.value, "variable size: real\nscope 1: procedure p")
  vim.lsp.util.apply_workspace_edit(ask("rename", "size", { newName = "count" }), "utf-16")
  same(text(), { "var count: integer;", "procedure p; var size: real; begin size := 1.5 end;", "begin p; count := count end." })
  assert(ask("rename", "count", { newName = "while" }).message:find("keyword"))

  open("twice.cm", { "int twice(int n)", "{ return n + n }", "void main(void) { }" }, "unix")
  same(await(1)[1].code, "E0204")
  same(ask("definition", "n + n").range.start, { line = 0, character = 14 })
  same(ask("documentSymbol", ".")[1].children[1].name, "n")
  fix()
  await(0)
end

local passed, problem = xpcall(run, debug.traceback)
io.stdout:write(passed and "Neovim: all answers are right\n" or problem .. "\n")
vim.cmd(passed and "qall!" or "cquit!")
