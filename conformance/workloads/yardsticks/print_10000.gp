x = 7^11833; for (i = 0, 1999, print(x + i))
