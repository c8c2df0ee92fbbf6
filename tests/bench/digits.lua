local total = 0
for n = tonumber(io.read()), 1, -1 do
  local x = n
  while x > 0 do
    local r = x % 10
    total = total + r
    x = (x - r) / 10
  end
end
print(string.format("%d", total))
