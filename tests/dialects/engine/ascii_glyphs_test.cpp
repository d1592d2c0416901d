#include <gtest/gtest.h>

#include <set>

#include "dialects/engine/glyphs.hpp"

namespace polybasic {

TEST(Glyphs, PrintableCharactersCanBeToldApart) {
    for (const char* sheet : {"engine/ascii.glyphs", "engine/thin.glyphs", "lm80c/firmware/narrow.glyphs"}) {
        Font font{};
        drawGlyphs(font, sheet);
        std::set<Bytes> shapes;
        for (std::size_t code = ' '; code <= '~'; ++code) shapes.emplace(&font[code * 8], &font[code * 8 + 8]);
        EXPECT_EQ(shapes.size(), 95) << sheet;
    }
}

}  // namespace polybasic
