-- Drives the language server with real Neovim, set up by the lines that docs/editors.md gives.
-- usage, with cmlint on the PATH: nvim --clean --headless -l .ci/check-neovim.lua
local manual = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
assert(loadstring(assert(manual:match("```lua\n(.-)```"))))()

local folder = vim.fn.tempname()
vim.fn.mkdir(folder, "p")
vim.fn.writefile({}, folder .. "/cmake-lint.toml")
vim.fn.writefile({
  "cmake_minimum_required(VERSION 3.20)",
  "project(sample NONE)",
  "set(greeting hello)",
  "add_custom_target(greet ALL COMMAND ${CMAKE_COMMAND} -E echo ${greeting} VERBATIM)",
}, folder .. "/CMakeLists.txt")
vim.fn.mkdir(folder .. "/tools")
vim.fn.writefile({ "add_dependencies(greet prepare)", "add_custom_target(prepare)" }, folder .. "/tools/CMakeLists.txt")
vim.cmd.edit(folder .. "/CMakeLists.txt")

local function await(what, holds)
  assert(vim.wait(30000, holds, 20), "timed out waiting for " .. what)
  print("ok: " .. what .. "\n")
end

local function ask(method, position)
  local at = position or { line = 3, character = vim.fn.getline(4):find("greeting") }
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = at }
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 5000) or {})
  return reply and reply.result
end

await("the server", function()
  return #vim.lsp.get_clients({ bufnr = 0 }) == 1
end)
await("a hover with the value", function()
  local hover = ask("hover")
  return hover and hover.contents.value:find('greeting = "hello"', 1, true)
end)
await("the definition", function()
  return ask("definition")[1].range.start.line == 2
end)

local correct = vim.fn.getline(4)
vim.fn.setline(4, (correct:gsub("%${CMAKE_COMMAND}", "cmake")))
await("a finding for the unsaved edit", function()
  local found = vim.diagnostic.get(0)
  return #found == 1 and found[1].code == "wrong-cmake-executable"
end)

vim.api.nvim_win_set_cursor(0, { 4, vim.diagnostic.get(0)[1].col })
vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return not action.title:find("^Suppress")
  end,
})
await("the quick fix to remove it", function()
  return vim.fn.getline(4) == correct and #vim.diagnostic.get(0) == 0
end)

vim.fn.setline(5, "add_subdirectory(")
local inside = { line = 4, character = #vim.fn.getline(5) }
await("signature help for the open call", function()
  local help = ask("signatureHelp", inside)
  if not help then
    return false
  end
  local lines, active = vim.lsp.util.convert_signature_help_to_markdown_lines(help, "cmake")
  return lines[active[1] + 1]:sub(active[2] + 1, active[4]) == "<subdirectory>"
end)
await("the folder as the only completion", function()
  local items = ask("completion", inside)
  return #items == 1 and items[1].textEdit.newText == "tools"
end)

vim.fn.setline(5, "add_subdirectory(tools)")
vim.api.nvim_win_set_cursor(0, { 4, (vim.fn.getline(4):find("greet ")) })
vim.lsp.buf.rename("welcome")
await("a rename that reaches a file which was not open", function()
  local other = vim.fn.getbufline(vim.fn.bufnr(folder .. "/tools/CMakeLists.txt"), 1)[1]
  return other == "add_dependencies(welcome prepare)" and vim.fn.getline(4) == correct:gsub("greet ", "welcome ")
end)
