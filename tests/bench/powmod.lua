local function power(b, e, m)
  local r = 1
  while e > 0 do
    if e % 2 == 1 then r = r * b % m end
    b = b * b % m
    e = (e - e % 2) / 2
  end
  return r
end
local t = 0
for n = tonumber(io.read()), 1, -1 do t = t + power(n % 1000 + 2, n, 10007) end
print(t)
