#include "io/system/decode.h"

#include <gmock/gmock.h>

#include "engine/base/error.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Decode, TakesUnicodeWithOrWithoutAMark) {
  for (const std::string& bytes :
       {"a=Я\n"s,
        "\xEF\xBB\xBF"
        "a=Я\n"s,
        "\xEF\xBB\xBF\xEF\xBB\xBF"
        "a=Я\n"s,
        "\xFF\xFE"
        "a\0=\0\x2F\x04\n\0"s,
        "\xFE\xFF\0a\0=\x04\x2F\0\n"s, "a\0=\0\x2F\x04\n\0"s, "\0a\0=\x04\x2F\0\n"s,
        "\xFF\xFE\0\0a\0\0\0=\0\0\0\x2F\x04\0\0\n\0\0\0"s, "a\0\0\0=\0\0\0\x2F\x04\0\0\n\0\0\0"s}) {
    const DecodedText decoded = decode_text(bytes, "file");
    EXPECT_EQ(decoded.text, "a=Я\n") << decoded.encoding;
    EXPECT_FALSE(decoded.guessed);
  }
}

TEST(Decode, TellsTheTwoCodePagesApartOnAWord) {
  const std::pair<const char*, const char*> cases[] = {{"S, \xEC\xEC/\xEE\xE1", "S, мм/об"},
                                                       {"12\xD5"
                                                        "18\xCD"
                                                        "10\xD2 \xF1\xF2\xE0\xEB\xFC",
                                                        "12Х18Н10Т сталь"},
                                                       {"Gr\xF6\xDF"
                                                        "e",
                                                        "Größe"},
                                                       {"Ra (\xB5m), 20 \xB0"
                                                        "C",
                                                        "Ra (µm), 20 °C"},
                                                       {"\xD8 8 mm, 5 \x80", "Ø 8 mm, 5 €"},
                                                       {"12\xD5"
                                                        "18\xCD"
                                                        "10\xD2",
                                                        "12Х18Н10Т"},
                                                       {"steel;40\xD5;8", "steel;40Х;8"}};
  for (const auto& [bytes, text] : cases) {
    const DecodedText decoded = decode_text(bytes, "file");
    EXPECT_EQ(decoded.text, text);
    EXPECT_TRUE(decoded.guessed);
  }
}

TEST(Decode, AStrayByteDoesNotGarbleTheRest) {
  EXPECT_THAT([] { std::ignore = decode_text("Café\n\xE9", "file"); },
              ThrowsMessage<InputError>(HasSubstr("file:2: these bytes are not UTF-8")));
}

TEST(Decode, AStatedEncodingWins) {
  EXPECT_EQ(decode_text("\xEC\xEC", "file", "windows-1252").text, "ìì");
  EXPECT_THROW(std::ignore = decode_text("a", "file", "no-such-page"), InputError);
}

TEST(Decode, NamesTheLineOfBadBytes) {
  for (const char* bad : {"\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82", "\x80"}) {
    EXPECT_THAT([&] { std::ignore = decode_text("\xEF\xBB\xBFx\ny"s + bad, "file"); },
                ThrowsMessage<InputError>(HasSubstr("file:2:")));
  }
  EXPECT_THAT([] { std::ignore = decode_text("Ё\nca\xE9", "file"); },
              ThrowsMessage<InputError>(HasSubstr("file:2: these bytes are not UTF-8")));
  EXPECT_THAT([] { std::ignore = decode_text("\x89HDF\r\n\x1A\n\0\0\0\0\0\b\b\0"s, "file"); },
              ThrowsMessage<InputError>(HasSubstr("not a text file")));
}

TEST(ReadBytes, RefusesFoldersAndEndlessFiles) {
  EXPECT_THAT([] { std::ignore = read_bytes(CUTATLAS_SOURCE_DIR, 10, "job"); },
              ThrowsMessage<InputError>(HasSubstr("is a folder")));
  EXPECT_THAT([] { std::ignore = read_bytes("/dev/zero", 1U << 20U, "job"); },
              ThrowsMessage<InputError>(HasSubstr("1 MiB")));
}

TEST(Letters, KnowRussianAndNoBreakSpaces) {
  EXPECT_EQ(lower_case("Ab ЁЖ ПОДАЧА Я µ"), "ab ёж подача я µ");
  EXPECT_EQ(trim_spaces(" \u00A0 a b\t\u202F\r\n"), "a b");
  EXPECT_EQ(replace_all("aXXbX", "X", "XY"), "aXYXYbXY");
}

}  // namespace
}  // namespace cutatlas
