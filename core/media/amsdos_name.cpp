#include <algorithm>

#include "core/base/text.hpp"
#include "core/media/amsdos_disc.hpp"

namespace polybasic {
namespace {

bool fillNamePart(std::span<char> part, std::string_view text, bool wildcards) {
    constexpr std::string_view forbidden = " %(),./:;<=>[\\]_|\x7F";
    text = trimmed(text);
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char letter = text[index];
        if (index == part.size() || letter < ' ' || forbidden.find(letter) != std::string_view::npos) return false;
        if ((letter == '*' || letter == '?') && !wildcards) return false;
        if (letter == '*') {
            std::ranges::fill(part.subspan(index), '?');
            return index + 1 == text.size();
        }
        part[index] = letter;
    }
    return true;
}

}  // namespace

std::optional<AmsdosName> AmsdosName::parse(std::string_view text, u8 defaultUser, u8 defaultDrive, bool wildcards) {
    std::string plain(text);
    for (char& letter : plain) letter = toUpper(static_cast<char>(letter & 0x7F));
    std::string_view rest = plain;
    AmsdosName name{.user = defaultUser, .drive = defaultDrive};

    if (const std::size_t colon = rest.find(':'); colon != std::string_view::npos) {
        std::string_view place = trimmed(rest.substr(0, colon));
        rest.remove_prefix(colon + 1);
        if (!place.empty() && place.back() >= 'A' && place.back() <= 'P') {
            name.drive = low8(place.back() - 'A');
            place = trimmed(place.substr(0, place.size() - 1));
        }
        if (!place.empty()) {
            constexpr int lastUser = 15;
            const std::optional<long long> user = place.size() <= 2 ? parseInteger(place) : std::nullopt;
            if (!user || *user < 0 || *user > lastUser) return std::nullopt;
            name.user = low8(*user);
        }
    }
    const std::size_t dot = rest.find('.');
    name.dotted = dot != std::string_view::npos;
    const std::span<char> letters = name.letters;
    if (!fillNamePart(letters.first(stemLength), rest.substr(0, dot), wildcards)) return std::nullopt;
    if (name.dotted && !fillNamePart(letters.subspan(stemLength), rest.substr(dot + 1), wildcards)) return std::nullopt;
    if (letters[0] == ' ' && (name.dotted || !wildcards)) return std::nullopt;
    return name;
}

AmsdosName AmsdosName::withExtension(std::string_view extension) const {
    AmsdosName other = *this;
    other.letters.replace(stemLength, 3, extension);
    return other;
}

std::string AmsdosName::padded() const { return letters.substr(0, stemLength) + '.' + letters.substr(stemLength); }

std::string AmsdosName::compact() const {
    std::string text = user == 0 ? "" : std::to_string(user) + ':';
    text += trimmedRight(std::string_view(letters).substr(0, stemLength));
    if (hasExtension()) text += '.' + std::string(trimmedRight(std::string_view(letters).substr(stemLength)));
    return text;
}

}  // namespace polybasic
