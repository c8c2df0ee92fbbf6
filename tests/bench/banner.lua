local salute, name, line, previous, matches = "Hello", "world", "", "", 0
for _ = 1, tonumber(io.read()) do
  line = salute .. ", "
  line = line .. name
  line = line .. "!"
  if line == previous then matches = matches + 1 end
  previous = line
end
print(line .. " " .. matches)
