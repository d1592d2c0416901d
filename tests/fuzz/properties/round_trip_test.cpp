#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "core/base/archive.hpp"
#include "core/base/text.hpp"
#include "core/media/image.hpp"
#include "dialects/numbers/float32_text.hpp"
#include "machines/files/plain_text.hpp"

namespace polybasic {
namespace {

/// With a fixed seed, so that a run can be repeated.
template <class Property>
bool holds(Property property) {
    const rc::detail::TestResult result =
        rc::detail::checkTestable(property, rc::detail::TestMetadata{}, rc::detail::TestParams{.seed = 1});
    if (!result.template is<rc::detail::SuccessResult>()) rc::detail::printResultMessage(result, std::cout);
    return result.template is<rc::detail::SuccessResult>();
}

}  // namespace

TEST(Properties, AnImageReadsAsTheBytesThatWereWrittenToIt) {
    EXPECT_TRUE(holds([](const std::vector<std::pair<u16, Bytes>>& writes) {
        Bytes plain(3000);
        Image image(plain.size());
        for (const auto& [place, bytes] : writes) {
            const std::size_t offset = place % 3100;
            image.write(offset, bytes);
            for (std::size_t index = 0; index < bytes.size() && offset + index < plain.size(); ++index)
                plain[offset + index] = bytes[index];
        }
        RC_ASSERT(image == Image(plain));
    }));
}

TEST(Properties, AnArchiveGivesBackWhatWasSaved) {
    EXPECT_TRUE(holds([](std::vector<std::string> texts, i64 number) {
        Archive saving;
        saving(texts, number);
        std::vector<std::string> loadedTexts;
        i64 loadedNumber = 0;
        Archive{ByteView(saving.saved())}(loadedTexts, loadedNumber);
        RC_ASSERT(loadedTexts == texts && loadedNumber == number);
    }));
}

TEST(Properties, AnyBytesDecodeToLinesThatAreSafeOnceCleaned) {
    EXPECT_TRUE(holds([](const Bytes& file) {
        for (const std::u32string& line : decodeLines(file)) {
            RC_ASSERT(fromUtf8(toUtf8(line)) == line);
            RC_ASSERT(withoutControls(toUtf8(line)).find('\x1B') == std::string::npos);
        }
    }));
}

TEST(Properties, WholeNumbersOfSixDigitsPrintAsTheyAreRead) {
    EXPECT_TRUE(holds([](unsigned any) {
        const std::string digits = std::to_string(any % 1'000'000);
        RC_ASSERT(float32::format(float32::read(asBytes(digits)).value) == " " + digits);
    }));
}

}  // namespace polybasic
