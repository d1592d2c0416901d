#include "dialects/locomotive/keywords.hpp"

#include <gtest/gtest.h>

#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {

TEST(LocomotiveKeywords, EachSpellingIsReadAsItsKeywordInTheVersionsThatHaveIt) {
    for (const Version version : {Version::Basic10, Version::Basic11}) {
        for (const Keyword& keyword : keywordTable()) {
            const Bytes tokens = tokeniseLine(keyword.spelling, version).tokens;
            // ELSE and the apostrophe are stored after a colon.
            const Item item = firstItem(ByteView(tokens).subspan(tokens.at(0) == token::Colon ? 1 : 0));
            EXPECT_EQ(item.token == keyword.token, existsIn(keyword, version)) << keyword.spelling;
        }
    }
}

TEST(LocomotiveKeywords, SomeMayBeTypedWithBlanksInside) {
    const auto tokens = [](std::string_view line) { return tokeniseLine(line, Version::Basic11).tokens; };
    EXPECT_EQ(tokens("go  to 10:GO SUB 20"), tokens("GOTO 10:GOSUB 20"));
    EXPECT_EQ(tokens("on error go to 0"), Bytes{token::OnErrorGoto0});
    EXPECT_EQ(tokens("1>  =2< >3< =4"), tokens("1>=2<>3<=4"));
}

}  // namespace polybasic::locomotive
