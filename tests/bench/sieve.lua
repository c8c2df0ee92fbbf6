local total = 0
for _ = 1, tonumber(io.read()) * 255 do
  local crossed = {}
  for n = 1, 255 do crossed[n] = false end
  for n = 2, 255 do
    if not crossed[n] then
      total = (total + 1) % 256
      for multiple = n + n, 255, n do crossed[multiple] = true end
    end
  end
end
print(total)
