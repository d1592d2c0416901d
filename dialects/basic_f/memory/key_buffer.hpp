#pragma once

#include <optional>

#include "dialects/basic_f/memory/workspace.hpp"

namespace polybasic::basic_f {

/// The monitor's ring of typed keys. A control code is followed by the modifier keys that were down with it.
class KeyBuffer {
public:
    struct Key {
        u8 code = 0;
        bool shifted = false;
    };

    explicit KeyBuffer(Workspace workspace) : workspace_(workspace) {}

    [[nodiscard]] bool empty() const { return used() == 0; }
    void clear() { workspace_[at::keyPutIndex] = workspace_[at::keyGetIndex]; }
    /// A key that does not fit is lost.
    void put(Key key);
    std::optional<Key> take();

private:
    [[nodiscard]] unsigned used() const;
    [[nodiscard]] u8& slot(unsigned index) const;

    Workspace workspace_;
};

}  // namespace polybasic::basic_f
