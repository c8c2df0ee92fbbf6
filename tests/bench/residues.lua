local seed, total = 1, 0
for _ = 1, tonumber(io.read()) do
  seed = seed * 48271 % 2147483647
  total = total + seed % 10 + seed % 97
  if seed % 1024 == 0 then total = total + 1000 end
end
print(string.format("%d %d", seed, total))
