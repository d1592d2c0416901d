#pragma once

#include "frontends/editor/dap/debug_adapter.hpp"
#include "frontends/wasm/core/outside.hpp"
#include "machines/live/document.hpp"
#include "machines/live/live_outputs.hpp"
#include "machines/live/live_runner.hpp"
#include "machines/live/pacer.hpp"

namespace polybasic::wasm {

struct Pace {
    /// A multiple of the machine's own, unless `flatOut`.
    double speed = 1;
    bool flatOut = false;
    bool isHeard = false;
};

/// The machine in use. It runs by the host's clock, and tells the outside of its picture, sound, text and program.
class Player {
public:
    Player(std::unique_ptr<Machine> built, const Outside& outside);

    [[nodiscard]] Machine& machine() const { return live->machine(); }
    /// Runs what is due, through the adapter if that has a session. Gives the seconds until the next turn.
    double takeTurn(const Pace& pace, editor::DebugEndpoint* adapter);
    void restart();
    /// Gives the machine the editor's text. Throws a ListingError.
    void run(Document::Start start);
    /// What has been told is to be brought up to date with the next turn.
    void lookSoon() { nextLookAt_ = 0; }
    /// All is to be told again, to someone who has only now begun to look.
    void retell();

    /// The outside's editor has this text now. It numbers its texts, so that it can tell a stale one of ours.
    void takeText(std::string_view text, int serial, bool isAnother);
    /// When it was given sound up to the sample pair `sent`, the loudspeaker had so many waiting.
    void noteQueuedSound(double sent, double queued) { queuedPairs_ = queued + sentPairs_ - sent; }

    const std::shared_ptr<LiveMachine> live;
    Document document;

private:
    void tellPicture();
    void tellSound(double speed, double hostSeconds);
    void tellProgram();
    void look(bool isHurried);
    void tellIfNew(const std::string& event, Json body);
    [[nodiscard]] Json status(bool isHurried) const;
    [[nodiscard]] Json problem(const std::string& message, std::optional<int> line) const;

    const Outside& outside_;
    LiveOutputs outputs_{*live};
    LiveRunner runner_{*live, outside_.seconds};
    Pacer pacer_;
    double turnAt_ = outside_.seconds();
    double nextLookAt_ = 0;
    double sentPairs_ = 0;
    double queuedPairs_ = 0;
    bool owesPicture_ = false;
    int textSerial_ = 0;
    unsigned toldRevision_ = 0;
    std::map<std::string, Json> told_;
};

}  // namespace polybasic::wasm
