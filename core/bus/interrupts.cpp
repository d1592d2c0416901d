#include "core/bus/interrupts.hpp"

namespace polybasic {

void InterruptSource::interruptChanged() {
    if (chain_ != nullptr) chain_->update();
}

void InterruptChain::append(InterruptSource& source) {
    sources_.push_back(&source);
    source.chain_ = this;
}

u8 InterruptChain::acknowledge() {
    if (requester_ == nullptr) return 0xFF;
    const u8 vector = requester_->acknowledgeInterrupt();
    update();
    return vector;
}

void InterruptChain::endInterrupt() {
    for (InterruptSource* source : sources_) {
        if (!source->interruptInService()) continue;
        source->endInterrupt();
        update();
        return;
    }
}

void InterruptChain::update() {
    requester_ = nullptr;
    for (InterruptSource* source : sources_) {
        if (source->requestsInterrupt()) {
            requester_ = source;
            scheduler_.demandAttention();
            return;
        }
        if (source->interruptInService()) return;
    }
}

}  // namespace polybasic
