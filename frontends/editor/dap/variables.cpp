// Scopes, variables, registers and expressions.

#include "core/base/text.hpp"
#include "core/cpu/processor.hpp"
#include "frontends/editor/dap/requests.hpp"
#include "machines/debug/expression.hpp"

namespace polybasic::editor::dap {
namespace {

// What a `variablesReference` stands for. An array's is `firstArray` plus its place among the variables.
constexpr int variablesScope = 1, registersScope = 2, memoryScope = 3, firstArray = 16;

std::vector<VariableInfo> variablesOf(const Machine& machine) {
    if (machine.basicMemory() == nullptr) refuse("this machine has no BASIC variables");
    return machine.basicMemory()->variables();
}

VariableInfo arrayAt(const Machine& machine, int reference) {
    const std::vector<VariableInfo> all = variablesOf(machine);
    const int index = reference - firstArray;
    if (index < 0 || index >= std::ssize(all) || all[index].extents.empty())
        refuse("there are no variables with the reference {}", reference);
    return all[index];
}

Json entryOf(const std::string& name, const std::string& value, std::string_view type) {
    Json entry;
    entry["name"] = name;
    entry["value"] = value;
    entry["type"] = type;
    entry["variablesReference"] = 0;
    return entry;
}

Json entryOf(const Machine& machine, const VariableInfo& variable, std::span<const int> subscripts) {
    const std::string name = elementName(variable, subscripts);
    Json entry = entryOf(name, shownValue(machine, variable, subscripts), variable.isString ? "string" : "number");
    entry["evaluateName"] = name;
    return entry;
}

Json basicVariables(const Machine& machine) {
    Json list = Json::array();
    for (const VariableInfo& variable : variablesOf(machine)) {
        Json entry;
        if (variable.extents.empty()) {
            entry = entryOf(machine, variable, {});
        } else {
            std::vector<int> highest = variable.extents;
            for (int& subscript : highest) --subscript;
            entry = entryOf(variable.name + "()", "DIM " + elementName(variable, highest), "array");
            entry["variablesReference"] = firstArray + list.size();
            entry["indexedVariables"] = elementCount(variable);
        }
        entry["memoryReference"] = "ram:" + referenceTo(variable.address);
        list.push_back(std::move(entry));
    }
    return list;
}

Json registerEntry(const RegisterValue& shown) {
    Json entry = entryOf(shown.name, fmt::format("0x{:0{}X}", shown.value, (shown.bits + 3) / 4), "register");
    entry["evaluateName"] = "#" + shown.name;
    if (shown.bits >= 16) entry["memoryReference"] = referenceTo(shown.value);
    return entry;
}

Json setRegister(Machine& machine, const std::string& name, const std::string& text) {
    std::optional<long long> value = parseInteger(trimmed(text));
    if (const std::optional<u32> marked = parseHex(trimmed(text)); !value && marked) value = *marked;
    const std::vector<RegisterValue> all = machine.processor().registers();
    const auto known = std::ranges::find(all, name, &RegisterValue::name);
    if (known == all.end()) refuse("the processor has no register {}", name);
    const long long number = value.value_or(-1);
    if (number < 0 || number >> known->bits != 0)
        refuse("{} holds {} bits, and cannot be '{}'", name, known->bits, text);
    if (!machine.processor().setRegister(name, static_cast<u32>(number))) refuse("{} cannot be set", name);
    return registerEntry(machine.processor().registers().at(known - all.begin()));
}

/// The variable or element that a scope or an array lists under this name.
std::pair<VariableInfo, std::vector<int>> listedAs(const Machine& machine, int reference, const std::string& name) {
    if (reference == variablesScope) {
        for (const VariableInfo& variable : variablesOf(machine)) {
            if (variable.extents.empty() && variable.name == upperCased(name)) return {variable, {}};
        }
        refuse("there is no variable {}", name);
    }
    const VariableInfo array = arrayAt(machine, reference);
    for (int element = 0; element < elementCount(array); ++element) {
        std::vector<int> subscripts = subscriptsOf(array, element);
        if (elementName(array, subscripts) == name) return {array, std::move(subscripts)};
    }
    refuse("there is no element {}", name);
}

std::string valueOf(std::string_view expression, const Machine& machine) {
    std::string value = watchedValue(expression, machine);
    if (value.starts_with("? ")) refuse("{}", value.substr(2));
    return value;
}

/// A prompt is printed a moment before its machine asks, and a quick answer must not be taken for an expression.
bool asksSoon(Debuggee& debuggee) {
    constexpr double lookSeconds = 0.02;
    constexpr int mostLooks = 25, mostLooksAtStart = 1500;
    const auto runs = [&] { return debuggee.state() == Debuggee::State::Running; };
    const auto asks = [&] { return debuggee.machine().engine().waiting() == Waiting::Answer; };
    for (int look = 0; look < mostLooksAtStart && runs() && !debuggee.console().started(); ++look)
        debuggee.run(lookSeconds);
    for (int look = 0; look < mostLooks && runs() && !asks(); ++look) debuggee.run(lookSeconds);
    return runs() && asks();
}

}  // namespace

Json scopes(const Request& /*request*/) {
    const auto scope = [](const char* name, int reference) {
        return Json{{"name", name}, {"variablesReference", reference}, {"expensive", false}};
    };
    Json list = Json::array(
        {scope("Variables", variablesScope), scope("Registers", registersScope), scope("Memory", memoryScope)});
    list[0]["presentationHint"] = "locals";
    list[1]["presentationHint"] = "registers";
    return {{"scopes", std::move(list)}};
}

Json variables(const Request& request) {
    const Machine& machine = request.machine;
    const int reference = integerIn(request.arguments, "variablesReference");
    const bool isScope = reference >= variablesScope && reference <= memoryScope;
    Json list = Json::array();
    if (textIn(request.arguments, "filter", "") == (isScope ? "indexed" : "named")) return {{"variables", list}};
    if (reference == variablesScope) {
        list = basicVariables(machine);
    } else if (reference == registersScope) {
        for (const RegisterValue& shown : machine.processor().registers()) list.push_back(registerEntry(shown));
    } else if (reference == memoryScope) {
        for (const MemorySpace& space : machine.memorySpaces()) {
            list.push_back(entryOf(space.name, fmt::format("{} bytes", space.size), "memory"));
            list.back()["memoryReference"] = space.name + ":" + referenceTo(space.base);
        }
    } else {
        const VariableInfo array = arrayAt(machine, reference);
        const int total = elementCount(array);
        const int start = std::clamp(integerIn(request.arguments, "start", 0), 0, total);
        const int count = integerIn(request.arguments, "count", 0);
        for (int element = start; element < (count > 0 ? std::min(start + count, total) : total); ++element)
            list.push_back(entryOf(machine, array, subscriptsOf(array, element)));
    }
    return {{"variables", std::move(list)}};
}

Json setVariable(const Request& request) {
    const int reference = integerIn(request.arguments, "variablesReference");
    const std::string name = textIn(request.arguments, "name");
    const std::string text = textIn(request.arguments, "value");
    if (request.debuggee.state() != Debuggee::State::Halted) refuse("pause the program first");
    Json entry;
    if (reference == registersScope) {
        entry = setRegister(request.machine, name, text);
    } else {
        const auto [variable, subscripts] = listedAs(request.machine, reference, name);
        assignValue(request.machine, variable, subscripts, text);
        entry = entryOf(request.machine, variable, subscripts);
    }
    request.debuggee.live().debugger().edited();
    return {{"value", entry["value"]}, {"type", entry["type"]}};
}

Json evaluate(const Request& request) {
    const std::string text = textIn(request.arguments, "expression");
    const std::string context = textIn(request.arguments, "context", "repl");
    if (context == "repl" && asksSoon(request.debuggee)) {
        request.debuggee.console().answer(text);
        return {{"result", ""}, {"variablesReference", 0}};
    }
    std::string_view expression = trimmed(text);
    const std::string word = upperCased(expression);
    if (std::ranges::count(request.machine.profile().needLanguage().keywords(), word) != 0)
        refuse("{} is a keyword", word);
    for (const std::string_view verb : {"?", "PRINT "}) {
        if (word.starts_with(verb)) expression.remove_prefix(verb.size());
    }
    return {{"result", valueOf(expression, request.machine)}, {"variablesReference", 0}};
}

Json dataBreakpointInfo(const Request& request) {
    const std::string name = textIn(request.arguments, "name");
    const int reference = integerIn(request.arguments, "variablesReference", 0);
    try {
        if (reference == registersScope || reference == memoryScope || name.ends_with("()"))
            refuse("only a variable or an element can be watched");
        valueOf(name, request.machine);
    } catch (const InputError& error) {
        return {{"dataId", nullptr}, {"description", error.what()}};
    }
    return {{"dataId", name}, {"description", name}, {"accessTypes", Json::array({"write"})}, {"canPersist", true}};
}

}  // namespace polybasic::editor::dap
