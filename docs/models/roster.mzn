enum Nurse;
enum Day;
enum Shift = {Off, Early, Night};
set of Nurse: trainees;
array[Nurse] of set of Day: leave;
array[Nurse, Day] of var Shift: work;

constraint :: "cover" forall(d in Day, s in {Early, Night})(
    exists(n in Nurse)(work[n, d] = s));
constraint :: "leave" forall(n in Nurse, d in leave[n])(work[n, d] = Off);
constraint :: "no nights" forall(n in trainees, d in Day)(work[n, d] != Night);
constraint :: "rest" forall(n in Nurse, d in Day where d < max(Day))(
    work[n, d] = Night -> work[n, enum_next(Day, d)] != Night);

solve satisfy;
