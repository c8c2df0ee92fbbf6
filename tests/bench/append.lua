for row = 1, tonumber(io.read()) do
  local width, line = row % 64, ""
  for _ = 0, width do line = line .. "*" end
  if width == 63 then print(line) end
end
