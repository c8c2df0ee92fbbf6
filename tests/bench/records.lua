local function point(x, y) return { x = x, y = y } end
local function advance(p) return point(p.y, (p.x + p.y) % 1009) end
local p = point(1, 1)
for _ = 1, tonumber(io.read()) do p = advance(p) end
print(p.x .. " " .. p.y)
