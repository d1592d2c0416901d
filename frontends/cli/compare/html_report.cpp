#include "core/base/text.hpp"
#include "frontends/cli/compare/reports.hpp"
#include "machines/host/png.hpp"

namespace polybasic {
namespace {

constexpr std::string_view pageStyle = R"(
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif }
body { margin: 2em auto; padding: 0 1.5em; max-width: 100em }
main { display: flex; flex-wrap: wrap; gap: 1.2em }
section { flex: 1 1 19em; max-width: 40em; min-width: 0; padding: 0 1em 1em; border: 1px solid #8886; border-radius: 8px }
pre { overflow: auto; max-height: 32em; padding: .6em; background: #8882; border-radius: 4px }
mark { background: #fc04; color: inherit; outline: 1px solid #c90 }
figure { margin: 1em 0 0 }
img { width: 100%; aspect-ratio: 4/3; image-rendering: pixelated }
th { text-align: left; padding-right: 1.5em }
)";

std::string escaped(std::string_view text) {
    std::string html;
    for (const char code : withoutControls(text)) {
        if (std::string_view("<>&\"'").find(code) != std::string_view::npos) {
            html += code == '<'   ? "&lt;"
                    : code == '>' ? "&gt;"
                    : code == '&' ? "&amp;"
                    : code == '"' ? "&quot;"
                                  : "&#39;";
        } else {
            html += code;
        }
    }
    return html;
}

std::string base64(ByteView bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(bytes.size() - at, 3);
        u32 group = 0;
        for (std::size_t index = 0; index < 3; ++index) group = group << 8 | (index < count ? bytes[at + index] : 0);
        for (std::size_t index = 0; index < 4; ++index)
            text += index <= count ? digits[group >> (18 - 6 * index) & 63] : '=';
    }
    return text;
}

std::string preformatted(const std::vector<std::string>& rows, std::size_t marked) {
    std::string html = "<pre>\n";
    for (std::size_t row = 0; row < rows.size(); ++row)
        html += row == marked ? "<mark>" + escaped(rows[row]) + "</mark>\n" : escaped(rows[row]) + '\n';
    return html + "</pre>\n";
}

std::string sectionOf(const Comparison& comparison, const std::vector<std::size_t>& group) {
    std::string html = fmt::format("<section>\n<h2>{}</h2>\n", escaped(labelOfGroup(comparison, group)));
    html += preformatted(visibleRows(comparison.runs[group.front()].output),
                         comparison.outputsPart ? comparison.outputsPart->row : SIZE_MAX);
    for (const std::size_t index : group) {
        const ContenderRun& run = comparison.runs[index];
        html += "<figure>";
        if (!run.picture.pixels.empty())
            html += fmt::format(R"(<img alt="The screen of {}" src="data:image/png;base64,{}">)", escaped(run.label),
                                base64(encodePng(run.picture)));
        html += fmt::format("<figcaption><b>{}</b>: {}{}{}</figcaption></figure>\n", escaped(run.label),
                            escaped(run.describeEnd()), run.refusedRow ? "" : ", after ", describeTime(run));
    }
    return html + "</section>\n";
}

}  // namespace

std::string htmlReport(const Comparison& comparison, const std::string& title, std::string_view listing) {
    std::string html = fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta "
        "charset=\"utf-8\">\n<title>{0}</title>\n<style>{1}</style>\n<h1>{0}</h1>\n<p>{2}</p>\n",
        escaped(title), pageStyle, escaped(describeVerdict(comparison)));
    const std::vector<std::string> lines = visibleRows(listing);
    std::size_t markedLine = SIZE_MAX;
    if (const auto& divergence = comparison.divergence) {
        html += fmt::format("<p>{}</p>\n<table>\n", escaped(describeDivergence(*divergence)));
        for (std::size_t index = 0; index < comparison.traced.size(); ++index) {
            html += fmt::format("<tr><th>{}</th><td><code>{}</code></td></tr>\n",
                                escaped(comparison.runs[comparison.traced[index]].label),
                                escaped(divergence->values[index]));
        }
        html += "</table>\n";
        for (std::size_t row = 0; row < lines.size(); ++row) {
            if (divergence->step > 0 && std::strtol(lines[row].c_str(), nullptr, 10) == divergence->line)
                markedLine = row;
        }
    }
    html += preformatted(lines, markedLine) + "<main>\n";
    for (const std::vector<std::size_t>& group : comparison.groups) html += sectionOf(comparison, group);
    return html + "</main>\n</html>\n";
}

}  // namespace polybasic
