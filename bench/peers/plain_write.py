"""plain_write PATH BYTES: writes one block of random bytes over and over, and syncs the file."""
import os
import sys

if __name__ == "__main__":
    size = int(sys.argv[2])
    block = memoryview(os.urandom(1 << 20))
    with open(sys.argv[1], "wb", buffering=0) as file:
        while size > 0:
            size -= file.write(block[:size])
        os.fsync(file.fileno())
