"""time_flint.py MODULUS SIZE: the least time, in seconds, of FLINT's product of two random square nmod_mat."""
import random
import sys
import time

import flint

modulus, size = map(int, sys.argv[1:])
left, right = (flint.nmod_mat(size, size, [random.randrange(modulus) for _ in range(size**2)], modulus) for _ in "lr")
times = []
while len(times) < 3 or sum(times) < 0.3:
    before = time.perf_counter()
    left * right
    times.append(time.perf_counter() - before)
print(min(times))
