local seed, words = 0, nil
for _ = 1, tonumber(io.read()) do
  for pass = 4, 1, -1 do
    words = {}
    for i = 1, 250 do
      seed = (seed * 37 + 11) % 256
      local word, j = "w" .. seed .. "-" .. pass, i
      while j > 1 and words[j - 1] > word do
        words[j] = words[j - 1]
        j = j - 1
      end
      words[j] = word
    end
  end
end
print(words[1] .. " " .. words[101] .. " " .. words[250])
