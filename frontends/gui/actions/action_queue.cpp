#include "frontends/gui/actions/action_queue.hpp"

#include <utility>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace polybasic::gui {

bool ActionQueue::runPending() {
    const std::vector<Action> actions = std::exchange(pending_, {});
    for (const Action& action : actions) runNow(action);
    return !actions.empty();
}

void ActionQueue::runNow(const Action& action) {
    try {
        action();
    } catch (const InputError& error) {
        dialogs_.ask("That did not work", withoutControls(error.what()), {{"OK"}});
    }
}

}  // namespace polybasic::gui
