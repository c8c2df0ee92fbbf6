local function keep(x) if x % 3 == 0 or x % 5 == 0 then return x end end
local pile, total = {}, 0
for n = tonumber(io.read()), 1, -1 do
  local top = 0
  for i = 0, 499 do
    local kept = keep(i + n)
    if kept then top = top + 1; pile[top] = kept end
  end
  for i = top, 1, -1 do total = total + pile[i] end
end
print(total)
