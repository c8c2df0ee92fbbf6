local ahead, behind, score = "north", "south", 0
for _ = 1, tonumber(io.read()) do
  ahead, behind = behind, ahead
  if ahead == "north" then score = score + 1 end
  if ahead ~= behind then score = score + 2 end
end
print(score)
