#include "dialects/lm80c/firmware/firmware.hpp"

#include "core/base/archive.hpp"

namespace polybasic::lm80c {

Firmware::Firmware(basic::Vm& vm, Board& board, const Workspace& workspace, const Quirks& quirks)
    : ports(board.ports()),
      video(board.need<Tms9918>("a TMS9918")),
      queue(workspace),
      modes(video, board.memoryMap(), workspace, vm.clock.now),
      editor(video, modes, queue, workspace, vm.clock.now),
      keys(board.need<KeyMatrix>("a key matrix"), editor, queue, workspace),
      sound(board.need<Ay38910>("an AY-3-8910"), workspace),
      ticker(vm, board, editor, keys, sound, workspace),
      serial(ports, workspace, quirks),
      console(vm, ticker, modes, editor, keys, queue, serial, workspace),
      bitmap(video, board.memoryMap(), workspace.version, vm.clock.now) {}

void Firmware::serialize(Archive& archive) { archive(ticker, console, bitmap); }

}  // namespace polybasic::lm80c
