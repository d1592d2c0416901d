#include "dialects/engine/engine.hpp"

#include "core/base/archive.hpp"

namespace polybasic {

std::optional<std::string> Engine::takeTypedLine() {
    if (typedLines_.empty()) return std::nullopt;
    std::string line = std::move(typedLines_.front());
    typedLines_.pop_front();
    return line;
}

void Engine::serializeWhole(Archive& archive) {
    archive(typedLines_);
    serialize(archive);
}

}  // namespace polybasic
