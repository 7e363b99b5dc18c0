"""plain_write PATH BYTES BLOCK: writes one block of random bytes over and over, and syncs."""
import os
import sys

if __name__ == "__main__":
    size = int(sys.argv[2])
    block = memoryview(os.urandom(int(sys.argv[3])))
    with open(sys.argv[1], "wb", buffering=0) as file:
        while size > 0:
            size -= file.write(block[:size])
        os.fsync(file.fileno())
