local function move(n, from, to, via)
  if n == 0 then return 0 end
  return move(n - 1, from, via, to) + (to == "right" and 1 or 0) + move(n - 1, via, to, from)
end
print(move(tonumber(io.read()), "left", "right", "middle"))
