local function gcd(a, b)
  while b ~= 0 do a, b = b, a % b end
  return a
end
local total = 0
for n = tonumber(io.read()), 1, -1 do total = total + gcd(n, 720720) end
print(total)
