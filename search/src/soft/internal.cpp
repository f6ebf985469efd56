#include "soft/internal.hpp"

namespace frond::detail {

namespace {

class Recipe final : public Definition {
public:
    explicit Recipe(const std::function<void(Builder&)>& build) : build_(&build) {}

    void enforce(Builder& builder, Fact /*guard*/) const override { (*build_)(builder); }
    void print(std::ostream& /*out*/) const override {}

private:
    const std::function<void(Builder&)>* build_;
};

} // namespace

Owner postInternal(ModelState& state, std::string label,
                   const std::function<void(Builder&)>& build) {
    const Owner owner = state.post(std::make_shared<Recipe>(build), true);
    Posting& posting = state.engine.postings()[owner];
    posting.definition.reset(); // It refers to `build`.
    posting.onlyDefines = true;
    posting.label = std::move(label);
    return owner;
}

void eraseInternal(Engine& engine, Owner owner) {
    engine.retract(owner);
    engine.erase(owner);
}

Scaffold::~Scaffold() {
    for (; !owners_.empty(); owners_.pop_back())
        eraseInternal(state_->engine, owners_.back());
}

void Scaffold::post(std::string label, const std::function<void(Builder&)>& build) {
    owners_.push_back(postInternal(*state_, std::move(label), build));
}

} // namespace frond::detail
