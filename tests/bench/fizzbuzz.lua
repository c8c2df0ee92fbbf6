local function word(n)
  if n % 15 == 0 then return "FizzBuzz" end
  if n % 3 == 0 then return "Fizz" end
  if n % 5 == 0 then return "Buzz" end
  return n
end
for n = 1, tonumber(io.read()) do io.write(word(n), "\n") end
