local function f(x, a, b) return x * x * a + b end
local function area(a, b)
  local t = 0
  for i = 0, 99 do
    if i % 3 == 0 or i > 90 then t = t + f(i, a, b) end
  end
  return t
end
local total = 0
for n = tonumber(io.read()), 1, -1 do total = (total + area(n % 7, n)) % 1000003 end
print(total)
