#include "machines/debug/history.hpp"

#include <algorithm>
#include <cstring>

namespace polybasic {
namespace {

struct PatchRun {
    u32 offset;
    u32 length;
};

Bytes patchBetween(ByteView from, ByteView to) {
    constexpr std::size_t blockSize = 32;
    const auto differs = [&](std::size_t at) {
        return at + blockSize > std::min(from.size(), to.size()) || std::memcmp(&from[at], &to[at], blockSize) != 0;
    };
    Bytes patch;
    for (std::size_t at = 0; at < to.size(); at += blockSize) {
        const std::size_t start = at;
        while (at < to.size() && differs(at)) at += blockSize;
        if (at == start) continue;
        const PatchRun run{static_cast<u32>(start), static_cast<u32>(std::min(at, to.size()) - start)};
        const std::size_t end = patch.size();
        patch.resize(end + sizeof run + run.length);
        std::memcpy(&patch[end], &run, sizeof run);
        std::memcpy(&patch[end + sizeof run], &to[start], run.length);
    }
    patch.shrink_to_fit();
    return patch;
}

void applyPatch(Bytes& state, ByteView patch) {
    for (PatchRun run{}; !patch.empty(); patch = patch.subspan(sizeof run + run.length)) {
        std::memcpy(&run, patch.data(), sizeof run);
        std::memcpy(&state[run.offset], &patch[sizeof run], run.length);
    }
}

}  // namespace

void History::add(const Moment& moment, Bytes state) {
    if (!entries_.empty()) {
        entries_.back().patch = patchBetween(state, newest_);
        patchBytes_ += entries_.back().patch.size();
    }
    entries_.push_back({moment, state.size()});
    newest_ = std::move(state);
    while (entries_.size() > mostMoments || patchBytes_ > mostBytes) {
        patchBytes_ -= entries_.front().patch.size();
        entries_.pop_front();
    }
}

void History::keepThrough(std::size_t index) {
    newest_ = state(index);
    for (std::size_t later = index; later < entries_.size(); ++later) patchBytes_ -= entries_[later].patch.size();
    entries_.resize(index + 1);
    entries_.back().patch = Bytes();
}

Bytes History::state(std::size_t index) const {
    Bytes bytes = newest_;
    for (std::size_t at = entries_.size() - 1; at-- > index;) {
        bytes.resize(entries_[at].stateSize);
        applyPatch(bytes, entries_[at].patch);
    }
    return bytes;
}

std::size_t History::indexAt(Cycles time) const {
    const auto after =
        std::ranges::upper_bound(entries_, time, {}, [](const Entry& entry) { return entry.moment.time; });
    return std::max<std::ptrdiff_t>(after - entries_.begin() - 1, 0);
}

}  // namespace polybasic
