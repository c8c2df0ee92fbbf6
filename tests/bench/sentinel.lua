local pile, ones = {}, 0
for n = tonumber(io.read()), 1, -1 do
  local top, k = 1, n
  pile[1] = "son"
  while k > 0 do
    local b = k % 2
    top = top + 1; pile[top] = b
    k = (k - b) / 2
  end
  while pile[top] ~= "son" do ones = ones + pile[top]; top = top - 1 end
end
print(string.format("%d", ones))
