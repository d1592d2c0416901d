#include "machines/compare/trace.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/compare/outputs.hpp"
#include "machines/files/listing.hpp"

namespace polybasic {
namespace {

constexpr std::size_t mostSteps = 50'000;
constexpr std::size_t mostValuesRead = 1'000'000;

/// Dialects differ in whether they write the sign of a real.
std::string withoutRealSign(std::string name) {
    if (name.ends_with('!') || name.ends_with('#')) name.pop_back();
    return name;
}

bool isUnset(const std::string& value) { return value == "0" || value == "\"\""; }

}  // namespace

Tracer::Tracer(Machine& machine, std::span<const SourceLine> lines)
    : memory_(*machine.basicMemory()), language_(machine.profile().needLanguage()) {
    for (const SourceLine& line : lines) readLine(line);
}

void Tracer::readLine(const SourceLine& line) {
    const std::vector<Lexeme> lexemes = language_.scan(line.text);
    const auto acts = [](const Lexeme& lexeme) {
        using enum Lexeme::Kind;
        const bool passive =
            lexeme.meaning == "REM" || lexeme.meaning == "DATA" || lexeme.meaning == "'" || lexeme.meaning == ":";
        return !passive && lexeme.kind != LineNumber && lexeme.kind != Comment && lexeme.kind != Data;
    };
    // Engines differ in whether they stop at a remark.
    if (std::ranges::none_of(lexemes, acts)) return;
    std::set<std::string>& names = namesByLine_[lineNumberOf(line)];
    for (const Lexeme& lexeme : lexemes) {
        if (lexeme.kind != Lexeme::Kind::Name) continue;
        const std::string known = withoutRealSign(upperCased(lexeme.meaning));
        names.insert(known);
        spellings_[known].insert(withoutRealSign(upperCased(line.text.substr(lexeme.start, lexeme.length))));
    }
}

bool Tracer::beforeStatement(const StatementPlace& place) {
    const bool sameLine = !trace_.steps.empty() && place.line == trace_.steps.back().line;
    if (full() || !place.line || sameLine || !namesByLine_.contains(*place.line)) return false;
    closeStep();
    trace_.cutShort = trace_.steps.size() == mostSteps || work_ > mostValuesRead;
    if (!full()) trace_.steps.push_back({*place.line});
    return false;
}

void Tracer::closeStep() {
    if (trace_.steps.empty()) return;
    const std::set<std::string>& onLine = namesByLine_[trace_.steps.back().line];
    for (const VariableInfo& variable : memory_.variables()) {
        const std::string known = withoutRealSign(variable.name);
        auto written = spellings_.find(known);
        // DEFINT and the like give a type to a name that is written without one.
        if (written == spellings_.end() && !known.empty() && !isLetter(known.back()))
            written = spellings_.find(known.substr(0, known.size() - 1));
        ++work_;
        if (written == spellings_.end() || (!variable.extents.empty() && !onLine.contains(written->first))) continue;
        for (const std::string& name : written->second) {
            variable.extents.empty() ? record(name, variable, {}) : recordElements(name, variable);
        }
    }
}

void Tracer::recordElements(const std::string& name, const VariableInfo& array) {
    if (std::ranges::count(array.extents, 0) > 0) return;
    std::vector<int> subscripts(array.extents.size());
    for (std::size_t carried = 0; carried < subscripts.size();) {
        std::string element = name;
        for (const int subscript : subscripts)
            element += (element.size() == name.size() ? "(" : ",") + std::to_string(subscript);
        record(element + ")", array, subscripts);
        for (carried = 0; carried < subscripts.size() && ++subscripts[carried] == array.extents[carried]; ++carried)
            subscripts[carried] = 0;
    }
}

void Tracer::record(const std::string& name, const VariableInfo& variable, std::span<const int> subscripts) {
    ++work_;
    const std::string text = memory_.value(variable, subscripts).text;
    std::string value = variable.isString ? '"' + language_.toText(text) + '"' : text;
    const auto known = values_.find(name);
    if (known == values_.end() ? isUnset(value) : known->second == value) return;
    values_[name] = value;
    trace_.steps.back().changes.emplace_back(name, std::move(value));
}

Trace Tracer::finish(bool finished) {
    if (!full() && finished) closeStep();
    if (!full() && !finished && !trace_.steps.empty()) trace_.steps.pop_back();
    trace_.cutShort = full() || !finished;
    return std::move(trace_);
}

std::optional<Divergence> findDivergence(const std::vector<const Trace*>& traces) {
    const auto allAlike = [](const std::vector<std::string>& values) {
        return std::ranges::all_of(values, [&](const std::string& value) {
            return canonicalNumber(value) == canonicalNumber(values.front());
        });
    };
    std::vector<std::map<std::string, std::string>> variables(traces.size());
    int lastLine = 0;
    for (std::size_t step = 0; !traces.empty(); ++step) {
        std::vector<std::string> nextLines;
        for (const Trace* trace : traces) {
            if (step == trace->steps.size() && trace->cutShort) return std::nullopt;
            nextLines.push_back(step < trace->steps.size() ? fmt::format("line {}", trace->steps[step].line)
                                                           : "the end");
        }
        if (!allAlike(nextLines)) return Divergence{lastLine, step, "", nextLines};
        if (step == traces.front()->steps.size()) break;
        lastLine = traces.front()->steps[step].line;

        std::vector<std::string> changed;
        for (std::size_t index = 0; index < traces.size(); ++index) {
            for (const auto& [name, value] : traces[index]->steps[step].changes) {
                variables[index][name] = value;
                changed.push_back(name);
            }
        }
        for (const std::string& name : changed) {
            std::vector<std::string> values;
            values.reserve(variables.size());
            for (const auto& known : variables)
                values.push_back(known.contains(name)                  ? known.at(name)
                                 : name.find('$') != std::string::npos ? "\"\""
                                                                       : "0");
            if (!allAlike(values)) return Divergence{lastLine, step + 1, name, values};
        }
    }
    return std::nullopt;
}

}  // namespace polybasic
