#pragma once

#include "machines/machine.hpp"

namespace polybasic {

/// Works out a watch or a condition from the machine's memory, and changes nothing. The syntax is the same for every
/// dialect; docs/debugger.md gives it. Throws an InputError that says what is wrong.
bool conditionHolds(std::string_view expression, const Machine& machine);
/// The value as UTF-8, a string in quotes; or, after a question mark, why there is none.
std::string watchedValue(std::string_view expression, const Machine& machine);

/// A variable's value as UTF-8, a string in quotes.
std::string shownValue(const Machine& machine, const VariableInfo& variable, std::span<const int> subscripts);
/// Takes a number, or UTF-8 text with or without quotes. Throws an InputError if the variable cannot hold it.
void assignValue(Machine& machine, const VariableInfo& variable, std::span<const int> subscripts,
                 std::string_view text);

/// An array's elements are counted with the last subscript fastest.
int elementCount(const VariableInfo& variable);
std::vector<int> subscriptsOf(const VariableInfo& variable, int element);
/// Such as "A$(2,3)".
std::string elementName(const VariableInfo& variable, std::span<const int> subscripts);

}  // namespace polybasic
