#pragma once

#include <nlohmann/json.hpp>

#include "core/base/error.hpp"

namespace polybasic::editor {

using Json = nlohmann::json;

/// A message lacks a member, or has one of the wrong type.
class BadArgument : public InputError {
public:
    using InputError::InputError;
};

/// A discarded value if it is not JSON, or is nested absurdly. Half a character becomes a whole, unknown one.
Json parseMessage(std::string_view text);
std::string textOf(const Json& message);

/// Null if it is absent, or `object` is none.
const Json& member(const Json& object, std::string_view name);
bool flagIn(const Json& object, std::string_view name);

// These throw a BadArgument. A member that is absent or null is the fallback, or an empty list.
std::string textIn(const Json& object, std::string_view name);
std::string textIn(const Json& object, std::string_view name, std::string_view fallback);
/// One that is too large is the largest.
int integerIn(const Json& object, std::string_view name);
int integerIn(const Json& object, std::string_view name, int fallback);
const Json::array_t& listIn(const Json& object, std::string_view name);

/// Empty unless it is a `file:` URI.
std::string pathOfUri(std::string_view uri);

/// Both protocols count columns in these.
std::size_t utf16Length(std::u32string_view text);

}  // namespace polybasic::editor
