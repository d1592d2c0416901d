#include "machines/profile/setting.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/base/text.hpp"

namespace polybasic {
namespace {

using Json = nlohmann::ordered_json;

/// A complaint that already names its file and key.
class PlacedError : public InputError {
public:
    using InputError::InputError;
};

const Json& jsonOf(const void* value) { return *static_cast<const Json*>(value); }

Json parseJson(std::string_view text, const std::string& fileName) {
    constexpr int deepestNesting = 32;
    // Objects keep their order, so each key is compared with all before it.
    constexpr int mostKeys = 20000;
    int keys = 0;
    const auto limitSize = [&](int depth, Json::parse_event_t event, Json& /*value*/) {
        if (depth > deepestNesting) refuse("{}: nested more than {} deep", fileName, deepestNesting);
        if (event == Json::parse_event_t::key && ++keys > mostKeys) refuse("{}: more than {} keys", fileName, mostKeys);
        return true;
    };
    try {
        return Json::parse(text, limitSize, true, true);
    } catch (const Json::exception& error) {
        const std::string_view message = error.what();
        refuse("{}: not valid JSON: {}", fileName, message.substr(message.find("] ") + 2, 200));
    }
}

Json withBase(Json profile, const std::string& fileName, const Setting::BaseFinder& findBase) {
    if (!profile.is_object()) refuse("{}: a profile is a JSON object", fileName);
    if (!profile.contains("extends")) return profile;
    if (!profile["extends"].is_string()) refuse("{}: extends: expected a machine id or a file", fileName);
    const auto id = profile["extends"].get<std::string>();
    Json merged = withBase(parseJson(findBase(id), id), id, findBase);
    profile.erase("extends");
    merged.merge_patch(profile);
    return merged;
}

std::string listOf(const std::vector<std::string_view>& names) { return joined({names.begin(), names.end()}, ", "); }

}  // namespace

struct Setting::Document {
    Json root;
    std::string fileName;
};

Setting Setting::parse(std::string_view text, const std::string& fileName, const BaseFinder& findBase) {
    Setting root;
    root.document_ =
        std::make_shared<Document>(Document{withBase(parseJson(text, fileName), fileName, findBase), fileName});
    root.value_ = &root.document_->root;
    return root;
}

Setting Setting::child(const void* value, std::string key, std::string path) const {
    Setting setting;
    setting.document_ = document_;
    setting.value_ = value;
    setting.key_ = std::move(key);
    setting.path_ = std::move(path);
    return setting;
}

Setting Setting::operator[](std::string_view key) const {
    const std::string name(key);
    const Json* found = nullptr;
    if (present()) {
        const Json& object = jsonOf(value_);
        if (!object.is_object()) reject("expected an object");
        if (const auto member = object.find(name); member != object.end()) found = &*member;
    }
    return child(found, name, path_.empty() ? name : path_ + "." + name);
}

void Setting::requirePresent() const {
    if (!present()) reject("this key is missing");
}

i64 Setting::integer(i64 lowest, i64 highest) const {
    requirePresent();
    const Json& json = jsonOf(value_);
    std::optional<long long> number;
    if (json.is_number_integer()) number = json.get<long long>();
    if (json.is_string()) number = parseInteger(json.get<std::string>());
    if (!number || *number < lowest || *number > highest) {
        reject(fmt::format("expected a whole number from {} to {}", lowest, highest));
    }
    return *number;
}

double Setting::real(double lowest, double highest) const {
    requirePresent();
    const Json& json = jsonOf(value_);
    if (!json.is_number() || json.get<double>() < lowest || json.get<double>() > highest) {
        reject(fmt::format("expected a number from {} to {}", lowest, highest));
    }
    return json.get<double>();
}

bool Setting::flag() const {
    if (!present()) return false;
    if (!jsonOf(value_).is_boolean()) reject("expected true or false");
    return jsonOf(value_).get<bool>();
}

std::string Setting::text() const {
    requirePresent();
    if (!jsonOf(value_).is_string()) reject("expected a string");
    return jsonOf(value_).get<std::string>();
}

std::size_t Setting::choice(const std::vector<std::string_view>& names) const {
    if (!present()) return 0;
    const auto found = std::ranges::find(names, text());
    if (found == names.end()) reject(fmt::format("'{}' is not one of: {}", text(), listOf(names)));
    return found - names.begin();
}

std::vector<Setting> Setting::elements() const {
    std::vector<Setting> all;
    if (!present()) return all;
    if (!jsonOf(value_).is_array()) reject("expected an array");
    for (const Json& element : jsonOf(value_))
        all.push_back(child(&element, "", fmt::format("{}[{}]", path_, all.size())));
    return all;
}

std::vector<Setting> Setting::members() const {
    std::vector<Setting> all;
    if (!present()) return all;
    if (!jsonOf(value_).is_object()) reject("expected an object");
    for (const auto& member : jsonOf(value_).items()) all.push_back((*this)[member.key()]);
    return all;
}

void Setting::allowOnly(const std::vector<std::string_view>& keys) const {
    for (const Setting& member : members()) {
        if (std::ranges::find(keys, member.key()) == keys.end())
            member.reject("unknown key; known here: " + listOf(keys));
    }
}

void Setting::reject(std::string_view problem) const {
    throw PlacedError(fmt::format("{}: {}{}{}", document_->fileName, path_, path_.empty() ? "" : ": ", problem));
}

void Setting::blame(const std::function<void()>& action) const {
    try {
        action();
    } catch (const PlacedError&) {
        throw;
    } catch (const InputError& error) {
        reject(error.what());
    }
}

}  // namespace polybasic
