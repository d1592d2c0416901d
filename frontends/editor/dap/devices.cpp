// Our own requests: the picture, the sound and the keys.

#include "core/base/text.hpp"
#include "frontends/editor/dap/base64.hpp"
#include "frontends/editor/dap/requests.hpp"
#include "machines/debug/video_views.hpp"
#include "machines/files/picture_bytes.hpp"

namespace polybasic::editor::dap {
namespace {

Json pictureBody(const Picture& picture, ByteView data) {
    return {{"width", picture.width},
            {"height", picture.height},
            {"pixelAspect", picture.pixelAspect},
            {"data", toBase64(data)}};
}

void typeText(Typist& typist, const Profile& profile, const std::string& text) {
    constexpr Typist::Finger typingFinger = -1;
    std::vector<Chord> chords;
    for (const char32_t character : fromUtf8(text).value_or(U"")) {
        chords.push_back(character == U'\n' ? chordNamed(profile.keys, "Enter") : profile.keys.chordFor(character));
        if (chords.back().empty())
            refuse("the machine {} has no key that types '{}'", profile.id, toUtf8({&character, 1}));
    }
    for (const Chord& chord : chords) typist.strike(typingFinger, chord);
    typist.lift(typingFinger);
}

}  // namespace

Json screen(const Request& request) {
    const std::string format = textIn(request.arguments, "format", "png");
    if (format != "png" && format != "rgba" && format != "text") refuse("the format is png, rgba or text");
    if (format == "text") return {{"rows", request.machine.engine().screenText()}};
    const VideoSource* video = request.machine.video();
    if (video == nullptr) refuse("the machine {} has no picture", request.machine.profile().id);
    const Picture picture = video->still();
    return pictureBody(picture, format == "png" ? request.host.encodePng(picture) : rgbaOf(picture));
}

Json video(const Request& request) {
    const std::string name = textIn(request.arguments, "view", "");
    std::vector<std::string> names;
    for (const VideoView& view : videoViewsOf(request.machine)) {
        names.push_back(view.name);
        if (view.name != name) continue;
        const Picture picture = view.draw();
        if (member(request.arguments, "x").is_null()) return pictureBody(picture, rgbaOf(picture));
        const int x = integerIn(request.arguments, "x"), y = integerIn(request.arguments, "y");
        if (x < 0 || x >= picture.width || y < 0 || y >= picture.height) refuse("that is outside the view");
        const VideoSpot spot = view.spotAt(x, y);
        Json body = {{"description", spot.description}};
        if (spot.address) body["memoryReference"] = spot.space + ":" + referenceTo(*spot.address);
        return body;
    }
    if (!name.empty()) refuse("the machine has no view '{}'; it has: {}", name, joined(names, ", "));
    return {{"views", names}};
}

Json sound(const Request& request) {
    Bytes bytes;
    for (const i16 sample : request.debuggee.console().takeSound()) {
        bytes.push_back(low8(sample));
        bytes.push_back(low8(sample >> 8));
    }
    return {{"sampleRate", sampleRate}, {"channels", 2}, {"data", toBase64(bytes)}};
}

Json key(const Request& request) {
    Typist& typist = request.debuggee.live().typist();
    const Profile& profile = request.machine.profile();
    if (!member(request.arguments, "text").is_null()) {
        typeText(typist, profile, textIn(request.arguments, "text"));
        return Json::object();
    }
    const std::string name = textIn(request.arguments, "key");
    const Chord chord = chordNamed(profile.keys, name);
    if (chord.empty()) refuse("the machine {} has no key '{}'", profile.id, name);
    const auto finger = static_cast<Typist::Finger>(chord.back());
    const Json& down = member(request.arguments, "down");
    if (down != false) typist.hold(finger, chord);
    if (down != true) typist.lift(finger);
    return Json::object();
}

}  // namespace polybasic::editor::dap
