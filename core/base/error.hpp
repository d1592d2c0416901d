#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace polybasic {

/// A file, profile, ROM or request that cannot be used. The message names the cause and is fit to show to the user.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <class... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    throw InputError(fmt::format(format, std::forward<Arguments>(arguments)...));
}

/// Runs `action`, and puts the name of the file that it is about before any complaint.
template <class Action>
auto naming(std::string_view fileName, Action action) {
    try {
        return action();
    } catch (const InputError& error) {
        refuse("{}: {}", fileName, error.what());
    }
}

}  // namespace polybasic
