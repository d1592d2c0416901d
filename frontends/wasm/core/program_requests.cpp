// The requests that open, run, compare and port a program.

#include "core/base/text.hpp"
#include "frontends/editor/dap/base64.hpp"
#include "frontends/wasm/core/requests.hpp"
#include "machines/compare/wording.hpp"
#include "machines/files/file_name.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/port/port.hpp"
#include "machines/session/scripted_host.hpp"

namespace polybasic::wasm {
namespace {

void takeText(Request& request) {
    Player& player = request.bench.player();
    player.takeText(request.text("text"), integerIn(request.body, "serial"), request.flag("isAnother"));
    if (request.flag("followsMachine")) player.document.release();
}

void readProgram(Request& request) {
    const UserFile file(request.text("name"), request.file("path").image());
    const Profile profile = request.profile("machine");
    const Language& language = profile.needLanguage();
    std::vector<std::string> warnings;
    const bool isListing = file.kindFor(profile) == UserFile::Kind::Listing;
    if (isListing) warnings = listingWarnings(file.smallContents(), language, file.path());
    const std::string text = isListing ? editableText(file.smallContents(), language)
                                       : listingOf(file.programFor(profile, &warnings), language);
    request.result = {{"text", text}, {"warnings", warnings}, {"isTokenised", !isListing}};
}

/// A tokenised file may hold bytes that its listing does not give back, so it is loaded as it is.
void runProgram(Request& request) {
    Player& player = request.bench.player();
    player.lookSoon();
    if (!request.text("tokenised", "").empty()) {
        Launch launch = request.file("tokenised").prepare(player.machine());
        player.document.release();
        return player.live->launch(std::move(launch));
    }
    const std::string start = request.text("start");
    using Start = Document::Start;
    player.run(start == "running" ? Start::Running : start == "stepping" ? Start::Stepping : Start::No);
}

void portProgram(Request& request) {
    const Port port = portListing(asBytes(request.text("text")), request.profile("from"), request.profile("to"));
    Json findings = Json::array();
    for (const Finding& finding : port.findings) {
        findings.push_back({{"row", finding.row},
                            {"text", finding.message},
                            {"isError", finding.severity == Finding::Severity::Error}});
    }
    request.result = {{"text", port.listing}, {"findings", std::move(findings)}};
}

Json reportOf(const Comparison& comparison) {
    Json runs = Json::array();
    for (const ContenderRun& run : comparison.runs) {
        runs.push_back({{"machine", run.machineId},
                        {"output", run.output},
                        {"end", run.describeEnd()},
                        {"time", describeTime(run)},
                        {"png", run.picture.pixels.empty() ? "" : editor::toBase64(encodePng(run.picture))}});
    }
    Json report = {{"verdict", describeVerdict(comparison)}, {"groups", comparison.groups}};
    if (comparison.divergence) {
        report["divergence"] = describeDivergence(*comparison.divergence);
        for (std::size_t index = 0; index < comparison.traced.size(); ++index)
            runs[comparison.traced[index]]["value"] = comparison.divergence->values[index];
    }
    report["runs"] = std::move(runs);
    return report;
}

void compareDialects(Request& request) {
    const std::vector<Contender> contenders =
        Contender::chosen(member(request.body, "machines").get<std::vector<std::string>>());
    const std::string text = request.text("text");
    const Profile from = request.profile("from");
    std::vector<NamedListing> listings;
    for (const Contender& contender : contenders) {
        const bool isPorted = request.flag("ports") && contender.profile.id != from.id;
        const std::string own = isPorted ? portListing(asBytes(text), from, contender.profile).listing : text;
        listings.push_back({request.text("name"), {own.begin(), own.end()}});
        if (!request.flag("ports")) break;
    }
    const std::vector<std::u32string> answers = decodeLines(asBytes(request.text("answers")));
    const auto answer = [&](std::size_t index) {
        return index < answers.size() ? std::optional(answers[index]) : std::nullopt;
    };
    request.result = reportOf(compare(listings, contenders, {.answer = answer}));
}

/// On a machine of its own, to the end: a program, or else the lines as they are typed at the prompt.
void runHeadless(Request& request) {
    const std::optional<UserFile> program =
        request.text("program", "").empty() ? std::nullopt : std::optional(request.file("program"));
    const auto machine =
        request.bench.assemble(request.profile("machine"), {request.text("engine", "")}, program ? &*program : nullptr);
    std::vector<std::string> lines;
    for (const std::string_view line : split(asText(request.data), '\n')) lines.emplace_back(line);
    // Each line has its newline.
    if (!lines.empty()) lines.pop_back();
    ScriptedHost host(std::move(lines));
    // Nobody has to be served meanwhile.
    Session::Options options{.sliceSeconds = 16};
    if (!member(request.body, "timeLimit").is_null()) options.timeLimit = request.number("timeLimit");
    Session session(*machine, host, options);
    const Outcome outcome = program ? session.run(program->prepare(*machine)) : session.converse();
    request.result = {{"output", host.output()},
                      {"end", nameOf(outcome.end)},
                      {"error", outcome.error ? outcome.error->message : ""},
                      {"rows", machine->engine().screenText()},
                      {"memories", Json::object()}};
    for (const Json& name : listIn(request.body, "memories"))
        request.result["memories"][name.get<std::string>()] = editor::toBase64(machine->dump(name.get<std::string>()));
}

}  // namespace

Handlers programRequests() {
    static constexpr NamedHandler handlers[] = {
        {"text", takeText},
        {"takeMachineProgram", [](Request& request) { request.bench.player().document.takeMachineProgram(); }},
        {"readProgram", readProgram},
        {"run", runProgram},
        {"port", portProgram},
        {"compare", compareDialects},
        {"headless", runHeadless},
    };
    return handlers;
}

}  // namespace polybasic::wasm
