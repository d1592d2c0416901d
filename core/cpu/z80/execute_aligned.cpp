#include "core/cpu/z80/executor.hpp"

namespace polybasic {

bool Z80::executeAligned(Cycles limit, bool ignoreFirstTrap) {
    return z80::Executor<z80::AlignedTiming>(*this, limit).run(ignoreFirstTrap);
}

}  // namespace polybasic
