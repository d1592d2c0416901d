#include "frontends/editor/dap/triggers.hpp"

#include "core/base/text.hpp"
#include "machines/debug/expression.hpp"

namespace polybasic::editor {
namespace {

std::string interpolated(std::string_view message, const Machine& machine) {
    std::string text;
    for (;;) {
        const std::size_t open = message.find('{');
        const std::size_t close = message.find('}', open);
        if (close == std::string_view::npos) return text + std::string(message) + '\n';
        const std::string value = watchedValue(message.substr(open + 1, close - open - 1), machine);
        text += message.substr(0, open);
        text += value.starts_with('"') ? value.substr(1, value.size() - 2) : value;
        message.remove_prefix(close + 1);
    }
}

Halt haltFor(const Trigger& trigger) {
    const char* reason = trigger.kind == Trigger::Kind::Line   ? "breakpoint"
                         : trigger.kind == Trigger::Kind::Data ? "data breakpoint"
                                                               : "instruction breakpoint";
    return {reason, "", {trigger.id}};
}

template <class Place>
bool wasReached(const std::map<Place, Breakpoint>& breakpoints, Place place) {
    const auto found = breakpoints.find(place);
    return found != breakpoints.end() && found->second.hits > 0;
}

}  // namespace

HitCondition::HitCondition(std::string_view text) {
    const std::string_view whole = trimmed(text);
    if (whole.empty()) return;
    const std::size_t digits = std::min(whole.find_first_not_of("<>=%"), whole.size());
    sign_ = whole.substr(0, digits);
    if (sign_.empty() || sign_ == "==") sign_ = "=";
    count_ = parseInteger(trimmed(whole.substr(digits))).value_or(-1);
    if (count_ < (sign_ == "%" ? 1 : 0) || (sign_.size() > 1 && sign_ != "<=" && sign_ != ">=" && sign_ != "<>"))
        refuse("'{}' is no hit count: write 3, >3, >=3, <3, <=3 or %3", whole);
}

bool HitCondition::holds(long long hits) const {
    if (sign_ == "%") return hits % count_ == 0;
    return sign_.find(hits < count_ ? '<' : hits > count_ ? '>' : '=') != std::string::npos;
}

void Triggers::install(StopRules& rules) const {
    rules.lines.clear();
    rules.addresses.clear();
    rules.watches.clear();
    for (const Trigger& trigger : all) {
        if (trigger.line) rules.lines[*trigger.line] = {};
        if (trigger.kind == Trigger::Kind::Instruction) rules.addresses[trigger.address] = {};
        if (trigger.kind == Trigger::Kind::Data) rules.watches.push_back({trigger.expression, true, trigger.value});
    }
}

void Triggers::rebase(const Machine& machine) {
    for (Trigger& trigger : all) {
        if (trigger.kind == Trigger::Kind::Data) trigger.value = watchedValue(trigger.expression, machine);
    }
}

std::optional<Halt> Triggers::pass(StopRules& rules, const Machine& machine, std::string& log) {
    Halt halt;
    for (Trigger& trigger : all) {
        std::string description;
        if (trigger.kind == Trigger::Kind::Data) {
            const std::string before = std::exchange(trigger.value, watchedValue(trigger.expression, machine));
            if (before == trigger.value) continue;
            description = fmt::format("{} changed from {} to {}", trigger.expression, before, trigger.value);
        } else if (trigger.kind == Trigger::Kind::Line ? !wasReached(rules.lines, trigger.line.value_or(-1))
                                                       : !wasReached(rules.addresses, trigger.address)) {
            continue;
        }
        try {
            if (!trigger.condition.empty() && !conditionHolds(trigger.condition, machine)) continue;
            if (!trigger.hitCondition.holds(++trigger.hits)) continue;
            if (!trigger.logMessage.empty()) {
                log += interpolated(trigger.logMessage, machine);
                continue;
            }
        } catch (const InputError& error) {
            description = fmt::format("The condition '{}' is wrong: {}", trigger.condition, error.what());
            log += description + '\n';
        }
        if (halt.reason.empty()) halt.reason = haltFor(trigger).reason;
        if (halt.description.empty()) halt.description = description;
        halt.breakpoints.push_back(trigger.id);
    }
    for (auto& [line, breakpoint] : rules.lines) breakpoint.hits = 0;
    for (auto& [address, breakpoint] : rules.addresses) breakpoint.hits = 0;
    return halt.reason.empty() ? std::nullopt : std::optional(halt);
}

std::optional<Halt> Triggers::findInPast(const StatementPlace& place, const Machine& machine) const {
    for (const Trigger& trigger : all) {
        const bool isHere = trigger.kind == Trigger::Kind::Data
                                ? watchedValue(trigger.expression, machine) != trigger.value
                                : trigger.line && trigger.line == place.line && place.index == 0;
        if (!isHere || !trigger.logMessage.empty()) continue;
        try {
            if (trigger.condition.empty() || conditionHolds(trigger.condition, machine)) return haltFor(trigger);
        } catch (const InputError&) {
            return haltFor(trigger);
        }
    }
    return std::nullopt;
}

}  // namespace polybasic::editor
