"""Writes a finished table again with pandas, and prints the seconds that the writing alone took."""
import sys
import time

import pandas

table = pandas.read_csv(sys.argv[1], float_precision="round_trip", low_memory=False)
start = time.perf_counter()
table.to_csv(sys.argv[2], index=False)
print(time.perf_counter() - start)
