#include "core/cpu/z80/executor.hpp"

namespace polybasic {

bool Z80::executeFree(Cycles limit, bool ignoreFirstTrap) {
    return z80::Executor<z80::FreeTiming>(*this, limit).run(ignoreFirstTrap);
}

}  // namespace polybasic
