// A week's roster with ranked wishes. When a nurse falls ill, it is repaired.

#include <frond/frond.hpp>

#include <array>
#include <iostream>
#include <string_view>
#include <utility>

using namespace frond;

namespace {

enum Shift : Value { Off, Day, Night };
constexpr std::string_view letters = ".DN";
enum Weekday { Mon, Tue, Wed, Thu, Fri, Sat, Sun };
enum Nurse { Ada, Ben, Cleo, Dev, Eva };
const std::array<std::string, 5> nurses{"Ada", "Ben", "Cleo", "Dev", "Eva"};
constexpr std::array<Value, 5> daysOff{3, 3, 3, 3, 2};
const std::array<std::string, 7> days{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};

/// Indexed `[nurse][day]`.
using Roster = std::vector<std::vector<IntVar>>;

Roster postRules(Model& m) {
    Roster shift(nurses.size());
    for (std::size_t n = 0; n < nurses.size(); ++n) {
        for (const std::string& day : days)
            shift[n].push_back(m.enumVar({"Off", "Day", "Night"}, nurses[n] + " on " + day));
        std::vector<Constraint> rests;
        for (std::size_t d = 1; d < days.size(); ++d)
            rests.push_back(shift[n][d - 1] != Night || shift[n][d] != Day);
        m.post(allOf(rests), nurses[n] + " rests after a night");
        m.post(count(shift[n], Off, daysOff[n]), nurses[n] + "'s contract");
    }
    std::vector<Constraint> staffed;
    for (std::size_t d = 0; d < days.size(); ++d) {
        std::vector<IntVar> staff;
        for (const std::vector<IntVar>& week : shift)
            staff.push_back(week[d]);
        staffed.push_back(count(staff, Day, 2) && count(staff, Night, 1));
    }
    m.post(allOf(staffed), "two by day and one by night");
    return shift;
}

void postWishes(Model& m, const Roster& shift) {
    const Importance leave{.level = 0};
    postSoft(m, shift[Ada][Sat] == Off && shift[Ada][Sun] == Off, leave, "Ada's weekend leave");
    postSoft(m, shift[Ben][Wed] == Off, leave, "Ben's exam on Wed");

    const auto wish = [&](const Constraint& constraint, double weight, const char* label) {
        postSoft(m, constraint, {.weight = weight, .level = 1}, label);
    };
    wish(shift[Ben][Sat] == Off, 3, "Ben would like Sat off");
    wish(shift[Cleo][Sat] == Off, 2, "Cleo would like Sat off");
    wish(shift[Dev][Wed] == Off, 2, "Dev would like Wed off");
    wish(shift[Eva][Fri] == Night, 1, "Eva would like Fri night");
}

Constraint follows(const Roster& shift, const std::vector<std::string_view>& weeks) {
    std::vector<Constraint> cells;
    for (std::size_t n = 0; n < nurses.size(); ++n)
        for (std::size_t d = 0; d < days.size(); ++d)
            cells.push_back(shift[n][d] == static_cast<Value>(letters.find(weeks[n][d])));
    return allOf(cells);
}

void show(const Roster& shift, const Result& roster) {
    std::cout << "\tM T W T F S S\n";
    for (std::size_t n = 0; n < nurses.size(); ++n) {
        std::cout << nurses[n];
        char gap = '\t';
        for (const IntVar& day : shift[n])
            std::cout << std::exchange(gap, ' ') << letters[roster.value(day)];
        std::cout << '\n';
    }
}

void showGivenUp(Model& m, const Result& roster) {
    for (const ConstraintId& wish : roster.givenUp()) {
        std::cout << "Given up: " << m.label(wish) << ", because of\n";
        for (const ConstraintId& id : whyGivenUp(m, roster, wish).constraints())
            std::cout << "  " << m.label(id) << '\n';
    }
}

} // namespace

int main() {
    Model m;
    const Roster shift = postRules(m);
    postWishes(m, shift);
    std::cout << "The best rosters meet all wishes but one.\n";
    showGivenUp(m, solve(m));

    std::cout << "\nOf those, the ward has put up this one.\n";
    const ConstraintId onTheWall =
        m.post(follows(shift, {".DDDD..", "D..DD.D", ".DNN.D.", "DN...DD", "N.D.NNN"}));
    const Result planned = solve(m);
    m.erase(onTheWall);
    show(shift, planned);

    std::cout << "\nEva is ill on Wed.\n";
    m.post(shift[Eva][Wed] == Off, "Eva is ill on Wed");
    const Result repaired = solveClosest(m, planned);
    for (const IntVar& variable : repaired.changed())
        std::cout << "  " << variable.name() << " changes\n";
    show(shift, repaired);
    showGivenUp(m, repaired);
}
