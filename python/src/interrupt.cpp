#include "interrupt.hpp"

#include <csignal>
#include <fcntl.h>
#include <optional>
#include <system_error>
#include <tuple>
#include <unistd.h>

namespace frond::python {
namespace {

/// No signal has this number.
constexpr unsigned char endOfWatch = 0;

/// Returns the previous descriptor. It fails on any thread but the main one.
std::optional<int> setWakeupDescriptor(int descriptor) {
    static PyObject* signal = nullptr;
    if (signal == nullptr)
        signal = nb::module_::import_("signal").release().ptr();
    const nb::object previous =
        nb::steal(PyObject_CallMethod(signal, "set_wakeup_fd", "i", descriptor));
    if (previous.is_valid())
        return static_cast<int>(PyLong_AsLong(previous.ptr()));
    PyErr_Clear();
    return std::nullopt;
}

} // namespace

InterruptWatch::InterruptWatch(std::stop_source& stop) {
    if (pipe2(pipe_.data(), O_CLOEXEC) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot watch for Ctrl-C");
    fcntl(pipe_[1], F_SETFL, O_NONBLOCK);
    const std::optional<int> previous = setWakeupDescriptor(pipe_[1]);
    if (!previous)
        return;
    previous_ = *previous;
    isInstalled_ = true;
    try {
        watcher_ = std::thread([this, &stop] { watch(stop); });
    } catch (const std::system_error&) {
        end();
        throw;
    }
}

InterruptWatch::~InterruptWatch() {
    end();
}

void InterruptWatch::watch(std::stop_source& stop) const {
    while (true) {
        unsigned char number = endOfWatch;
        if (read(pipe_[0], &number, 1) < 0 && errno == EINTR)
            continue;
        if (number == endOfWatch)
            return;
        if (number == SIGINT)
            stop.request_stop();
        if (previous_ >= 0)
            std::ignore = write(previous_, &number, 1);
    }
}

void InterruptWatch::end() {
    if (isInstalled_ && !setWakeupDescriptor(previous_))
        setWakeupDescriptor(-1); // The previous one has been closed meanwhile.
    if (watcher_.joinable()) {
        // Closing would not do: a forked child may hold the pipe open.
        std::ignore = write(pipe_[1], &endOfWatch, 1);
        watcher_.join();
    }
    close(pipe_[0]);
    close(pipe_[1]);
}

void handleSignals() {
    if (PyErr_CheckSignals() != 0)
        throw nb::python_error();
}

} // namespace frond::python
