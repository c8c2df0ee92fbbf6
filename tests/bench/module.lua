local mod = { prime = 1000003 }
function mod.times(a, b) return a * b % mod.prime end
function mod.power(base, e)
  if e == 0 then return 1 end
  if e % 2 == 1 then return mod.times(mod.power(base, e - 1), base) end
  local half = mod.power(base, e / 2)
  return mod.times(half, half)
end
local result = 1
for n = tonumber(io.read()), 1, -1 do result = mod.times(result, mod.power(3, n)) end
print(result)
