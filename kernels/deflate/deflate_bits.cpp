#include "kernels/deflate/deflate_bits.h"

#include <algorithm>
#include <cstring>

// These loops are scalar, but are built for each target all the same: the newer ones have shifts
// by a variable count that take a third of the work.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/deflate/deflate_bits.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

// At most 27 bits.
HWY_INLINE void put_token(DeflateToken token, const SymbolCodes& codes, BitWriter& out) {
  const SymbolCode& code = codes[symbol_of(token)];
  out.put(code.bits | (token >> 16U) << code.length, code.length_with_extra);
}

HWY_INLINE void write_token(DeflateToken token, const SymbolCodes& codes, BitWriter& out) {
  put_token(token, codes, out);
  out.flush();
}

HWY_INLINE void write_run(CellRun run, const SymbolCodes& codes, BitWriter& out) {
  tokens_of_copy(run.end - run.first, 1,
                 [&](DeflateToken token) { write_token(token, codes, out); });
}

// Four codes are joined before they meet the writer, whose chain of shifts is the bottleneck.
HWY_INLINE void write_literals(const std::uint8_t* bytes, const std::uint8_t* end,
                               const SymbolCodes& codes, BitWriter& out) {
  for (; end - bytes >= 4; bytes += 4) {
    std::uint64_t bits = 0;
    unsigned length = 0;
#pragma GCC unroll 4
    for (int i = 0; i < 4; ++i) {
      bits |= std::uint64_t{codes[bytes[i]].bits} << length;
      length += codes[bytes[i]].length;
    }
    out.write(bits, length);
  }
  for (; bytes < end; ++bytes) put_token(*bytes, codes, out);
  out.flush();
}

HWY_INLINE void write_stored(const std::uint8_t* bytes, const std::uint8_t* end, BitWriter& out) {
  while (bytes < end) {
    const auto size = static_cast<std::uint32_t>(std::min<std::ptrdiff_t>(end - bytes, 0xffff));
    out.put(kStoredBlock, 3);
    std::uint8_t* const header = out.align();
    const std::uint32_t sizes = size | ~size << 16U;
    std::memcpy(header, &sizes, sizeof sizes);
    std::memcpy(header + sizeof sizes, bytes, size);
    out = BitWriter(header + sizeof sizes + size);
    bytes += size;
  }
}

}  // namespace

// Each works on a copy of the writer, which can then stay in registers.

void write_tokens(std::span<const DeflateToken> tokens, const SymbolCodes& codes,
                  BitWriter& writer) {
  BitWriter out = writer;
  std::size_t i = 0;
  for (; i + 2 <= tokens.size(); i += 2) {
    put_token(tokens[i], codes, out);
    write_token(tokens[i + 1], codes, out);
  }
  if (i < tokens.size()) put_token(tokens[i], codes, out);
  write_token(kEndOfBlock, codes, out);
  writer = out;
}

void write_coded_gaps(const BytePlane& plane, const SymbolCodes& codes, BitWriter& writer) {
  BitWriter out = writer;
  std::size_t at = 0;
  for (const CellRun run : plane.runs) {
    write_literals(plane.bytes + at, plane.bytes + run.first, codes, out);
    write_run(run, codes, out);
    at = run.end;
  }
  write_literals(plane.bytes + at, plane.bytes + plane.size, codes, out);
  write_token(kEndOfBlock, codes, out);
  writer = out;
}

void write_stored_gaps(const BytePlane& plane, const SymbolCodes& fixed_codes, BitWriter& writer) {
  BitWriter out = writer;
  std::size_t at = 0;
  for (const CellRun run : plane.runs) {
    write_stored(plane.bytes + at, plane.bytes + run.first, out);
    out.put(kFixedBlock, 3);
    write_run(run, fixed_codes, out);
    write_token(kEndOfBlock, fixed_codes, out);
    at = run.end;
  }
  write_stored(plane.bytes + at, plane.bytes + plane.size, out);
  writer = out;
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(write_tokens);
HWY_EXPORT(write_coded_gaps);
HWY_EXPORT(write_stored_gaps);

void write_tokens(std::span<const DeflateToken> tokens, const SymbolCodes& codes, BitWriter& out) {
  HWY_DYNAMIC_DISPATCH(write_tokens)(tokens, codes, out);
}
void write_coded_gaps(const BytePlane& plane, const SymbolCodes& codes, BitWriter& out) {
  HWY_DYNAMIC_DISPATCH(write_coded_gaps)(plane, codes, out);
}
void write_stored_gaps(const BytePlane& plane, const SymbolCodes& fixed_codes, BitWriter& out) {
  HWY_DYNAMIC_DISPATCH(write_stored_gaps)(plane, fixed_codes, out);
}

}  // namespace cutatlas
#endif
