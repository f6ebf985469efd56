// Small changes to a roster and to an open shop. After each, the live model is solved again, and a
// new model with the same constraints is built and solved; both must reach the same optimum. Half
// of the changes are mishaps that break the plan in force, and the others end an earlier mishap.
//
// Usage: small_changes [CHANGES [SHOP-SIZE]]      (default: 100 and 7)

#include "binary_problem.hpp"
#include "timing.hpp"

#include <cstdio>
#include <cstdlib>

using namespace frond;
using namespace frond::bench;

namespace {

/// A nurse is ill on a day, or a machine stands still for a while from a time.
struct Mishap {
    std::size_t who;
    Value when;
};

/// 20 nurses for 28 days, each with 12 wishes at three levels.
class Ward {
public:
    Ward() : shifts_(nurseCount) {
        for (std::vector<IntVar>& month : shifts_) {
            while (month.size() < dayCount)
                month.push_back(model_.intVar(Off, Night));
            for (std::size_t day = 1; day < dayCount; ++day)
                model_.post(forbiddenTable({month[day - 1], month[day]},
                                           {{Late, Early}, {Night, Early}, {Night, Late}}));
            for (auto monday = month.begin(); monday != month.end(); monday += 7) {
                const std::vector<IntVar> week(monday, monday + 7);
                model_.post(anyOf(eachIs(week, Off)));
            }
        }
        for (std::size_t day = 0; day < dayCount; ++day) {
            std::vector<IntVar> staff;
            for (const std::vector<IntVar>& month : shifts_)
                staff.push_back(month[day]);
            for (const auto& [shift, needed] :
                 {std::pair(Off, 6), {Early, 6}, {Late, 5}, {Night, 3}})
                model_.post(count(staff, shift, needed));
        }
        Random random(1);
        for (const std::vector<IntVar>& month : shifts_)
            for (const IntVar& day : sample(month, 12.0 / dayCount, random))
                postSoft(model_, day == (random() % 2 == 0 ? Off : Value(random() % 4)),
                         {double(1 + random() % 3), unsigned(random() % 3)});
    }

    Model& model() { return model_; }
    Mishap strike(const Result& plan, Random& random) const {
        for (;;)
            if (const Mishap mishap{random() % nurseCount, Value(random() % dayCount)};
                plan.value(shifts_[mishap.who][mishap.when]) != Off)
                return mishap;
    }
    ConstraintId post(Mishap mishap) {
        return model_.post(shifts_[mishap.who][mishap.when] == Off);
    }

private:
    enum Shift : Value { Off, Early, Late, Night };
    static constexpr std::size_t nurseCount = 20;
    static constexpr std::size_t dayCount = 28;

    static std::vector<Constraint> eachIs(const std::vector<IntVar>& days, Shift shift) {
        std::vector<Constraint> each;
        each.reserve(days.size());
        for (const IntVar& day : days)
            each.push_back(day == shift);
        return each;
    }

    Model model_;
    std::vector<std::vector<IntVar>> shifts_;
};

/// One of Taillard's shops, to be finished as early as it can be.
class Plant {
public:
    Plant(const OpenShop& shop, const ShopSchedule& roomy) : shop_(&shop), plant_(shop, roomy) {}

    Model& model() { return plant_.model(); }
    Mishap strike(const Result& plan, Random& random) const {
        const std::size_t machine = random() % shop_->machines();
        return {machine, plan.value(plant_.starts()[random() % shop_->jobs()][machine])};
    }
    ConstraintId post(Mishap mishap) {
        constexpr Value length = 5;
        std::vector<Constraint> avoids;
        for (std::size_t job = 0; job < shop_->jobs(); ++job) {
            const IntVar& start = plant_.starts()[job][mishap.who];
            avoids.push_back(start + shop_->times()[job][mishap.who] <= mishap.when ||
                             start >= mishap.when + length);
        }
        return model().post(allOf(avoids));
    }

private:
    const OpenShop* shop_;
    OpenShopModel plant_;
};

std::vector<Value> valuesOf(const Model& model, const Result& result) {
    std::vector<Value> values;
    for (const IntVar& variable : model.variables())
        values.push_back(result.value(variable));
    return values;
}

double distance(const std::vector<Value>& a, const std::vector<Value>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0, std::plus(), std::not_equal_to());
}

