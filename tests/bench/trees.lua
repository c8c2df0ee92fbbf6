local function build(depth)
  if depth == 0 then return nil end
  return { left = build(depth - 1), right = build(depth - 1) }
end
local function count(tree)
  if tree == nil then return 0 end
  return 1 + count(tree.left) + count(tree.right)
end
local total = 0
for _ = 1, tonumber(io.read()) do total = total + count(build(14)) end
print(total)
