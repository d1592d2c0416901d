#pragma once

#include <map>
#include <optional>
#include <random>
#include <string>

#include "core/base/types.hpp"

namespace polybasic::differential {

/// A piece of generated text, and how it was derived, so that it can be made simpler.
struct Derivation {
    /// Empty for plain text.
    std::string rule;
    std::string text;
    std::vector<Derivation> parts;
    /// The parts are Z80 instructions for this address, and are spelled as their bytes.
    std::optional<u16> codeAddress{};

    [[nodiscard]] std::string spelled() const;
};

/// A program, and what is typed to run it.
struct Trial {
    struct Line {
        int number = 0;
        Derivation text;
    };

    [[nodiscard]] std::vector<std::string> programLines() const;
    [[nodiscard]] std::vector<std::string> typedLines() const;

    std::vector<Line> program;
    /// How many of its first lines set the stage, and stay when it is shrunk.
    std::size_t preamble = 0;
    std::vector<Derivation> typed;
};

/// Describes random programs of one dialect; README.md here gives the form of the file.
class Grammar {
public:
    struct Range {
        std::string space;
        u32 start = 0;
        u32 length = 0;
    };

    /// How far the native engine's time may be from the ROM's: the sum of both.
    struct Tolerance {
        double percent = 0;
        double seconds = 0;
    };

    explicit Grammar(const std::string& path) { read(path); }

    [[nodiscard]] Trial generate(u64 seed) const;
    /// What a rule gives by always taking its first alternative.
    [[nodiscard]] Derivation simplest(const std::string& rule) const;

    std::string machine;
    double seconds = 20;
    bool comparesText = true;
    std::vector<Range> comparedMemory;
    std::optional<Tolerance> pace;

private:
    struct Context {
        std::mt19937_64 random;
        int line = 0;
        bool simplest = false;
        std::map<std::string, std::string> named{};

        int between(int lowest, int highest) {
            return simplest ? lowest : lowest + static_cast<int>(random() % (highest - lowest + 1));
        }
    };

    void read(const std::string& path);
    void readSetting(std::string_view line, const std::string& path);
    Derivation expand(std::string_view pattern, Context& context, int depth) const;
    Derivation derive(const std::string& rule, Context& context, int depth) const;
    static std::string numberIn(const std::string& range, Context& context);
    Derivation fittingLine(std::string_view pattern, Context& context) const;
    [[nodiscard]] const std::vector<std::string>& alternatives(const std::string& rule) const;

    std::map<std::string, std::vector<std::string>> rules_;
    int firstLine_ = 100;
    int lineStep_ = 10;
    int lineCount_ = 10;
    std::size_t longestLine_ = 70;
};

}  // namespace polybasic::differential
