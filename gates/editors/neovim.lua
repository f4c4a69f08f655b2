-- Uses the server through Neovim's own commands, in a copy of `shop`. The steps build on each other.

local MAIN, MONEY = "till/main.mochi", "money/money.mochi"

local function same(found, expected)
  assert(vim.deep_equal(found, expected), vim.inspect({ found = found, expected = expected }))
end

local function eventually(what, holds)
  assert(vim.wait(60000, holds, 10), "waited in vain for " .. what)
end

local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

local function has(whole, part)
  return whole:find(part, 1, true) ~= nil
end

local function client()
  return vim.lsp.get_clients({ bufnr = 0, name = "mochi" })[1]
end

local function visit(file, word)
  vim.cmd.edit(file)
  eventually("the server", client)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search([[\V\C]] .. word, "c") > 0, word)
end

local function set_last_line(line)
  vim.api.nvim_buf_set_lines(0, -2, -1, true, { line })
end

-- What a command would put in the quickfix list, as `file:line:byte`.
local function listed(command)
  local items
  command({ on_list = function(list) items = list.items end })
  eventually("a list", function() return items end)
  return vim.tbl_map(function(item)
    return ("%s:%d:%d"):format(vim.fs.basename(item.filename), item.lnum, item.col)
  end, items)
end

local function step(name, work)
  work()
  io.stdout:write("ok   ", name, " [neovim]\n")
end

step("highlighting", function()
  visit(MAIN, "let")
  vim.treesitter.get_parser():parse()
  same(vim.treesitter.get_captures_at_cursor(), { "keyword" })
end)

step("hover", function()
  visit(MAIN, "taxed")
  vim.lsp.buf.hover()
  eventually("a floating window", function() return vim.b.lsp_floating_preview end)
  local window = vim.b.lsp_floating_preview
  local shown = text(vim.api.nvim_win_get_buf(window))
  assert(has(shown, "fun taxed(price: Money): Money") and has(shown, "Adds a fifth."), shown)
  vim.api.nvim_win_close(window, true)
end)

step("definition", function()
  vim.lsp.buf.definition()
  eventually("the jump", function() return vim.fn.expand("%:t") == "money.mochi" end)
  same(vim.api.nvim_win_get_cursor(0), { 4, 11 })
end)

step("references", function()
  visit(MONEY, "taxed")
  local found = listed(function(options) vim.lsp.buf.references(nil, options) end)
  table.sort(found)
  same(found, { "main.mochi:4:24", "money.mochi:4:12" })
end)

step("symbols", function()
  same(listed(vim.lsp.buf.document_symbol), { "money.mochi:1:13", "money.mochi:1:21", "money.mochi:4:12" })
  local found = listed(function(options) vim.lsp.buf.workspace_symbol("price", options) end)
  same(found, { "main.mochi:3:5" })
end)

step("diagnostics from an unsaved import", function()
  local main = vim.fn.bufnr(MAIN)
  vim.cmd("silent %s/export fun/fun/")
  eventually("an error", function() return #vim.diagnostic.get(main) > 0 end)
  local found = vim.diagnostic.get(main)[1]
  same({ found.code, found.lnum, found.col, has(found.message, "hint: ") }, { "E0109", 3, 17, true })
  vim.cmd("silent %s/^fun/export fun/")
  eventually("no error", function() return #vim.diagnostic.get(main) == 0 end)
end)

step("rename", function()
  visit(MAIN, "cents)")
  vim.lsp.buf.rename("pennies")
  eventually("the edits", function() return has(text(), '"🍡 é", money.taxed(price).pennies)') end)
  assert(has(text(vim.fn.bufnr(MONEY)), "Money { pennies: price.pennies * 6 / 5 }"))
end)

step("completion in an unfinished line", function()
  set_last_line('print("🍡", price.')
  local position = { line = 3, character = vim.str_utfindex(vim.fn.getline(4), client().offset_encoding) }
  local params = { textDocument = vim.lsp.util.make_text_document_params(), position = position }
  local items = client():request_sync("textDocument/completion", params, 60000).result
  same(vim.tbl_map(function(item) return item.label end, items), { "pennies" })
end)

step("formatting", function()
  set_last_line('print( "🍡",price.pennies )')
  vim.lsp.buf.format({ timeout_ms = 60000 })
  same(vim.fn.getline("$"), 'print("🍡", price.pennies)')
end)

for language, start in pairs({ TypeScript = "function taxed(", Swift = "func taxed(" }) do
  step("showing the " .. language, function()
    visit(MONEY, "taxed")
    vim.lsp.buf.code_action({
      apply = true,
      filter = function(action) return action.title == "Show the " .. language end,
    })
    eventually("the code", function() return vim.bo.filetype == language:lower() end)
    assert(has(text(), start) and has(text(), "pennies"), text())
  end)
end

step("shutdown", function()
  visit(MAIN, "let")
  local status
  local id = vim.lsp.start(vim.tbl_extend("force", vim.lsp.config.mochi, {
    name = "second",
    on_exit = function(code) status = code end,
  }))
  local second = vim.lsp.get_client_by_id(id)
  eventually("a second server", function() return second.initialized end)
  second:stop()
  eventually("its end", function() return status end)
  same(status, 0)
end)
