-- Indentation by the text alone, for half-typed code, which has no reliable tree.

local M = {}

---@param text string
---@return boolean
local function continues(text)
  return (text .. ' '):match('^%s*%.[^.]') ~= nil or text:match('^%s*[|&?][|&?>]') ~= nil
end

---@param number integer
---@return string
local function code(number)
  return (vim.fn.getline(number):gsub('"[^"]*"', '""'):gsub('%s*//.*', ''))
end

---@param number integer
---@return integer
function M.of_line(number)
  local above = vim.fn.prevnonblank(number - 1)
  local previous, line, step = code(above), code(number), vim.fn.shiftwidth()
  local indent = vim.fn.indent(above)
  if previous:match('[%(%[{=]$') or previous:match('%->$') then
    indent = indent + step
  elseif continues(line) then
    return continues(previous) and indent or indent + step
  else
    -- After a continued expression, go back to the line on which it began.
    while above > 1 and (continues(code(above)) or code(above - 1):match('[=>]$')) do
      above = above - 1
      indent = math.min(indent, vim.fn.indent(above))
    end
  end
  return math.max(0, line:match('^%s*[%)%]}]') and indent - step or indent)
end

return M
