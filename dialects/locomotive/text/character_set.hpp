#pragma once

#include <array>

#include "dialects/engine/language.hpp"

namespace polybasic::locomotive {

/// How many further codes each control code takes.
inline constexpr std::array<u8, 32> controlParameters{0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1,
                                                      0, 0, 0, 0, 0, 0, 1, 1, 0, 9, 4, 0, 3, 2, 0, 2};

char32_t characterOf(u8 code);
std::optional<u8> codeOfCharacter(char32_t character);

/// Drops the control codes with their parameters, but keeps line feeds.
class ControlCodeFilter final : public Transcriber {
public:
    void append(std::string& text, u8 code) override;

private:
    unsigned parametersLeft_ = 0;
    bool printsParameter_ = false;
};

}  // namespace polybasic::locomotive
