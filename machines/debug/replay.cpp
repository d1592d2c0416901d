#include "machines/debug/replay.hpp"

#include <algorithm>

#include "machines/files/file_name.hpp"

namespace polybasic {

Replay::Replay(Machine& machine, ByteView state, Listener listener)
    : machine_(machine), listener_(std::move(listener)) {
    for (const MediaBay::Status& status : machine.media().statuses()) {
        Drive* drive = machine.board().find<Drive>(status.slot.device);
        if (drive == nullptr || status.path.empty() || status.writeProtected) continue;
        if (std::optional<Image> image = drive->contents())
            media_.push_back({drive, {std::move(*image), fileExtension(status.path)}, drive->writeCount()});
    }
    machine.loadState(state);
    machine.engine().setObserver(listener_ ? this : nullptr);
}

Replay::~Replay() {
    machine_.engine().setObserver(nullptr);
    std::erase_if(media_, [](const KeptMedium& kept) { return kept.drive->writeCount() == kept.writes; });
    if (media_.empty()) return;
    // Inserting a medium resets its drive.
    const Bytes reached = machine_.saveState();
    for (const KeptMedium& kept : media_) kept.drive->insert(kept.medium);
    machine_.loadState(reached);
}

bool Replay::runTo(Cycles time) {
    stopped_ = false;
    while (!stopped_ && machine_.now() < time) machine_.engine().run(time);
    return !stopped_;
}

bool Replay::beforeStatement(const StatementPlace& place) { return stopped_ = listener_(place); }

}  // namespace polybasic
