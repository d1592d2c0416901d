#pragma once

#include <deque>

#include "dialects/engine/engine.hpp"

namespace polybasic {

/// A machine's past states, oldest first, in bounded memory. Only the newest is whole; each other one is kept as the
/// bytes in which it differs from the next, so that the oldest can be dropped at no cost.
class History {
public:
    static constexpr std::size_t mostBytes = 48 << 20;
    static constexpr std::size_t mostMoments = 4096;

    struct Moment {
        Cycles time = 0;
        /// The statement that was running, if it was known.
        StatementPlace place;
    };

    void add(const Moment& moment, Bytes state);
    /// Forgets all that came after this one.
    void keepThrough(std::size_t index);
    void clear() { *this = {}; }

    [[nodiscard]] std::size_t size() const { return entries_.size(); }
    [[nodiscard]] const Moment& moment(std::size_t index) const { return entries_[index].moment; }
    [[nodiscard]] Bytes state(std::size_t index) const;
    /// The last moment that is not after `time`, or else the oldest.
    [[nodiscard]] std::size_t indexAt(Cycles time) const;
    [[nodiscard]] std::size_t bytesUsed() const { return patchBytes_ + newest_.size(); }

private:
    struct Entry {
        Moment moment;
        std::size_t stateSize = 0;
        /// Turns the next entry's state into this one's: runs of an offset, a length and that many bytes.
        Bytes patch;
    };

    std::deque<Entry> entries_;
    Bytes newest_;
    std::size_t patchBytes_ = 0;
};

}  // namespace polybasic
