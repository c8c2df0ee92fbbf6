local limit, total = tonumber(io.read()), 0
for a = 1, limit do
  for b = 1, limit do
    local x, y = a, b
    repeat x, y = y, x % y until y == 0
    total = total + x
  end
end
print(total)
