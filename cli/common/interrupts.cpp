// A signal handler may not touch a stop source, so it only wakes a thread that does.

#include "common/interrupts.hpp"

#include <semaphore.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <mutex>
#include <thread>

namespace frond::cli {
namespace {

using Clock = std::chrono::steady_clock;

/// What the handler and the thread share. It is never destroyed: a signal may come during exit.
struct Watch {
    sem_t arrived{};
    std::atomic<int> signal = 0;
    std::mutex mutex;
    std::stop_source source;
    bool isSearching = false;
};

Watch* watch = nullptr;

void onSignal(int signal) {
    watch->signal = signal;
    sem_post(&watch->arrived);
}

/// The library's children remove their files and end once this process has closed its pipes. That
/// would happen anyway, but whoever waits for this process should not see them.
void tidyUpAndDie(int signal) {
    constexpr int descriptors = 1024;
    constexpr int mostPauses = 1000;
    constexpr timespec pause{0, 2'000'000};
    // Other threads run on. Without descriptors they can start no child and add no file.
    constexpr rlimit noDescriptors{0, 0};
    setrlimit(RLIMIT_NOFILE, &noDescriptors);
    for (int descriptor = STDERR_FILENO + 1; descriptor < descriptors; ++descriptor)
        close(descriptor);
    for (int i = 0; i < mostPauses && waitpid(-1, nullptr, WNOHANG) >= 0; ++i)
        nanosleep(&pause, nullptr);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void relaySignals() {
    for (Clock::time_point first;;) {
        if (sem_wait(&watch->arrived) != 0)
            continue;
        const std::lock_guard lock(watch->mutex);
        const int signal = watch->signal;
        if (signal == 0)
            continue; // `takeInterrupt` came first.
        if (signal == SIGTERM && !watch->isSearching)
            dieOf(signal);
        // Within a second it is an echo: timeout(1) signals the process and then its group.
        if (watch->source.request_stop())
            first = Clock::now();
        else if (Clock::now() - first >= std::chrono::seconds(1))
            dieOf(signal);
    }
}

void startWatching() {
    watch = new Watch;
    sem_init(&watch->arrived, 0, 0);
    // That thread takes no signal, not even in its first instant.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    std::thread(relaySignals).detach();
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    struct sigaction action {};
    action.sa_handler = onSignal;
    action.sa_flags = SA_RESTART;
    for (const int signal : {SIGINT, SIGTERM})
        sigaction(signal, &action, nullptr);
}

} // namespace

std::stop_token stopOnInterrupt() {
    if (!watch)
        startWatching();
    const std::lock_guard lock(watch->mutex);
    watch->isSearching = true;
    return watch->source.get_token();
}

int takeInterrupt() {
    if (!watch)
        return 0;
    const std::lock_guard lock(watch->mutex);
    watch->isSearching = false;
    watch->source = {};
    return watch->signal.exchange(0);
}

void tidyUpOnSignals() {
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU})
        if (std::signal(signal, tidyUpAndDie) == SIG_IGN)
            std::signal(signal, SIG_IGN); // As under nohup.
}

// The main thread takes the signal, and so does not go on to exit.
void dieOf(int signal) {
    std::signal(signal, tidyUpAndDie);
    kill(getpid(), signal);
    for (;;)
        pause();
}

} // namespace frond::cli
