#pragma once

#include <stdexcept>

namespace frond {

/// Misuse of the library, or input that cannot be read. The model is as it was before the call.
/// A contradiction is not an error.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace frond
