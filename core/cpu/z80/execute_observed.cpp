#include "core/cpu/z80/executor.hpp"

namespace polybasic {

bool Z80::executeObserved(Cycles limit, bool ignoreFirstTrap) {
    return z80::Executor<z80::ObservedTiming>(*this, limit).run(ignoreFirstTrap);
}

}  // namespace polybasic
