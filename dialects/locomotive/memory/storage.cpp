#include "dialects/locomotive/memory/storage.hpp"

namespace polybasic::locomotive {

void Storage::findVariable(Variable& variable) {
    // The firmware copies a name to its stack to look it up.
    constexpr unsigned nameRoom = 40;
    if (stackStaysFull_ && vm_.line() == Place::direct) requireStackRoom(nameRoom);
    workspace_.find(variable);
}

void Storage::createVariable(Variable& variable) {
    findVariable(variable);
    workspace_.create(variable);
}

void Storage::findArray(Variable& array, unsigned subscripts) {
    constexpr u16 usualExtent = 11;
    workspace_.findArray(array);
    if (array.bytes == nullptr) workspace_.createArray(array, std::vector<u16>(subscripts, usualExtent));
}

void Storage::requireStackRoom(unsigned bytes) {
    if (!stackHasRoom(vm_.control, state_, bytes)) overflowStack();
}

void Storage::overflowStack() {
    if (!stackStaysFull_) vm_.control.clear();
    fail(Error::MemoryFull);
}

}  // namespace polybasic::locomotive
