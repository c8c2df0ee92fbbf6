local found, latest = 0, ""
for _ = 1, tonumber(io.read()) do
  for pass = 20, 1, -1 do
    for n = 255, 1, -1 do
      local forward, backward, rest = "", "", n
      while rest > 0 do
        local bit = rest % 2
        if bit == 1 then forward = "1" .. forward else forward = "0" .. forward end
        backward = backward .. bit
        rest = math.floor(rest / 2)
      end
      if forward == backward then
        found = (found + 1) % 256
        latest = latest .. "." .. forward
      end
    end
    if pass > 1 then latest = "" end
  end
end
print(found .. latest)
