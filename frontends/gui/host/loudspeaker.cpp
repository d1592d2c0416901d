#include "frontends/gui/host/loudspeaker.hpp"

#include <SDL.h>

#include "core/sound/sound_source.hpp"

namespace polybasic::gui {

Loudspeaker::Loudspeaker() {
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) != 0) return;
    const SDL_AudioSpec wanted{.freq = sampleRate, .format = AUDIO_S16SYS, .channels = 2, .samples = 512};
    device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
    if (device_ != 0) SDL_PauseAudioDevice(device_, 0);
}

Loudspeaker::~Loudspeaker() {
    if (device_ != 0) SDL_CloseAudioDevice(device_);
}

void Loudspeaker::play(std::span<const i16> samples) const {
    if (device_ != 0) SDL_QueueAudio(device_, samples.data(), static_cast<u32>(samples.size_bytes()));
}

void Loudspeaker::silence() const {
    if (device_ != 0) SDL_ClearQueuedAudio(device_);
}

std::size_t Loudspeaker::queuedPairs() const {
    return device_ == 0 ? 0 : SDL_GetQueuedAudioSize(device_) / (2 * sizeof(i16));
}

}  // namespace polybasic::gui
