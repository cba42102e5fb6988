default(realprecision, 1000010);
print("3.", 4 * floor(Pi / 4 * 10^1000000) - 3 * 10^1000000);