/// Pairs of a figure for solving again and one for solving anew.
struct Series {
    std::vector<double> again;
    std::vector<double> anew;

    void add(double live, double fresh) {
        again.push_back(live);
        anew.push_back(fresh);
    }
    void print(const char* what) const {
        const auto worst = [](const auto& all) {
            return *std::max_element(all.begin(), all.end());
        };
        std::printf("  %-34s median %7.1f against %7.1f, mean %7.1f against %7.1f, worst %7.1f "
                    "against %7.1f\n",
                    what, median(again), median(anew), mean(again), mean(anew), worst(again),
                    worst(anew));
    }
};

struct Figures {
    Series milliseconds;
    Series moved;

    void print(const char* kind) const {
        std::vector<double> speedUps;
        for (std::size_t i = 0; i < milliseconds.again.size(); ++i)
            speedUps.push_back(milliseconds.anew[i] / milliseconds.again[i]);
        std::printf(" %s (%zu): %.1f times as fast at the median, %.2f at worst\n", kind,
                    speedUps.size(), median(speedUps),
                    *std::min_element(speedUps.begin(), speedUps.end()));
        milliseconds.print("milliseconds, again against anew");
        moved.print("variables changed in the plan");
    }
};

template <class Make>
void measure(const char* name, int changes, Make make) {
    constexpr std::size_t mostMishaps = 4;
    Random random(1);
    auto live = make();
    Result plan = solve(live.model());
    std::vector<std::pair<Mishap, ConstraintId>> mishaps;
    Figures all;
    Figures strikes;
    for (int step = 0; step < changes; ++step) {
        const std::vector<Value> before = valuesOf(live.model(), plan);
        const bool isStrike = mishaps.empty() || (mishaps.size() < mostMishaps && random() % 2);
        const double again = secondsFor([&] {
            if (isStrike) {
                const Mishap mishap = live.strike(plan, random);
                mishaps.emplace_back(mishap, live.post(mishap));
            } else {
                live.model().erase(mishaps.front().second);
                mishaps.erase(mishaps.begin());
            }
            plan = solve(live.model());
        });

        std::optional<decltype(live)> fresh;
        Result other;
        const double anew = secondsFor([&] {
            fresh = make();
            for (const auto& [mishap, id] : mishaps)
                fresh->post(mishap);
            other = solve(fresh->model());
        });
        if (plan.status() != Status::Optimal || other.objective() != plan.objective() ||
            other.costByLevel() != plan.costByLevel())
            throw std::logic_error("solving again and solving anew reached different optima");
        for (Figures* figures : {&all, &strikes}) {
            if (figures == &strikes && !isStrike)
                continue;
            figures->milliseconds.add(1e3 * again, 1e3 * anew);
            figures->moved.add(double(plan.changed().size()),
                               distance(before, valuesOf(fresh->model(), other)));
        }
    }
    std::printf("%s, %zu variables\n", name, live.model().variables().size());
    all.print("all changes");
    strikes.print("mishaps alone");
    std::fflush(stdout);
}

} // namespace

int main(int argc, char** argv) {
    const int changes = argc > 1 ? std::atoi(argv[1]) : 100;
    if (argc > 3 || changes < 1) {
        std::fputs("Usage: small_changes [CHANGES [SHOP-SIZE]]\n", stderr);
        return 2;
    }
    const OpenShop shop = taillardShop(argc > 2 ? std::atoi(argv[2]) : 7, 1);
    ShopSchedule roomy = greedySchedule(shop);
    roomy.makespan *= 2;
    measure("Roster", changes, [] { return Ward(); });
    measure("Open shop", changes, [&] { return Plant(shop, roomy); });
}
