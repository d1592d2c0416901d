-- Edits a listing for $MACHINE in Neovim, which is set up by the first Lua block of $MANUAL.

local machine = vim.env.MACHINE

local function await(what, condition)
  assert(vim.wait(20000, condition, 10), "waited in vain for " .. what)
end

local function rows()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

local function expect(actual, wanted)
  assert(vim.deep_equal(actual, wanted), vim.inspect(actual) .. " is not " .. vim.inspect(wanted))
end

local function ask(method, row, column)
  vim.api.nvim_win_set_cursor(0, { row, column })
  local parameters = vim.lsp.util.make_position_params()
  parameters.context = { includeDeclaration = true }
  local _, response = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 20000))
  return assert(response.result, vim.inspect(response))
end

local function choose_action(title)
  vim.ui.select = function(items, options, chosen)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title) then return chosen(item) end
    end
  end
  vim.lsp.buf.code_action()
end

local function test()
  local manual = table.concat(vim.fn.readfile(vim.env.MANUAL), "\n")
  assert(loadstring(manual:match("```lua\n(.-)```")))()
  vim.fn.writefile({ "#! " .. machine, "1 LET A=1", "2 GOSUB 7", "3 END", '7 PRINT   "A"', "8 PRINT A", "9 RETURN" }, "a.bas")
  vim.cmd("edit a.bas")
  await("the server", function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client and client.initialized
  end)

  vim.api.nvim_buf_set_text(0, 3, 2, 3, 5, { "GOTO 6" })
  await("a finding", function() return #vim.diagnostic.get(0) == 1 end)
  expect({ vim.diagnostic.get(0)[1].lnum, vim.diagnostic.get(0)[1].source }, { 3, "polybasic" })
  vim.cmd("undo")
  await("no finding", function() return #vim.diagnostic.get(0) == 0 end)

  assert(ask("hover", 5, 3).contents.value:find("PRINT"))
  expect(ask("completion", 7, 6).items[1].label, "RETURN")
  assert(ask("signatureHelp", 3, 8).signatures[1].label:find("GOSUB"))
  expect(#ask("references", 2, 6), 2)
  expect(ask("documentSymbol", 1, 0)[1].name, "7")

  vim.api.nvim_win_set_cursor(0, { 3, 8 })
  vim.cmd("normal gd")
  await("the jump", function() return vim.api.nvim_win_get_cursor(0)[1] == 5 end)

  vim.api.nvim_win_set_cursor(0, { 2, 6 })
  vim.lsp.buf.rename("Z")
  await("the new name", function() return rows()[2] == "1 LET Z=1" end)
  vim.lsp.util.apply_text_edits(ask("formatting", 1, 0), vim.api.nvim_get_current_buf(), "utf-16")
  choose_action("Renumber")
  await("the new numbers", function() return rows()[2] == "10 LET Z=1" end)
  expect(rows(), { "#! " .. machine, "10 LET Z=1", "20 GOSUB 40", "30 END", '40 PRINT "A"', "50 PRINT Z", "60 RETURN" })

  local target = machine == "cpc6128" and "lm80c" or "cpc6128"
  local port = "a-" .. target .. ".bas"
  choose_action(target)
  await("the port", function() return vim.fn.bufloaded(port) == 1 and #vim.fn.getbufline(port, 1, "$") > 2 end)
  vim.cmd("silent wall")
  expect(vim.fn.system({ "polybasic", "run", port }):gsub("%s", ""), "A1")
end

local passed, failure = xpcall(test, debug.traceback)
if not passed then io.stderr:write(failure, "\n") end
vim.cmd(passed and "qall!" or "cquit")
