#include "machines/files/rich_text.hpp"

#include <algorithm>
#include <charconv>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

class RichTextReader {
public:
    explicit RichTextReader(std::string_view source) : rest_(source) {}

    std::u32string read() {
        while (!rest_.empty()) {
            const char code = take();
            if (code == '{') {
                if (groups_.size() > limits::richTextDepth)
                    refuse("this RTF document nests deeper than {} groups", limits::richTextDepth);
                groups_.push_back(groups_.back());
            } else if (code == '}') {
                if (groups_.size() <= 2) break;
                groups_.pop_back();
            } else if (code == '\\' && !rest_.empty()) {
                isLetter(rest_.front()) ? readControlWord() : readControlSymbol();
            } else if (code != '\r' && code != '\n' && code != '\0') {
                add(fromWindows1252(low8(code)));
            }
        }
        return std::move(text_);
    }

private:
    struct Group {
        bool hidden = false;
        /// How many characters follow each Unicode one, for readers that know no Unicode.
        int standIns = 1;
    };

    char take() {
        const char code = rest_.front();
        rest_.remove_prefix(1);
        return code;
    }

    void add(char32_t character) {
        if (standInsLeft_ > 0) {
            --standInsLeft_;
        } else if (!groups_.back().hidden) {
            text_ += character;
        }
    }

    void readControlSymbol() {
        switch (const char symbol = take()) {
        case '*': groups_.back().hidden = true; break;
        case '~': add(U' '); break;
        case '_': add(U'-'); break;
        case '\r':
        case '\n': add(U'\n'); break;
        case '\\':
        case '{':
        case '}': add(low8(symbol)); break;
        case '\'':
            if (rest_.size() < 2 || hexDigitValue(rest_[0]) < 0 || hexDigitValue(rest_[1]) < 0) break;
            add(fromWindows1252(low8(hexDigitValue(rest_[0]) * 16 + hexDigitValue(rest_[1]))));
            rest_.remove_prefix(2);
            break;
        default: break;
        }
    }

    void readControlWord() {
        static constexpr std::pair<std::string_view, char32_t> characters[] = {
            {"par", U'\n'},   {"line", U'\n'},     {"row", U'\n'},      {"page", U'\n'},  {"tab", U'\t'},
            {"cell", U' '},   {"emspace", U' '},   {"enspace", U' '},   {"lquote", U'‘'}, {"rquote", U'’'},
            {"bullet", U'•'}, {"ldblquote", U'“'}, {"rdblquote", U'”'}, {"endash", U'–'}, {"emdash", U'—'}};
        static constexpr std::string_view notText[] = {"fonttbl", "colortbl", "stylesheet", "info",     "pict",
                                                       "header",  "footer",   "footnote",   "listtable"};
        std::string name;
        while (!rest_.empty() && isLetter(rest_.front())) name += take();
        int number = 0;
        rest_.remove_prefix(std::from_chars(rest_.data(), rest_.data() + rest_.size(), number).ptr - rest_.data());
        if (rest_.starts_with(' ')) take();

        for (const auto& [word, character] : characters) {
            if (word == name) add(character);
        }
        if (std::ranges::count(notText, name) > 0) groups_.back().hidden = true;
        if (name == "uc") groups_.back().standIns = number;
        if (name == "bin") rest_.remove_prefix(std::min<std::size_t>(std::max(number, 0), rest_.size()));
        if (name == "u") {
            standInsLeft_ = 0;
            if (!groups_.back().hidden) appendUtf16(text_, low16(number));
            standInsLeft_ = groups_.back().standIns;
        }
    }

    std::string_view rest_;
    std::vector<Group> groups_{1};
    std::u32string text_;
    int standInsLeft_ = 0;
};

}  // namespace

bool isRichText(ByteView file) { return asText(file).starts_with("{\\rtf"); }

std::u32string textOfRichText(ByteView file) { return RichTextReader(asText(file)).read(); }

}  // namespace polybasic
