local function sum(k) if k == 0 then return 0 end return k + sum(k - 1) end
local total = 0
for _ = 1, tonumber(io.read()) do total = total + sum(15000) end
print(total)
