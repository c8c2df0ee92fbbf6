local pile, top = {}, 0
local function drain(count)
  local total = 0
  for _ = 1, count do total = total + pile[top]; top = top - 1 end
  return total
end
local total = 0
for n = tonumber(io.read()), 1, -1 do
  for i = 0, 999 do top = top + 1; pile[top] = i + n end
  total = total + drain(1000)
end
print(total)
