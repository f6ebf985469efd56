#include <frond/planning.hpp>
#include <frond/scheduling_files.hpp>

#include <doctest/doctest.h>

namespace plan_files {

using namespace frond;
using namespace frond::scheduling;
using Cases = std::vector<std::pair<std::string, std::string>>;

ProblemFile read(const std::string& text, std::optional<FileForm> form = {}) {
    return readProblem(decodeSource("f", text), form);
}

/// Each operation as `job.step machine:time+demand|...`, then the precedences.
std::string outline(const Problem& problem) {
    std::string text;
    for (const Operation& operation : problem.operations) {
        text += problem.jobs[operation.job].name + '.' + operation.step;
        for (const Mode& mode : operation.modes) {
            text += (&mode == operation.modes.data() ? ' ' : '|') +
                    (mode.machine ? problem.machines[*mode.machine].name + ':' : "") +
                    std::to_string(mode.duration);
            for (const auto& [resource, amount] : mode.demands)
                text += '+' + std::to_string(amount) + problem.resources[resource].name;
        }
        text += ", ";
    }
    for (const auto& [before, after, delay] : problem.precedences)
        text += std::to_string(before) + '<' + std::to_string(after) +
                (delay > 0 ? '+' + std::to_string(delay) : "") + ' ';
    return text;
}

template <class Read>
void checkRefusals(const Read& reader, const Cases& cases) {
    for (const auto& test : cases) {
        CAPTURE(test.first);
        std::string message = "accepted";
        try {
            reader(decodeSource("f", test.first));
        } catch (const InputError& error) {
            message = error.what();
        }
        CHECK(message.substr(0, 2 + test.second.size()) == "f:" + test.second);
    }
}

const std::string psplib = "****\njobs (incl. supersource/sink ):  3\nRESOURCES\n"
                           "  - renewable : 1 R\n  - nonrenewable : 0 N\n****\n"
                           "PRECEDENCE RELATIONS:\njobnr. #modes #successors successors\n"
                           "1 1 2 2 3\n2 1 1 3\n3 1 0\n****\n"
                           "REQUESTS/DURATIONS:\njobnr. mode duration R 1\n-----\n"
                           "1 1 0 0\n2 1 8 4\n3 1 0 0\n****\n"
                           "RESOURCEAVAILABILITIES:\n R 1\n 12\n****\n";

TEST_CASE("sheets are read as spreadsheets save them") {
    for (const std::string text : {
             "Job,Step,Machine,Time,Due\nA,1,Saw,3,9\nA,1,Laser,2,9\nA,2,Drill,4,9\n",
             "TIME;due date;machine;Step;JOB\n4,0;;Drill;2;A\n3,0;9;Saw;1;A\n2;;Laser;1,0;A\n",
             "Week 12,,\n\nOrder no.\tOp\tWork center\tDuration (min)\tDue [min]\n"
             "A\t1\tSaw\t3\t9\nA\t1\tLaser\t2\nA\t2\tDrill\t4\n",
             "Job Step Machine Time Due\nA 1 Saw 3 9\nA 1 Laser 2\nA 2 Drill 4\n",
             "Job,Step,Machine,Time,Due,Note\n,,,min,min\nA,1,Saw,3,9,one, two\n,1,Laser,2\n"
             "Job,Step,Machine,Time,Due,Note\nA,2,Drill,4\nTotal,,,9\n",
         }) {
        CAPTURE(text);
        const Problem problem = read(text).problem;
        CHECK(outline(problem) == "A.1 Saw:3|Laser:2, A.2 Drill:4, 0<1 ");
        CHECK((problem.jobs[0].due == 9 && problem.aim == Aim::Lateness));
    }
    CHECK(read("Job,Colour,Machine,Time\nA,red,Saw,1\nA,red,saw,1\n").notes ==
          std::vector<std::string>{"ignored the column 'Colour'",
                                   "'Saw' and 'saw' are taken for two machines"});
}

TEST_CASE("names that may be one get a note") {
    for (const std::string twin : {"Fra\u0308se", "Fräse.", "fräse"})
        CHECK(read("Job,Machine,Time\n,,-\nA,Fräse,1\nB," + twin + ",1\n").notes.size() == 1);
}

TEST_CASE("a sheet has columns for every feature") {
    const Problem problem = read("Job,Step,Machine,Time,Release,Deadline,Weight,Delay,After,Setup,"
                                 "Family,Needs,Skip cost\n"
                                 "A,cut,Saw,3,1,50,2,7,,4,oak,2 Fitters + Crane\n"
                                 "A,dry,,5,,,,6,,,,,8\n"
                                 "B,fit,Saw,1,,,,,A,,,Fitters\n")
                                .problem;
    CHECK(outline(problem) ==
          "A.cut Saw:3+2Fitters+1Crane, A.dry 5, B.fit Saw:1+1Fitters, 0<1+7 1<2+6 ");
    const Job& job = problem.jobs[0];
    CHECK((job.release == 1 && job.deadline == 50 && job.weight == 2 && !job.due));
    CHECK((problem.operations[1].skipCost == 8 && problem.resources[0].capacity == 2));
    const Setup& setup = problem.machines[0].setups.at(0);
    CHECK((setup.from.empty() && setup.to == "oak" && setup.time == 4));
}

TEST_CASE("published forms are told apart") {
    const std::string shop = "J1.1 M1:5, J1.2 M0:6, J2.1 M0:7, J2.2 M1:8, 0<1 2<3 ";
    const std::string fromOne = "J1.1 M2:5, J1.2 M1:6, J2.1 M1:7, J2.2 M2:8, 0<1 2<3 ";
    const std::string project = "J1. 0, J2. 8+4R1, J3. 0, 0<1 0<2 1<2 ";
    for (const auto& test :
         Cases{{"2 2\n1 5 0 6\n0 7 1 8\n", shop},
               {"+++\ninstance ft02\n+++\nA job shop with machine time pairs\n 2\t2\n1\t5\t0\t6\n"
                "0\t7\t1\t8\n+++\n",
                shop},
               {"2 2\n1 5 0 6 -1 -1\n0 7 1 8 -1 -1\n", shop},
               {"2 3\n1 5\n0 7 1 8\n", "J1.1 M1:5, J2.1 M0:7, J2.2 M1:8, 1<2 "},
               {"2 2\n2 5 1 6\n1 7 2 8\n", fromOne},
               {"Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n"
                "2 2 1 1 14 14\nTimes\n5 6\n7 8\nMachines\n2 1\n1 2\n",
                fromOne},
               {"2 2 1.5\n1 2 1 5 2 6\n2 1 2 7 1 1 8\n",
                "J1.1 M1:5|M2:6, J2.1 M2:7, J2.2 M1:8, 1<2 "},
               {"3 1\n12\n\n0 0 2 2\n 3\n8 4 1 3\n0 0 0\n", project},
               {psplib, project}}) {
        CAPTURE(test.first);
        CHECK(outline(read(test.first).problem) == test.second);
    }
    CHECK(read(psplib).problem.resources[0].capacity == 12);
    CHECK_THROWS_AS(read("1 3\n1 2 1 3 2 6\n"), InputError);
    CHECK(read("1 3\n1 2 1 3 2 6\n", FileForm::JobShop).problem.operations.size() == 3);
    CHECK(readProblem({"a.FJS", "1 3\n1 2 1 3 2 6\n"}).form == FileForm::FlexibleJobShop);
}

TEST_CASE("a bad problem file gets its line and cause") {
    const std::string top = "Job,Step,Machine,Time,Due\nA,1,Saw,3,9\n";
    const auto edited = [](std::string text, const std::string& from, const std::string& to) {
        return text.replace(text.find(from), from.size(), to);
    };
    checkRefusals(
        [](const Source& source) { readProblem(source); },
        {{"", "1: the file is empty"},
         {"Job,Step,Time\nA,1,3\n", "1: no column is headed 'Machine'"},
         {"Job,Machine,Time,time\n", "1: two columns are headed 'time'"},
         {"Job,Machine,Time\n", "1: found no rows"},
         {"Job,Machine,Time (min),Due (days)\nA,Saw,1,2\n",
          "1: the columns are in minutes and in days"},
         {top + "A,2,Saw,3x\n", "3: expected a time, found '3x'"},
         {top + "A,2,Saw,2.5\n", "3: '2.5' is not a whole number"},
         {top + "A,2,Saw,-1\n", "3: a time cannot be negative"},
         {top + "A,2,Saw\n", "3: the row has no time"},
         {top + "A,2,,4\n", "3: the row has no machine"},
         {top + "A,,Saw,4\n", "3: the row has no step"},
         {top + "A,2x,Saw,4\n", "3: the steps of 'A' mix numbers and names"},
         {top + "A,1,Saw,4\n", "3: 'A step 1' is on 'Saw' a second time"},
         {top + "A,2,Saw,4,8\n", "3: line 2 has another value for the due date of 'A'"},
         {top + "B,1,Saw,4,2026-03-01\n", "3: expected a number for the due date"},
         {top + "Door, left,1,Saw,4,5\n", "3: the row has more cells"},
         {top + "#7,1,Saw,4\n", "3: this may be a comment"},
         {top + "B,1,Saw,1e18\n", "3: the times, or the costs, could add up"},
         {"Job,Machine,Time,After\nA,Saw,1,C\n", "2: there is no job 'C'"},
         {"Job,Machine,Time,After\nA,Saw,1,A\n", "2: 'A step 1' would have to follow itself"},
         {"1 3\n1 2 1 3 2 6\n", "1: this could be a job shop or a flexible job shop; say"},
         {"3 2\n1 5 0 6\n0 7 1\n0 1 1 1\n", "3: the line ends before a time"},
         {"3 2\n1 5 0 6\n0 7 1 8\n", "3: the file ends before job 3"},
         {"2 2\n1 5 0 6\n0 7 2 8\n", "3: the machines run from 0 to 2"},
         {"3 1\n12\n0 0 1 2\n8 4 1 3\n0 0 1 2\n", "4: 'J3' would have to follow itself"},
         {"9999999999 2\n", "1: this is no sheet"},
         {edited(psplib, ": 0 N", ": 2 N"), "5: only renewable"},
         {edited(psplib, "2 1 1 3", "2 1 1 4"), "10: expected a successor from 1 to 3"},
         {edited(psplib, "2 1 8 4", "2 1 8"), "17: the line ends before a demand"},
         {psplib.substr(0, psplib.find("RESOURCEAV")), "19: the file ends before"}});
}

TEST_CASE("a bad plan gets its line and cause") {
    const std::string head = R"({"format": "frond-plan", "version": 1, "aim": "makespan",
        "objective": 5, "makespan": 5.0, "later": [{}], "jobs": [{"name": "A", "end": 5}], "tasks": [
        {"job": "A", "start": 0, "end": 5})";
    CHECK(readPlan({"f", head + "]}"}).tasks.at(0).end == 5);
    checkRefusals(
        readPlan,
        {{"[1]", "1: expected a plan"},
         {"{\"format\": \"frond-plan\",\n\"version\": 2}", "2: the plan has version 2"},
         {head, "3: the file ends before"},
         {head + "\n,]}", "4: this is not valid JSON"},
         {std::string(100, '['), "1: too deep"},
         {head + ",\n{\"job\": \"A\", \"start\": 0, \"end\": 1}]}", "4: 'A' is listed twice"},
         {head + ",\n{\"job\": \"B\", \"start\": 0, \"end\": 1}]}", "4: 'B' is not among"},
         {head + ",\n{\"job\": \"A\", \"start\": -1}]}", "4: expected a whole number"},
         {head + ",\n{\"job\": 7}]}", "4: expected text"}});
}

TEST_CASE("names stay text in the CSV and the JSON") {
    Plan plan{.makespan = 2, .machines = {{"@M\n"}}};
    for (const char* name : {"=1+1", " -2", "a;=b", "3\" saw, left"}) {
        plan.jobs.push_back({name, 2});
        plan.tasks.push_back({name, "+", "@M\n", 1, 2});
    }
    CHECK(toCsv(plan) == "Job,Step,Machine,Start,End,Setup,Due\n"
                         "'=1+1,'+,'@M ,1,2,0,\n"
                         " '-2,'+,'@M ,1,2,0,\n"
                         "\"a;'=b\",'+,'@M ,1,2,0,\n"
                         "\"3\"\" saw, left\",'+,'@M ,1,2,0,\n");
    CHECK(readPlan({"f", toJson(plan)}) == plan);
}

} // namespace plan_files
