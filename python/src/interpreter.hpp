#pragma once

// The interpreter's lock, and the calls that run Python code.
//
// While Python shuts down, it ends any other thread that asks for its lock by unwinding the stack,
// which would abort the process at our first destructor. Here such a thread sleeps instead.
//
// No initialiser of a static may call Python. The call can hand the lock to another thread, which
// would then wait for the static while it holds the lock.

#include <nanobind/nanobind.h>

#include <string>

namespace frond::python {

namespace nb = nanobind;

/// Lets other threads run Python code while it lives.
class Unlocked {
public:
    Unlocked();
    Unlocked(const Unlocked&) = delete;
    Unlocked& operator=(const Unlocked&) = delete;
    ~Unlocked();
};

/// Takes the lock back inside an `Unlocked`. Outside one, it does nothing.
class Locked {
public:
    Locked();
    Locked(const Locked&) = delete;
    Locked& operator=(const Locked&) = delete;
    ~Locked();

private:
    bool wasUnlocked_;
};

nb::object call(nb::handle callable, const nb::tuple& arguments, nb::handle keywords = {});
/// The items of an iterable, as a copy that no other code can change.
nb::tuple itemsOf(nb::handle iterable);
/// A class or function that the package has entered into `_core.mirrors`.
nb::object mirror(const char* name);
/// Throws a `TypeError`: "expected WHAT, not ...".
[[noreturn]] void refuse(const std::string& what, nb::handle found);

} // namespace frond::python
