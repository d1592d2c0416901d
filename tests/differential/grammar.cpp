#include "tests/differential/grammar.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "machines/debug/assembler.hpp"
#include "machines/host/files.hpp"
#include "machines/limits.hpp"

namespace polybasic::differential {
namespace {

std::string assembled(std::string_view instructions, u16 address) {
    std::vector<std::string> numbers;
    for (const std::string_view instruction : split(instructions, '/')) {
        for (const u8 byte : assembleZ80(trimmed(instruction), low16(address + numbers.size())))
            numbers.push_back(std::to_string(byte));
    }
    return joined(numbers, ",");
}

std::size_t closingBrace(std::string_view pattern, std::size_t open) {
    int depth = 0;
    for (std::size_t index = open; index < pattern.size(); ++index) {
        depth += pattern[index] == '{' ? 1 : pattern[index] == '}' ? -1 : 0;
        if (depth == 0) return index;
    }
    refuse("a brace is not closed in '{}'", pattern);
}

int grammarNumber(std::string_view text) {
    const std::optional<long long> number = parseInteger(text);
    if (!number) refuse("'{}' in the grammar is no whole number", text);
    return static_cast<int>(*number);
}

}  // namespace

std::string Derivation::spelled() const {
    std::string all = text;
    for (const Derivation& part : parts) all += part.spelled();
    return codeAddress ? assembled(all, *codeAddress) : all;
}

std::vector<std::string> Trial::programLines() const {
    std::vector<std::string> lines;
    lines.reserve(program.size());
    for (const Line& line : program) lines.push_back(fmt::format("{} {}", line.number, line.text.spelled()));
    return lines;
}

std::vector<std::string> Trial::typedLines() const {
    std::vector<std::string> lines;
    lines.reserve(typed.size());
    for (const Derivation& line : typed) lines.push_back(line.spelled());
    return lines;
}

void Grammar::read(const std::string& path) {
    const Bytes file = readFile(path, limits::profileBytes);
    std::vector<std::string>* rule = nullptr;
    for (const std::string_view line : split(asText(file), '\n')) {
        if (line.empty() || line.starts_with("# ")) continue;
        if (line.starts_with('[') && line.ends_with(']')) {
            rule = &rules_[std::string(line.substr(1, line.size() - 2))];
        } else if (rule == nullptr) {
            readSetting(line, path);
        } else {
            for (const std::string_view alternative : split(line, '\t')) rule->emplace_back(alternative);
        }
    }
}

void Grammar::readSetting(std::string_view line, const std::string& path) {
    const std::vector<std::string_view> words = split(line, ' ');
    const auto number = [&](std::size_t index) { return grammarNumber(words.at(index)); };
    if (words[0] == "include") {
        read(path.substr(0, path.rfind('/') + 1) + std::string(words.at(1)));
    } else if (words[0] == "machine") {
        machine = words.at(1);
    } else if (words[0] == "lines") {
        firstLine_ = number(1);
        lineStep_ = number(2);
        lineCount_ = number(3);
    } else if (words[0] == "longest") {
        longestLine_ = number(1);
    } else if (words[0] == "seconds") {
        seconds = number(1);
    } else if (words[0] == "compare") {
        comparedMemory.push_back({std::string(words.at(1)), static_cast<u32>(number(2)), static_cast<u32>(number(3))});
    } else if (words[0] == "pace") {
        pace = Tolerance{std::stod(std::string(words.at(1))), std::stod(std::string(words.at(2)))};
    } else if (words[0] == "ignore-screen-text") {
        comparesText = false;
    } else {
        refuse("{}: unknown setting '{}'", path, line);
    }
}

const std::vector<std::string>& Grammar::alternatives(const std::string& rule) const {
    const auto found = rules_.find(rule);
    if (found == rules_.end() || found->second.empty()) refuse("the grammar has no rule [{}]", rule);
    return found->second;
}

Derivation Grammar::expand(std::string_view pattern, Context& context, int depth) const {
    Derivation whole;
    for (std::size_t open = pattern.find('{'); open != std::string_view::npos; open = pattern.find('{')) {
        const std::size_t close = closingBrace(pattern, open);
        whole.parts.push_back({.text = std::string(pattern.substr(0, open))});
        whole.parts.push_back(derive(std::string(pattern.substr(open + 1, close - open - 1)), context, depth));
        pattern.remove_prefix(close + 1);
    }
    whole.parts.push_back({.text = std::string(pattern)});
    return whole;
}

std::string Grammar::numberIn(const std::string& range, Context& context) {
    const std::size_t dots = range.find(".."), slash = range.find('/');
    const int lowest = grammarNumber(range.substr(0, dots));
    const int highest = grammarNumber(range.substr(dots + 2, slash - dots - 2));
    const int step = slash == std::string::npos ? 1 : grammarNumber(range.substr(slash + 1));
    if (highest < lowest || step < 1) refuse("the range {} is empty", range);
    const int number = lowest + step * context.between(0, (highest - lowest) / step);
    return range.starts_with("0x") ? fmt::format("{:X}", number) : std::to_string(number);
}

Derivation Grammar::derive(const std::string& rule, Context& context, int depth) const {
    if (rule.starts_with("z80 ")) {
        const std::size_t colon = rule.find(':');
        Derivation code = expand(std::string_view(rule).substr(colon + 1), context, depth);
        code.codeAddress = low16(grammarNumber(rule.substr(4, colon - 4)));
        return code;
    }
    if (const std::size_t equals = rule.find('='); equals != std::string::npos) {
        // As plain text, so that shrinking cannot make its uses differ.
        if (equals == 0) return {.text = context.named.try_emplace(rule.substr(1), "0").first->second};
        return {.text = context.named[rule.substr(0, equals)] =
                    derive(rule.substr(equals + 1), context, depth).spelled()};
    }
    if (rule == "later")
        return {.text = std::to_string(
                    firstLine_ + lineStep_ * context.between(std::min(context.line + 1, lineCount_), lineCount_))};
    if (rule.find("..") != std::string::npos) return {.rule = rule, .text = numberIn(rule, context)};
    // The deeper it is, the likelier the first alternative, which leads to an end.
    const std::vector<std::string>& choices = alternatives(rule);
    const bool settles = context.between(2, 9) <= depth - 1;
    Derivation chosen =
        expand(choices[settles ? 0 : context.between(0, static_cast<int>(choices.size()) - 1)], context, depth + 1);
    chosen.rule = rule;
    return chosen;
}

Derivation Grammar::simplest(const std::string& rule) const {
    Context context{.line = lineCount_, .simplest = true};
    return derive(rule, context, 0);
}

Derivation Grammar::fittingLine(std::string_view pattern, Context& context) const {
    for (int attempt = 0; attempt < 1000; ++attempt) {
        Derivation line = expand(pattern, context, 0);
        if (line.spelled().size() <= longestLine_) return line;
    }
    refuse("'{}' gives no line of at most {} characters", pattern, longestLine_);
}

Trial Grammar::generate(u64 seed) const {
    Context context{std::mt19937_64(seed)};
    Trial trial;
    const auto addNumbered = [&](const std::string& rule) {
        for (const std::string& pattern : alternatives(rule)) {
            trial.program.push_back(
                {std::stoi(pattern), fittingLine(std::string_view(pattern).substr(pattern.find(' ') + 1), context)});
        }
    };
    addNumbered("before");
    trial.preamble = trial.program.size();
    for (; context.line < lineCount_; ++context.line)
        trial.program.push_back({firstLine_ + lineStep_ * context.line, fittingLine("{line}", context)});
    addNumbered("after");
    for (const std::string& pattern : alternatives("typed")) {
        context.line = 0;
        trial.typed.push_back(fittingLine(pattern, context));
    }
    return trial;
}

}  // namespace polybasic::differential
