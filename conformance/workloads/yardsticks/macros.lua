local function gcd(a, b)
  if b == 0 then return a end
  return gcd(b, a % b)
end
local total = 0
for i = 1, 100000 do total = total + gcd(i, 360360) end
print(total)
