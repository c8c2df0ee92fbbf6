local function link(value, rest) return { value = value, rest = rest } end
local function sum(p)
  local t = 0
  while p ~= nil do t = t + p.value; p = p.rest end
  return t
end
local list, total = nil, 0
for i = 0, 999 do list = link(i, list) end
for _ = 1, tonumber(io.read()) do total = total + sum(list) end
print(total)
