local total, greatest, line = 0, "", ""
for n = 1, tonumber(io.read()) do
  local digits = n .. "7"
  local label = "item-" .. digits .. "."
  if label > greatest then greatest = label end
  total = total + tonumber(digits)
  line = line .. "ab"
  if n % 16 == 0 then line = "" end
  if line == "ababab" then total = total + 1 end
end
print(string.format("%s %d %s", greatest, total, line))
