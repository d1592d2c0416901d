#pragma once

#include <array>
#include <functional>

#include "dialects/basic/porting/term.hpp"

namespace polybasic::porting {

struct Source;
struct Target;

/// What takes memory in a program.
struct Footprint {
    double programBytes = 0;
    /// Variables, and the elements of arrays whose bounds are known. An integer element counts as a quarter.
    double numbers = 0;
    double strings = 0;
    double stringArrays = 0;
};

/// What rules may ask about the whole program.
struct Survey {
    [[nodiscard]] bool uses(std::string_view word) const { return words.contains(std::string(word)); }
    [[nodiscard]] bool usesAny(std::initializer_list<std::string_view> wanted) const;

    const Source& source;
    const Target& target;
    /// The id of the target's Language, for what differs between its versions.
    std::string_view targetVersion;
    /// How much RAM the target's CPU sees.
    double ramSize = 0;
    /// Of a first draft of the port, for a target that has to share out its memory.
    Footprint draft;
    /// The source's keywords, and once it has been read, the neutral words and added variables too.
    std::set<std::string> words;
    std::set<double> numbers;
    /// The colours that are drawn with, if the text tells them all.
    std::optional<std::set<int>> colours;
    double longestString = 0;
    /// Of those that may be put in a variable.
    double longestConstant = 0;
    double allStrings = 0;
};

/// One use of a rule. Arguments count from 1, as in its text.
struct Use {
    [[nodiscard]] const Term& operator[](std::size_t number) const { return arguments.at(number - 1); }
    [[nodiscard]] Facts facts(std::size_t number) const { return (*this)[number].facts.value_or(Facts{}); }
    [[nodiscard]] bool whole(std::size_t number) const { return facts(number).whole; }
    [[nodiscard]] bool atLeast(std::size_t number, double lowest) const { return facts(number).low >= lowest; }
    [[nodiscard]] bool within(std::size_t number, double lowest, double highest) const {
        return facts(number).within(lowest, highest);
    }
    /// If it is a number that is written out.
    [[nodiscard]] std::optional<double> constant(std::size_t number) const;
    /// Such as "{2},{3}", from that argument to the last.
    [[nodiscard]] std::string listFrom(std::size_t number) const;

    const Survey& survey;
    std::vector<Term> arguments;
    /// The keyword of the statement that it is in.
    std::string_view statement;
};

/// Gives a Phrase for a statement or function.
///
/// A source's rule is found by the shape of what is written, with `_` for each argument, as in "LOCATE _,_" and
/// "MID$(_,_)"; failing that, by the keyword alone. A target's is found by the neutral word. "@name" gives a routine,
/// and "=name" the statements that set up a variable or function before the program starts.
struct Rule {
    using Chooser = std::string (*)(const Use&);

    constexpr Rule(std::string_view key, std::string_view phrase) : shape(key), text(phrase) {}
    template <std::convertible_to<Chooser> Choose>
    constexpr Rule(std::string_view key, Choose chooser) : shape(key), choose(chooser) {}

    [[nodiscard]] std::string phraseFor(const Use& use) const {
        return choose != nullptr ? choose(use) : std::string(text);
    }

    std::string_view shape;
    std::string_view text;
    Chooser choose = nullptr;
};

/// Null if there is none.
const Rule* ruleFor(std::string_view shape, std::span<const Rule> rules);

/// How to do what is neutral with what every dialect has. A target's own rules come first.
std::span<const Rule> commonRules();

/// The phrase for CLEAR on a target with a TMS9918. The variables that tell of the screen wait in spare video memory.
std::string clearKeeping(const Use& use, std::string_view clear, std::initializer_list<std::string_view> variables);

/// What the two ends of a port have in common.
struct Habits {
    /// The codes that a console obeys; 0 where it has none.
    struct Controls {
        u8 bell = 0, clear = 0, home = 0, newLine = 0, left = 0, right = 0, up = 0, down = 0;
    };

    /// The neutral function by which a fraction becomes whole where a whole number is needed.
    std::string_view conversion;
    /// Whether FOR tests before the first pass, and is paired with its NEXT by the text.
    bool testsLoopsFirst = false;
    Controls controls;
    /// Left, right, up and down.
    std::array<u8, 4> arrowKeys{};
};

/// How to read a dialect into neutral BASIC. The rule "=program" gives what its machine is like at the start.
struct Source {
    Habits habits;
    std::span<const Rule> rules;
    /// Rewrites what the tree shows differently from how the dialect runs it. May be null.
    void (*prepare)(std::vector<syntax::Line>& lines) = nullptr;
    /// With STEP 0, whether a loop ends at its limit, or only above it.
    bool zeroStepEndsAtLimit = true;
    bool keepsBlanksAfterData = false;
};

/// How to write neutral BASIC in a dialect. The rule "=strings" makes room for strings.
struct Target {
    Habits habits;
    std::span<const Rule> rules;
    std::string_view hexadecimalPrefix;
    std::size_t longestLine = 0;
    bool hasIntegers = true;
    /// Every array needs a DIM, and a bound of 1 or more.
    bool needsDim = false;
    /// Every string variable takes its whole capacity at once.
    bool reservesStrings = false;
    /// How many strings an expression may be working on at once.
    int mostPendingStrings = 0;
    /// Whether it has DEF FN for a function like this call. May be null.
    bool (*defines)(const Term& call) = nullptr;
    /// Whether a true IF skips this ELSE part as it should. Null if every part is, and IFs nest.
    bool (*skipsElse)(std::string_view text) = nullptr;
};

}  // namespace polybasic::porting
