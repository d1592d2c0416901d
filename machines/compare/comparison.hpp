#pragma once

#include "core/video/video_source.hpp"
#include "machines/compare/contender.hpp"
#include "machines/compare/outputs.hpp"
#include "machines/compare/trace.hpp"
#include "machines/session/session.hpp"

namespace polybasic {

/// What one machine made of the program.
struct ContenderRun {
    std::string label;
    std::string machineId;
    EngineKind engine = EngineKind::Native;
    /// The machine would not take the listing. The outcome's error says why, and this is the row of the file.
    std::optional<int> refusedRow;
    Outcome outcome;
    std::string output;
    std::vector<std::string> screen;
    Picture picture;
    Trace trace;
    /// The program as a whole does not fit its memory; `refusedRow` is then the last.
    bool tooLarge = false;
    /// It ran a listing of its own, so its lines and variables are not those of the others.
    bool ownListing = false;
    /// Where the error is in a listing that has no line numbers.
    std::optional<int> errorRow;

    /// Such as "finished", "Syntax Error in line 20" or "stopped by the time limit".
    [[nodiscard]] std::string describeEnd() const;
};

/// How far apart two runs are. Errors on the same line count as the same end, whatever each machine calls them.
/// Runs that both met the time limit are compared as far as both got.
Likeness likenessOf(const ContenderRun& first, const ContenderRun& second);

struct Comparison {
    /// Works out the rest from the runs.
    explicit Comparison(std::vector<ContenderRun> finishedRuns);

    std::vector<ContenderRun> runs;
    /// The runs that are the same, by their indices.
    std::vector<std::vector<std::size_t>> groups;
    /// The widest gap between any two.
    Likeness likeness = Likeness::Same;
    /// Nothing if the outputs are the same, even where the ends are not.
    std::optional<TextPosition> outputsPart;
    std::optional<Divergence> divergence;
    /// The runs that the divergence's values belong to: those that started.
    std::vector<std::size_t> traced;
};

struct CompareOptions {
    static constexpr double usualTimeLimit = 60;

    double timeLimit = usualTimeLimit;
    /// For the native engines.
    bool fixBugs = false;
    /// The line of input with this index, or nothing past the last. Every machine gets the same.
    std::function<std::optional<std::u32string>(std::size_t)> answer;
    /// For the ROM engines.
    RomLibrary roms = RomLibrary::standard();
    /// Played on every machine.
    const KeyScript* keys = nullptr;
    /// Takes the pictures that the script asks for.
    std::function<void(const Contender&, const std::string& path, const Picture&)> screenshot{};
    /// Takes what the loader guessed, and what the script could not do. Several machines may say the same.
    std::function<void(const std::string&)> warn{};
};

/// Runs a listing on each machine. Throws an InputError if a machine cannot be had, or if none takes the listing.
Comparison compare(ByteView listing, const std::string& fileName, const std::vector<Contender>& contenders,
                   const CompareOptions& options);

struct NamedListing {
    std::string name;
    Bytes text;
};

/// The same with one listing for all, or one for each machine.
Comparison compare(std::span<const NamedListing> listings, const std::vector<Contender>& contenders,
                   const CompareOptions& options);

/// Gives each statement line that has none a line number.
std::string listingOfStatements(const std::vector<std::string>& statements);

}  // namespace polybasic
