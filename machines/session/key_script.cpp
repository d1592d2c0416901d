#include "machines/session/key_script.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "machines/files/characters.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

KeyScript::Row readScriptRow(std::string_view line) {
    using Action = KeyScript::Row::Action;
    // In the order of Action.
    static const std::vector<std::string> words{"wait", "until", "type", "press", "down", "up", "screenshot", "stop"};
    constexpr std::array needs{"SECONDS", "a TEXT", "a TEXT", "a KEY", "a KEY", "a KEY", "a FILE"};
    const std::string word = lowerCased(line.substr(0, line.find(' ')));
    const auto index = static_cast<std::size_t>(std::ranges::find(words, word) - words.begin());
    if (index == words.size()) refuse("'{}' is not a row of a key script; there are {}", word, joined(words, ", "));

    const auto action = static_cast<Action>(index);
    std::string_view text = line.substr(std::min(word.size() + 1, line.size()));
    if (action != Action::Type && action != Action::Until) text = text.substr(0, line.find(" # ") - word.size() - 1);
    if (action != Action::Type) text = trimmed(text);
    if (action == Action::Stop && !text.empty() && !text.starts_with('#')) refuse("'stop' takes nothing after it");
    if (action != Action::Stop && text.empty()) refuse("'{}' needs {}", word, needs.at(index));
    if (action == Action::Wait) scriptSeconds(text);
    return {action, std::string(text)};
}

}  // namespace

double scriptSeconds(std::string_view text) {
    double digits = 0;
    double scale = 1;
    const std::size_t point = text.find('.');
    bool valid = !text.empty() && text != ".";
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (at == point) continue;
        valid = valid && isDigit(text[at]);
        digits = digits * 10 + (text[at] - '0');
        if (at > point) scale *= 10;
    }
    if (valid && digits / scale <= limits::keyScriptSeconds) return digits / scale;
    refuse("expected 0 to {} seconds, such as 0.5, not '{}'", limits::keyScriptSeconds, text);
}

KeyScript KeyScript::parse(ByteView file, std::string fileName) {
    if (file.size() > limits::keyScriptBytes)
        refuse("{} is too large: the limit for a key script is {} bytes", fileName, limits::keyScriptBytes);
    if (!looksLikeText(file)) refuse("{} is not a key script: it is not text", fileName);
    KeyScript script{std::move(fileName)};
    int number = 0;
    for (std::u32string& wide : decodeLines(file)) {
        ++number;
        std::ranges::replace_if(wide, isBlankCharacter, U' ');
        const std::string line = toUtf8(wide.erase(0, wide.find_first_not_of(U' ')));
        if (line.empty() || line.starts_with('#')) continue;
        script.rows.push_back(naming(fmt::format("{}:{}", script.name, number), [&] { return readScriptRow(line); }));
        script.rows.back().number = number;
    }
    return script;
}

std::vector<std::string> KeyScript::screenshotPaths() const {
    std::vector<std::string> paths;
    for (const Row& row : rows) {
        if (row.action == Row::Action::Screenshot) paths.push_back(row.text);
    }
    return paths;
}

}  // namespace polybasic
