#pragma once

#include "model/builder.hpp"
#include "model/model_state.hpp"

#include <functional>

namespace frond::detail {

/// Posts the parts that `build` adds as one internal constraint. A trace shows the label.
Owner postInternal(ModelState& state, std::string label,
                   const std::function<void(Builder&)>& build);
void eraseInternal(Engine& engine, Owner owner);

/// Internal constraints for the length of one call.
class Scaffold {
public:
    explicit Scaffold(ModelState& state) : state_(&state) {}
    Scaffold(const Scaffold&) = delete;
    Scaffold& operator=(const Scaffold&) = delete;
    ~Scaffold();

    void post(std::string label, const std::function<void(Builder&)>& build);

private:
    ModelState* state_;
    std::vector<Owner> owners_;
};

} // namespace frond::detail
