// The order in which spans are filled shows in the colours, since each paints the boundary pixels that it touches.
#include <algorithm>

#include "dialects/basic_f/costs.hpp"
#include "dialects/basic_f/firmware/canvas.hpp"

namespace polybasic::basic_f {
namespace {

class Painter {
public:
    Painter(Canvas& canvas, ByteView boundaries, std::size_t stackRoom)
        : canvas_(canvas), boundaries_(boundaries), stackRoom_(stackRoom) {}

    void fillFrom(Point seed) {
        // In a mode that leaves painted pixels open, the firmware never finishes.
        constexpr int mostSpans = 20'000;
        if (!isOpen(seed.x, seed.y)) return;
        const int left = reach(seed.x, seed.y, -1);
        const int right = reach(seed.x, seed.y, 1);
        canvas_.drawSpan(left - 1, right + 1, seed.y);
        postpone({left, right, seed.y, 1});
        proceed({left, right, seed.y, -1});
        for (int count = 0; !waiting_.empty() && count < mostSpans; ++count) {
            const Span span = waiting_.back();
            waiting_.pop_back();
            fillBeside(span);
        }
    }

private:
    /// A stretch of row `y`, and the direction of the row that is to be tried next to it.
    struct Span {
        int left;
        int right;
        int y;
        int direction;
    };

    [[nodiscard]] bool isOpen(int x, int y) const {
        const std::optional<u8> colour = canvas_.colourAt({x, y});
        if (!colour) return false;
        const bool open =
            *colour != canvas_.ink() &&
            (boundaries_.empty() ? *colour == 0 : std::ranges::find(boundaries_, *colour) == boundaries_.end());
        if (!open) canvas_.spend(cost::meetBoundary);
        return open;
    }
    /// The last open pixel from this one on.
    [[nodiscard]] int reach(int x, int y, int step) const {
        while (isOpen(x + step, y)) x += step;
        return x;
    }
    [[nodiscard]] std::optional<int> firstOpen(int left, int right, int y) const {
        for (int x = left; x <= right; ++x) {
            if (isOpen(x, y)) return x;
        }
        return std::nullopt;
    }

    /// The span that comes next needs no room on the stack.
    void proceed(Span span) {
        span.y += span.direction;
        if (span.y >= 0 && span.y < canvas_.height()) waiting_.push_back(span);
    }
    void postpone(const Span& span) {
        if (waiting_.size() < stackRoom_) proceed(span);
    }

    void fillBeside(const Span& before) {
        const int y = before.y;
        const int direction = before.direction;
        std::optional<int> from = firstOpen(before.left, before.right, y);
        if (!from) return canvas_.drawSpan(before.left, before.right, y);
        int left = *from;
        int start = before.left;
        if (left == before.left) {
            left = reach(left, y, -1);
            start = left - 1;
            lookBackOnTheLeft(before, left);
        }
        for (;; left = *from) {
            const int right = reach(*from, y, 1);
            canvas_.drawSpan(start, right + 1, y);
            const Span found{left, right, y, direction};
            if (right >= before.right + 2) {
                postpone(found);
                return proceed({before.right + 1, right, y, -direction});
            }
            if (right > before.right - 2) return proceed(found);
            from = firstOpen(right + 1, before.right, y);
            if (!from) {
                canvas_.drawSpan(right, before.right, y);
                return proceed(found);
            }
            postpone(found);
        }
    }

    void lookBackOnTheLeft(const Span& before, int left) {
        if (left > before.left - 2) return;
        const int previousRow = before.y - before.direction;
        if (firstOpen(left, before.left - 2, previousRow))
            return postpone({left, before.right, before.y, -before.direction});
        canvas_.drawSpan(left, before.left - 1, previousRow);
    }

    Canvas& canvas_;
    ByteView boundaries_;
    std::size_t stackRoom_;
    std::vector<Span> waiting_;
};

}  // namespace

void paint(Canvas& canvas, Point seed, ByteView boundaries, std::size_t stackRoom) {
    canvas.require();
    Painter(canvas, boundaries, stackRoom).fillFrom(seed);
}

}  // namespace polybasic::basic_f
