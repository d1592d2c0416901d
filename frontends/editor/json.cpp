#include "frontends/editor/json.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic::editor {
namespace {

/// Copying and printing a value recurse.
bool isNestedTooDeeply(std::string_view text) {
    constexpr int deepest = 100;
    int depth = 0;
    bool quoted = false;
    for (std::size_t at = 0; at < text.size() && depth <= deepest; ++at) {
        const char sign = text[at];
        if (sign == '\\') ++at;
        if (sign == '"') quoted = !quoted;
        if (!quoted && (sign == '[' || sign == '{')) ++depth;
        if (!quoted && (sign == ']' || sign == '}')) --depth;
    }
    return depth > deepest;
}

/// Editors send what their buffers hold: malformed UTF-8, or half a surrogate pair. To drop such a change would leave
/// our text behind theirs for good.
std::string withWholeCharacters(std::string_view text) {
    std::string whole = Json::parse(textOf(std::string(text))).get<std::string>();
    constexpr std::size_t escapeLength = 6;
    const auto isSurrogate = [&](std::size_t at, int firstDigit) {
        if (at + escapeLength > whole.size() || lowerCased(whole.substr(at, 3)) != "\\ud") return false;
        return hexDigitValue(whole[at + 3]) >= firstDigit && hexDigitValue(whole[at + 3]) < firstDigit + 4;
    };
    constexpr int high = 0x8, low = 0xC;
    for (std::size_t at = whole.find('\\'); at != std::string::npos; at = whole.find('\\', at + 2)) {
        if (isSurrogate(at, high) && isSurrogate(at + escapeLength, low)) {
            at += escapeLength;
        } else if (isSurrogate(at, high) || isSurrogate(at, low)) {
            whole.replace(at, escapeLength, "\\ufffd");
        }
    }
    return whole;
}

[[noreturn]] void refuseMember(std::string_view name, std::string_view kind) {
    throw BadArgument(fmt::format("'{}' has to be {}", name, kind));
}

}  // namespace

Json parseMessage(std::string_view text) {
    if (isNestedTooDeeply(text)) return Json::value_t::discarded;
    Json message = Json::parse(text, nullptr, false);
    if (message.is_discarded()) message = Json::parse(withWholeCharacters(text), nullptr, false);
    return message;
}

std::string textOf(const Json& message) { return message.dump(-1, ' ', false, Json::error_handler_t::replace); }

const Json& member(const Json& object, std::string_view name) {
    static const Json absent;
    const auto found = object.find(std::string(name));
    return found != object.end() ? *found : absent;
}

bool flagIn(const Json& object, std::string_view name) { return member(object, name) == true; }

std::string textIn(const Json& object, std::string_view name) {
    const Json& value = member(object, name);
    if (!value.is_string()) refuseMember(name, "a string");
    return value.get<std::string>();
}

std::string textIn(const Json& object, std::string_view name, std::string_view fallback) {
    return member(object, name).is_null() ? std::string(fallback) : textIn(object, name);
}

int integerIn(const Json& object, std::string_view name) {
    // With room to add to it.
    constexpr double largest = 1 << 30;
    const Json& value = member(object, name);
    if (!value.is_number()) refuseMember(name, "a number");
    return static_cast<int>(std::clamp(value.get<double>(), -largest, largest));
}

int integerIn(const Json& object, std::string_view name, int fallback) {
    return member(object, name).is_null() ? fallback : integerIn(object, name);
}

const Json::array_t& listIn(const Json& object, std::string_view name) {
    static const Json::array_t none;
    const Json& value = member(object, name);
    if (value.is_null()) return none;
    if (!value.is_array()) refuseMember(name, "an array");
    return value.get_ref<const Json::array_t&>();
}

std::string pathOfUri(std::string_view uri) {
    constexpr std::string_view scheme = "file://";
    std::string path;
    if (!uri.starts_with(scheme)) return path;
    for (std::size_t at = uri.find('/', scheme.size()); at < uri.size(); ++at) {
        const bool isEscape =
            uri[at] == '%' && at + 2 < uri.size() && hexDigitValue(uri[at + 1]) >= 0 && hexDigitValue(uri[at + 2]) >= 0;
        path += isEscape ? static_cast<char>(16 * hexDigitValue(uri[at + 1]) + hexDigitValue(uri[at + 2])) : uri[at];
        if (isEscape) at += 2;
    }
    return path;
}

std::size_t utf16Length(std::u32string_view text) {
    return text.size() + std::ranges::count_if(text, [](char32_t character) { return character > 0xFFFF; });
}

}  // namespace polybasic::editor
