local pile, top = {}, 0
local function sum(count)
  local t = 0
  for _ = 1, count do t = t + pile[top]; top = top - 1 end
  return t
end
local s = 0
for n = tonumber(io.read()), 1, -1 do
  local m = n % 8 + 1
  for i = 0, m - 1 do top = top + 1; pile[top] = i * n end
  s = (sum(m) + s) % 1000003
end
print(s)
