#include <cmath>

#include "core/base/text.hpp"
#include "frontends/cli/key_script_file.hpp"
#include "frontends/common/command_line.hpp"
#include "machines/host/output_file.hpp"
#include "machines/host/png.hpp"
#include "tests/differential/folder/partings.hpp"

namespace polybasic::differential {
namespace {

constexpr int skipped = 77;

struct Arguments {
    std::vector<std::string> paths;
    std::string machine;
    std::string keys;
    std::string pictures;
    std::optional<double> timeLimit;
    std::optional<double> pacePercent;
    std::optional<double> picturePercent;
    std::optional<double> statements;
};

class Survey {
public:
    explicit Survey(const Arguments& arguments) : arguments_(arguments), keys_(openKeyScript(arguments.keys)) {
        if (!arguments.machine.empty()) named_ = Profile::open(arguments.machine);
        if (!arguments.pictures.empty()) createFolders(arguments.pictures);
    }

    int run() {
        if (arguments_.paths.empty()) refuse("name a folder or a file");
        if (named_ && !RomLibrary::standard().hasFirmwareFor(*named_)) {
            fmt::print("skipped: the firmware of {} is not in POLYBASIC_ROMS\n", named_->id);
            return skipped;
        }
        for (const std::string& path : arguments_.paths) {
            for (const std::string& file : filesBelow(path)) tryFile(file);
        }
        if (alike_ + parted_ + unusable_ == 0) refuse("there is no program there; a listing needs -m ID");
        fmt::print("# {} alike, {} part, {} cannot be run; {} of {} timed runs are within {}%\n", alike_, parted_,
                   unusable_, inPace_, timed_, pacePercent());
        return parted_ == 0 && inPace_ == timed_ && alike_ > 0 ? exit_status::finished : exit_status::failed;
    }

private:
    [[nodiscard]] double pacePercent() const { return arguments_.pacePercent.value_or(3); }

    void tryFile(const std::string& path) {
        try {
            std::optional<Sample> sample = Sample::open(path, named_);
            if (!sample) return;
            if (!sample->keys) sample->keys = keys_;
            report(path, TwinRuns(*sample, arguments_.timeLimit.value_or(30)));
        } catch (const InputError& error) {
            ++unusable_;
            fmt::print("cannot  {}: {}\n", withoutControls(path), withoutControls(error.what()));
        }
        std::fflush(stdout);
    }

    void report(const std::string& path, const TwinRuns& runs) {
        std::vector<std::string> details = partingsOf(runs, arguments_.picturePercent.value_or(0.1));
        const bool alike = details.empty();
        const std::optional<double> error = runs.paceError();
        const bool inPace = error && std::abs(*error) <= pacePercent();
        ++(alike ? alike_ : parted_);
        timed_ += error ? 1 : 0;
        inPace_ += inPace ? 1 : 0;
        const std::string_view verdict = !alike ? "part" : error && !inPace ? "pace" : "alike";
        fmt::print("{:7} {}: {} after {:.2f} s{}\n", verdict, withoutControls(path), runs.rom.result.describeEnd(),
                   runs.rom.seconds, error ? fmt::format(", native {:+.1f}%", *error) : "");
        for (std::string& line :
             slowAndFastStatements(runs, static_cast<std::size_t>(arguments_.statements.value_or(0))))
            details.push_back(std::move(line));
        for (const std::string& line : details) fmt::print("        {}\n", line);
        if (arguments_.pictures.empty() || runs.rom.screenshot.pixels.empty()) return;
        const std::string stem = arguments_.pictures + "/" + fileNameOf(path);
        writeFile(stem + "-rom.png", encodePng(runs.rom.screenshot));
        writeFile(stem + "-native.png", encodePng(runs.native.screenshot));
    }

    const Arguments& arguments_;
    std::optional<KeyScript> keys_;
    std::optional<Profile> named_;
    int alike_ = 0;
    int parted_ = 0;
    int unusable_ = 0;
    int timed_ = 0;
    int inPace_ = 0;
};

}  // namespace
}  // namespace polybasic::differential

int main(int argc, char** argv) {
    using namespace polybasic;
    differential::Arguments arguments;
    return Command::runProgram(
        argc, argv, "Runs listings, programs, disks and tapes on both engines, and says where they part.",
        [&](Command& program) {
            program.texts("PATH", arguments.paths, "", "Folders or files");
            program.text("-m", arguments.machine, "ID", "The machine; without it, the one that each file is for");
            program.text("--keys", arguments.keys, "FILE", "The key script of the files that have none");
            program.amount("--time-limit", arguments.timeLimit, "SECONDS", "For each program; by default 30");
            program.amount("--within", arguments.pacePercent, "PERCENT", "How far the times may differ; by default 3");
            program.amount("--pixels", arguments.picturePercent, "PERCENT",
                           "How much of the pictures may differ; by default 0.1");
            program.amount("--statements", arguments.statements, "N", "Show the N whose times differ most");
            program.text("--pictures", arguments.pictures, "FOLDER", "Keep both engines' final pictures there");
            program.onRun([&] { return differential::Survey(arguments).run(); });
        });
}
