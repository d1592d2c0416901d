#include "frontends/cli/typed_input.hpp"

#include <unistd.h>

#include "core/base/text.hpp"
#include "machines/files/listing.hpp"

namespace polybasic {

TypedInput::TypedInput(const Machine& machine, bool edits, Teller teller)
    : machine_(machine), tell_(std::move(teller)) {
    if (edits) editor_.emplace(fmt::format("{}/history/{}", dataFolder(), machine.profile().id));
}

void TypedInput::makeWayFor(std::string_view text) {
    constexpr std::size_t longestPrompt = 200;
    if (!editor_) return;
    if (editor_->editing()) interrupted_ = editor_->abandon();
    openRow_ += text;
    openRow_.erase(0, openRow_.rfind('\n') + 1);
    if (openRow_.size() > longestPrompt) openRow_.clear();
}

void TypedInput::dropLine() {
    makeWayFor("");
    interrupted_.reset();
}

std::optional<std::u32string> TypedInput::nextEdited() {
    const Engine& engine = machine_.engine();
    if (editor_->ended()) return std::nullopt;
    const Language* language = machine_.profile().language;
    const std::string offered = language != nullptr ? language->toText(engine.offeredLine().text) : "";
    // A break takes the machine a moment, and ends its offer.
    if (std::exchange(offered_, offered) != offered) dropLine();
    if (!editor_->editing()) editor_->begin(openRow_, std::exchange(interrupted_, std::nullopt).value_or(offered));
    const std::optional<std::string> line = editor_->takeKeys();
    if (!line) return std::nullopt;
    openRow_.clear();
    if (engine.waiting() == Waiting::Command) editor_->remember(*line);
    return fromUtf8(*line).value_or(U"");
}

void TypedInput::warnOfLoss(const std::string& codes, const OfferedLine& offered) const {
    const std::string subject = editor_ ? "this line" : fmt::format("line {} of the input", reader_.row());
    // AUTO offers a number alone, and the line is meant to go after that.
    const bool goesIntoText = offered.text.find_first_not_of("0123456789 ") != std::string::npos;
    if (!editor_ && goesIntoText && !codes.empty()) {
        tell_(
            fmt::format("warning: {} goes into line {}, which the machine has offered for editing; an empty line "
                        "before it leaves that as it is",
                        subject, lineNumberOf({offered.text})));
    }
    if (machine_.engine().cutsShort(editor_ ? codes : offered.text + codes))
        tell_(fmt::format("warning: {} is too long for the machine, and is cut short", subject));
}

SessionHost::Input TypedInput::next(bool wait) {
    using State = SessionHost::Input::State;
    for (;;) {
        const std::optional<std::u32string> line = editor_ ? nextEdited() : reader_.next(wait);
        if (!line) return {(editor_ ? editor_->ended() : reader_.ended()) ? State::Ended : State::NotYet};
        try {
            const std::string codes = encodeLine(*line, machine_.profile().language);
            const OfferedLine offered = machine_.engine().offeredLine();
            warnOfLoss(codes, offered);
            return {State::Line, editor_ ? offered.erasingKeys + codes : codes};
        } catch (const ListingError& error) {
            if (::isatty(STDIN_FILENO) == 0) refuse("line {} of the input: {}", reader_.row(), error.what());
            tell_(error.what());
            interrupted_ = toUtf8(*line);
        }
    }
}

}  // namespace polybasic
