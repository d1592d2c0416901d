#pragma once

#include <nlohmann/json.hpp>

#include "machines/session/session.hpp"

namespace polybasic {

using Json = nlohmann::ordered_json;

/// The fields that --report and the reports of `compare` share.
inline Json jsonOfOutcome(const std::string& machineId, EngineKind engine, const Outcome& outcome) {
    Json fields{{"machine", machineId},
                {"engine", nameOf(engine)},
                {"end", nameOf(outcome.end)},
                {"error", nullptr},
                {"machine_seconds", outcome.machineSeconds}};
    fields["fault"] = nullptr;
    if (const auto& fault = outcome.fault) {
        fields["fault"] = {{"message", fault->message},
                           {"address", fault->address ? Json(*fault->address) : Json()},
                           {"line", fault->line ? Json(*fault->line) : Json()}};
    }
    if (const auto& error = outcome.error) {
        fields["error"] = {
            {"code", error->code}, {"message", error->message}, {"line", error->line ? Json(*error->line) : Json()}};
    }
    return fields;
}

inline std::string textOf(const Json& report) {
    return report.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace polybasic
