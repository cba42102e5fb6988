local a = {}
local function swap(i, j)
  local t = a[i]
  a[i] = a[j]
  a[j] = t
end
local function count(k)
  if k == 9 then return 1 end
  local n = 0
  for i = k, 8 do
    swap(k, i)
    if a[k] ~= k then n = n + count(k + 1) end
    swap(k, i)
  end
  return n
end
for i = 0, 8 do a[i] = i end
print(count(0))
