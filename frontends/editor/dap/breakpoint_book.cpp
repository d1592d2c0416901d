#include "frontends/editor/dap/breakpoint_book.hpp"

#include "frontends/editor/dap/requests.hpp"
#include "machines/edit/listing_machine.hpp"

namespace polybasic::editor {

/// Which rows hold lines hardly depends on the dialect, which only the launch will tell.
SourceMap BreakpointBook::previewOf(const std::string& path) const {
    try {
        const UserFile file = host_.open(path);
        const Bytes listing = file.smallContents();
        const std::vector<Profile> leaders = familyLeaders();
        return {listing, file.intendedMachine().value_or(likeliestMachine(asText(listing), leaders)).needLanguage()};
    } catch (const InputError&) {
        return {};
    }
}

Json BreakpointBook::bind(Trigger& trigger, const SourceMap& map) const {
    trigger.line = map.lineFrom(trigger.row);
    const std::optional<int> row = map.rowOf(trigger.line);
    Json told = {{"id", trigger.id}, {"verified", row.has_value()}};
    told["line"] = row.value_or(trigger.row) - 1 + habits_.firstRow;
    if (!row) told["message"] = "no line of the running program is in this row, or below it";
    return told;
}

Json BreakpointBook::add(Trigger::Kind kind, const Json::array_t& wanted,
                         const std::function<Json(Trigger&, const Json&)>& place) {
    Json answers = Json::array();
    for (const Json& entry : wanted) {
        Trigger trigger{.kind = kind, .id = ++lastId_};
        try {
            trigger.condition = textIn(entry, "condition", "");
            trigger.hitCondition = HitCondition(textIn(entry, "hitCondition", ""));
            trigger.logMessage = textIn(entry, "logMessage", "");
            answers.push_back(place(trigger, entry));
            triggers.all.push_back(std::move(trigger));
        } catch (const InputError& error) {
            answers.push_back({{"id", lastId_}, {"verified", false}, {"message", error.what()}});
        }
    }
    return {{"breakpoints", std::move(answers)}};
}

Json BreakpointBook::setLines(const Json& arguments) {
    const Json& source = member(arguments, "source");
    const bool inFile = integerIn(source, "sourceReference", 0) <= 0;
    std::string path = inFile ? textIn(source, "path") : "";
    if (path.starts_with("file:")) path = pathOfUri(path);
    Json::array_t wanted = listIn(arguments, "breakpoints");
    if (member(arguments, "breakpoints").is_null()) {
        for (const Json& line : listIn(arguments, "lines")) wanted.push_back({{"line", line}});
    }

    SourceMap map;
    if (inFile && program_.path().empty()) {
        map = previewOf(path);
    } else if (!inFile || host_.isSameFile(path, program_.path())) {
        map = program_.map(inFile);
    }
    std::erase_if(filed_, [&](const auto& entry) { return entry.second.first == path; });
    std::vector<Trigger> former;
    std::erase_if(triggers.all, [&](const Trigger& trigger) {
        const bool goes =
            trigger.kind == Trigger::Kind::Line && trigger.inFile == inFile && !filed_.contains(trigger.id);
        if (goes) former.push_back(trigger);
        return goes;
    });
    return add(Trigger::Kind::Line, wanted, [&](Trigger& trigger, const Json& entry) {
        trigger.inFile = inFile;
        trigger.row = integerIn(entry, "line") - habits_.firstRow + 1;
        Json told = bind(trigger, map);
        // The editor sends all of a file's breakpoints again when one of them changes.
        for (const Trigger& old : former) {
            if (old.line == trigger.line && old.condition == trigger.condition) trigger.hits = old.hits;
        }
        if (inFile) filed_[trigger.id] = {path, told};
        return told;
    });
}

Json BreakpointBook::setData(const Json& arguments) {
    std::erase_if(triggers.all, [](const Trigger& trigger) { return trigger.kind == Trigger::Kind::Data; });
    return add(Trigger::Kind::Data, listIn(arguments, "breakpoints"), [](Trigger& trigger, const Json& entry) {
        trigger.expression = textIn(entry, "dataId");
        if (textIn(entry, "accessType", "write") != "write") refuse("only a change can be stopped at");
        return Json{{"id", trigger.id}, {"verified", true}};
    });
}

Json BreakpointBook::setInstructions(const Json& arguments) {
    std::erase_if(triggers.all, [](const Trigger& trigger) { return trigger.kind == Trigger::Kind::Instruction; });
    return add(Trigger::Kind::Instruction, listIn(arguments, "breakpoints"), [](Trigger& trigger, const Json& entry) {
        trigger.address = dap::addressIn(entry, "instructionReference");
        return Json{
            {"id", trigger.id}, {"verified", true}, {"instructionReference", dap::referenceTo(trigger.address)}};
    });
}

std::vector<Json> BreakpointBook::bindToProgram() {
    std::vector<Json> changed;
    const SourceMap none;
    for (Trigger& trigger : triggers.all) {
        const auto filed = filed_.find(trigger.id);
        if (filed == filed_.end()) continue;
        const bool isOurs = host_.isSameFile(filed->second.first, program_.path());
        Json told = bind(trigger, isOurs ? program_.map(true) : none);
        if (told != filed->second.second) changed.push_back(std::move(told));
    }
    return changed;
}

}  // namespace polybasic::editor
