#include "dialects/basic/vm/code_cache.hpp"

#include <algorithm>

namespace polybasic::basic {

Statement& CodeCache::statementAt(const Place& place) {
    std::forward_list<Statement>& bucket = statements_[place.address / bucketBytes];
    for (Statement& statement : bucket) {
        if (statement.place == place) return statement;
    }
    ++statementCount_;
    return bucket.emplace_front(Statement{.start = uncompiled_, .place = place});
}

Variable& CodeCache::variable(std::string_view name, Type type, bool isArray) {
    const auto [entry, isNew] = variables_.try_emplace({std::string(name), type, isArray});
    Variable& named = entry->second;
    if (isNew) {
        named = {.type = type, .isArray = isArray, .name = std::string(name)};
        if (isArray) arrays_.push_back(&named);
    }
    return named;
}

u8 CodeCache::stepNumber(std::string_view name) {
    const std::size_t number = std::ranges::find(stepNames_, name) - stepNames_.begin();
    if (number == stepNames_.size()) stepNames_.push_back(name);
    return low8(number);
}

const std::vector<LineStart>& CodeCache::lines() {
    if (linesKnown_) return lines_;
    lines_ = listLines_();
    highestNumbers_.clear();
    for (const LineStart& line : lines_) {
        highestNumbers_.push_back(highestNumbers_.empty() ? line.number
                                                          : std::max(line.number, highestNumbers_.back()));
    }
    linesKnown_ = true;
    return lines_;
}

std::size_t CodeCache::firstLineFrom(int number) {
    lines();
    return std::ranges::lower_bound(highestNumbers_, number) - highestNumbers_.begin();
}

const LineStart* CodeCache::findLine(int number) {
    const std::size_t index = firstLineFrom(number);
    return index < lines_.size() && lines_[index].number == number ? &lines_[index] : nullptr;
}

void CodeCache::forget(Statement& statement) {
    if (statement.ops.empty()) return;
    shortcuts.forget(statement.ops);
    forgottenOps_.emplace_back().swap(statement.ops);
    statement.start = uncompiled_;
    statement.cost = 0;
}

void CodeCache::forget(u16 first, u16 last) {
    for (unsigned bucket = first / bucketBytes; bucket <= last / bucketBytes; ++bucket) {
        for (Statement& statement : statements_[bucket]) {
            if (statement.place.address >= first && statement.place.address <= last) forget(statement);
        }
    }
}

void CodeCache::forgetAll() {
    forget(0, 0xFFFF);
    linesKnown_ = false;
}

std::span<const Op> CodeCache::opsHolding(const Statement& statement, const Op* op) const {
    for (const std::vector<Op>& ops : forgottenOps_) {
        if (std::greater_equal<>()(op, ops.data()) && std::less<>()(op, ops.data() + ops.size())) return ops;
    }
    return statement.ops;
}

void CodeCache::clear() {
    unbindVariables();
    for (std::forward_list<Statement>& bucket : statements_) bucket.clear();
    statementCount_ = 0;
    variables_.clear();
    arrays_.clear();
    forgottenOps_.clear();
    linesKnown_ = false;
}

void CodeCache::unbindVariables() {
    for (auto& [key, variable] : variables_) variable.bytes = nullptr;
    unbindArrays();
}

void CodeCache::unbindArrays() {
    for (Variable* array : arrays_) array->bytes = nullptr;
    shortcuts.forgetAll();
    noteNewVariable();
}

void CodeCache::noteNewVariable() {
    layout.clear();
    if (missing_.empty()) return;
    for (Variable* variable : missing_) variable->isMissing = false;
    missing_.clear();
    shortcuts.forgetAll();
}

void CodeCache::noteMissing(Variable& variable) {
    variable.isMissing = true;
    missing_.push_back(&variable);
}

}  // namespace polybasic::basic
