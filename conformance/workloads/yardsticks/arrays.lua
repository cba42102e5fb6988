local n, s, c = 600000, {}, 0
-- A table with gaps would be a hash table, and much slower.
for i = 1, n do s[i] = 0 end
for i = 2, n do
  if s[i] == 0 then
    c = c + 1
    for j = i * i, n, i do s[j] = 1 end
  end
end
print(c)
