local function after(light)
  if light == "kırmızı" then return "yeşil" end
  if light == "yeşil" then return "sarı" end
  return "kırmızı"
end
local light, passed = "kırmızı", 0
for n = tonumber(io.read()), 1, -1 do
  if n % 7 ~= 0 then light = after(light) end
  if light == "yeşil" then passed = passed + 1 end
end
print(passed .. " " .. light)
