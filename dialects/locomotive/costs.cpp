#include "dialects/locomotive/costs.hpp"

#include "dialects/locomotive/text/tokens.hpp"

namespace polybasic::locomotive::cost {

Cycles ofKeyword(u16 keyword) {
    using namespace token;
    struct Entry {
        u16 token;
        int microseconds;
    };
    static constexpr Entry entries[]{
        // clang-format off
        {Plus, 300},
        // clang-format on
    };
    for (const Entry& entry : entries) {
        if (entry.token == keyword) return microseconds(entry.microseconds);
    }
    return microseconds(100);
}

}  // namespace polybasic::locomotive::cost
