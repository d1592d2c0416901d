#pragma once

#include <string>

#include "core/base/types.hpp"

namespace polybasic {

/// What to press and when; docs/command-line.md gives the rows. It belongs to no machine until a KeyPlayer takes it.
struct KeyScript {
    struct Row {
        enum class Action : u8 { Wait, Until, Type, Press, Down, Up, Screenshot, Stop };

        Action action = Action::Stop;
        /// All that follows the action's word, in UTF-8. A key's name may end in a number, so only the machine can
        /// tell it from the seconds of `press`.
        std::string text;
        /// Its place in the file, from 1.
        int number = 0;
    };

    /// Throws an InputError that starts with `fileName` and the row.
    static KeyScript parse(ByteView file, std::string fileName);

    /// The files that its `screenshot` rows name.
    [[nodiscard]] std::vector<std::string> screenshotPaths() const;

    std::string name;
    std::vector<Row> rows;
};

/// Throws an InputError unless the text is a time that a script may hold.
double scriptSeconds(std::string_view text);

}  // namespace polybasic
