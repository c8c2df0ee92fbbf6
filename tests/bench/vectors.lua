local function vector(x, y) return { x = x, y = y } end
local function add(a, b) return vector(a.x + b.x, a.y + b.y) end
local function scale(a, k) return vector(a.x * k, a.y * k) end
local position, speed = vector(1, 0), vector(0, 1)
for _ = 1, tonumber(io.read()) do
  speed = add(speed, scale(position, -0.01))
  position = add(position, scale(speed, 0.01))
end
local x = position.x * 1000
print(string.format("%d", x - math.fmod(x, 1)))
