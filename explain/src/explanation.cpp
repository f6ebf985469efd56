#include "explanation_access.hpp"

#include <ostream>

namespace frond {

Explanation detail::ExplanationAccess::make(Verdict verdict, std::string headline,
                                            const ModelState& state,
                                            std::vector<ConstraintId> constraints) {
    Explanation explanation;
    explanation.verdict_ = verdict;
    explanation.headline_ = std::move(headline);
    for (const ConstraintId& id : constraints) {
        const Posting& posting = state.engine.postings()[state.owner(id)];
        explanation.descriptions_.push_back((posting.label.empty() ? "" : posting.label + ": ") +
                                            posting.definition->text());
    }
    explanation.constraints_ = std::move(constraints);
    return explanation;
}

std::ostream& operator<<(std::ostream& out, const Explanation& explanation) {
    out << explanation.headline_ << '\n';
    for (const std::string& description : explanation.descriptions_)
        out << "  " << description << '\n';
    return out;
}

} // namespace frond
