#pragma once

#include "interpreter.hpp"

#include <array>
#include <stop_token>
#include <thread>

namespace frond::python {

/// Requests a stop at Ctrl-C, while it lives on the main thread.
///
/// Python's handlers wait for the main thread, which is searching. But Python at once writes each
/// signal's number to its wake-up descriptor, and a thread of ours reads that.
class InterruptWatch {
public:
    explicit InterruptWatch(std::stop_source& stop);
    InterruptWatch(const InterruptWatch&) = delete;
    InterruptWatch& operator=(const InterruptWatch&) = delete;
    ~InterruptWatch();

private:
    void watch(std::stop_source& stop) const;
    void end();

    std::array<int, 2> pipe_{-1, -1};
    /// The descriptor that ours replaces, such as asyncio's. It still gets every signal.
    int previous_ = -1;
    bool isInstalled_ = false;
    std::thread watcher_;
};

/// Runs the handlers of the signals that have arrived, and throws what they raise.
void handleSignals();

} // namespace frond::python
