#pragma once

#include <optional>

#include "dialects/basic/vm/code.hpp"
#include "dialects/locomotive/quirks.hpp"
#include "dialects/locomotive/runtime/resolved_items.hpp"
#include "dialects/numbers/real40_text.hpp"

namespace polybasic::locomotive {

using basic::Op;
using basic::Place;
using real40::Real;

/// What ERR, ERL, ON ERROR, RESUME and CONT work with.
struct ErrorState {
    void serialize(Archive& archive);

    u8 number = 0;
    /// The line is not always the statement's own.
    i32 line = Place::direct;
    Place statement;
    /// The line to name in the next error, if not the current one.
    std::optional<i32> blamedLine;
    std::optional<Place> handler;
    bool inHandler = false;
    std::optional<Place> continuePlace;
};

/// How PRINT lays text out. Columns count from 1.
struct PrintLayout {
    static constexpr u8 usualZone = 13;

    u8 zone = usualZone;
    u8 printerWidth = 132;
    u8 printerColumn = 1;
    u8 fileColumn = 1;
};

/// What statements keep outside emulated memory.
struct RunState {
    void seedRandom(Real seed, const Quirks& quirks);
    void serialize(Archive& archive);

    ErrorState errors;
    /// These three are saved apart from the rest.
    u8 discError = 0;
    PrintLayout layout;
    ResolvedItems resolved;
    real40::Random random;
    bool degrees = false;
    bool tracing = false;
    bool programProtected = false;
    bool ignoresBreak = false;
    std::optional<Place> breakHandler;
    /// The separator before the next item of DATA.
    Place dataPlace;
    /// The answer to an INPUT, and how much of it has been used.
    std::string answer;
    u16 answerUsed = 0;
    /// The arguments of the functions being evaluated, and the room that those take on the firmware's stack.
    std::vector<basic::Value> functionArguments;
    u16 functionStackBytes = 0;
};

}  // namespace polybasic::locomotive
