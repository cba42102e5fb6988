local best, at = 0, 0
for n = 1, 11999 do
  local x, c = n, 0
  while x > 1 do
    if x % 2 ~= 0 then x = 3 * x + 1 else x = x // 2 end
    c = c + 1
  end
  if c > best then best, at = c, n end
end
print(at)
print(best)
