#include "tests/differential/shrinker.hpp"

namespace polybasic::differential {
namespace {

class Shrinker {
public:
    Shrinker(Trial& trial, const Grammar& grammar, EnginePair& engines)
        : trial_(trial), grammar_(grammar), engines_(engines) {}

    /// Returns whether anything went.
    bool pass() {
        changed_ = false;
        // The first typed line clears the screen and starts the program.
        dropEach(trial_.typed, 1);
        dropEach(trial_.program, trial_.preamble);
        for (Trial::Line& line : trial_.program) simplify(line.text);
        for (Derivation& line : trial_.typed) simplify(line);
        return changed_;
    }

private:
    template <class Part>
    bool tryReplacing(Part& part, Part replacement) {
        std::swap(part, replacement);
        const bool differs = engines_.judge(trial_) == EnginePair::Verdict::Differ;
        if (!differs) std::swap(part, replacement);
        changed_ = changed_ || differs;
        return differs;
    }

    template <class Line>
    void dropEach(std::vector<Line>& lines, std::size_t kept) {
        for (std::size_t index = lines.size(); index-- > kept;) {
            std::vector<Line> fewer = lines;
            fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(index));
            tryReplacing(lines, std::move(fewer));
        }
    }

    void simplify(Derivation& node) {
        if (!node.rule.empty()) {
            std::vector<Derivation> candidates{grammar_.simplest(node.rule)};
            for (const Derivation& part : node.parts) {
                if (part.rule == node.rule) candidates.push_back(part);
            }
            for (Derivation& candidate : candidates) {
                if (candidate.spelled().size() < node.spelled().size() && tryReplacing(node, std::move(candidate)))
                    break;
            }
        }
        for (Derivation& part : node.parts) simplify(part);
    }

    Trial& trial_;
    const Grammar& grammar_;
    EnginePair& engines_;
    bool changed_ = false;
};

}  // namespace

void shrink(Trial& trial, const Grammar& grammar, EnginePair& engines) {
    Shrinker shrinker(trial, grammar, engines);
    while (shrinker.pass()) {
    }
    engines.judge(trial);
}

}  // namespace polybasic::differential
