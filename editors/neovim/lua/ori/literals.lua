-- Finds the buffer's literals and comments, so that the indenter never takes their text for code.
-- The tree says where each one ends. Half-typed code may have no such node, and is scanned instead.

local parser = require('ori.parser')

local M = {}

---@class OriLine
---@field code string The line without its margin and comment. Each column of a literal is a `"`.
---@field is_comment boolean Whether it holds a comment and nothing else.
---@field in_template boolean Whether it starts inside a template, so that its margin is part of a value.
---@field is_annotation boolean Whether it starts with an attribute that belongs to the extern function above.

local QUERY = [[
  [(byte_literal) (char_literal) (comment) (doc_comment) (string_literal) (template_literal)] @literal
  (extern_function annotation: (_) @annotation)
]]

---@return table<integer, integer> ends Maps the opening quote or slash of each literal and comment to its last byte.
---@return table<integer, boolean> annotations The numbers of the lines that have an attribute after an extern function's name.
local function read_tree()
  local ends, annotations = {}, {}
  for _, capture in ipairs(parser.captures(QUERY)) do
    local node = capture.node
    local row, _, start = node:start()
    if capture.name == 'annotation' then
      annotations[row + 1] = true
    elseif not node:has_error() then
      local quote = node:type() == 'byte_literal' and start + 2 or start + 1
      ends[quote] = select(3, node:end_())
    end
  end
  return ends, annotations
end

local scan_literal

---@param text string
---@param start integer The `{` of an interpolation.
---@return integer last Its `}`, or the end of the text.
local function scan_interpolation(text, start)
  local depth, at = 1, start
  while depth > 0 do
    at = text:find('["\'`/{}]', at + 1)
    if not at then
      return #text
    end
    local character = text:sub(at, at)
    if character == '{' then
      depth = depth + 1
    elseif character == '}' then
      depth = depth - 1
    else
      at = scan_literal(text, at) or at
    end
  end
  return at
end

---@param text string
---@param start integer The backtick that opens a template.
---@return integer last The one that closes it, or the end of the text.
local function scan_template(text, start)
  local at = text:find('[`\\{]', start + 1)
  while at and text:sub(at, at) ~= '`' do
    local is_escape = text:sub(at, at) == '\\' or text:sub(at, at + 1) == '{{'
    local last = is_escape and at + 1 or scan_interpolation(text, at)
    at = text:find('[`\\{]', last + 1)
  end
  return at or #text
end

---@param text string
---@param start integer The quote that opens a string or a character.
---@return integer|nil last The one that closes it, if that is on the same line.
local function scan_quoted(text, start)
  local quote = text:sub(start, start)
  local stops = '[\\\n' .. quote .. ']'
  local at = text:find(stops, start + 1)
  while at and text:match('^\\[^\n]', at) do
    at = text:find(stops, at + 2)
  end
  return at and text:sub(at, at) == quote and at or nil
end

---@param text string
---@param start integer A quote or a slash.
---@return integer|nil last Where the literal or comment ends, if one starts there.
function scan_literal(text, start)
  local character = text:sub(start, start)
  if character == '/' then
    return (select(2, text:find('^//[^\n]*', start)))
  elseif character == '`' then
    return scan_template(text, start)
  end
  return scan_quoted(text, start)
end

-- Turns each line of a literal into quotes of the same width. A `\1` starts each line but the first.
---@param literal string
---@return string
local function mask(literal)
  local quotes = literal:gsub('[^\n]+', function(part) return ('"'):rep(vim.api.nvim_strwidth(part)) end)
  return (quotes:gsub('\n', '\n\1'))
end

---@return OriLine[]
local function read_buffer()
  local text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n')
  local ends, annotations = read_tree()
  local pieces, copied = {}, 0
  local start = text:find('["\'`/]')
  while start do
    local last = ends[start] or scan_literal(text, start)
    if last then
      table.insert(pieces, text:sub(copied + 1, start - 1))
      table.insert(pieces, text:sub(start, start) == '/' and '//' or mask(text:sub(start, last)))
      copied = last
    end
    start = text:find('["\'`/]', (last or start) + 1)
  end
  table.insert(pieces, text:sub(copied + 1) .. '\n')

  local lines = {}
  for line in table.concat(pieces):gmatch('[ \t]*([^\n]*)\n') do
    table.insert(lines, {
      code = line:gsub('^\1', ''):gsub('%s*//$', ''),
      is_comment = line == '//',
      in_template = line:sub(1, 1) == '\1',
      is_annotation = line:sub(1, 1) == '#' and annotations[#lines + 1] == true,
    })
  end
  return lines
end

local cached = {}

-- The result does not depend on the margins, so it stays true while lines are being indented.
---@return OriLine[]
function M.lines()
  local version = table.concat({ vim.api.nvim_get_current_buf(), vim.b.changedtick, vim.fn.line('$') }, ' ')
  if cached.version ~= version then
    cached = { version = version, lines = read_buffer() }
  end
  return cached.lines
end

return M
