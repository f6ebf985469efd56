enum Day = {Mon, Tue, Wed, Thu, Fri, Sat, Sun};
set of int: Staff = 1..10;
array[Day] of int: need = [6, 6, 6, 6, 7, 6, 5];
array[Staff, Day] of var bool: works;
constraint forall(d in Day)(sum(s in Staff)(works[s, d]) >= need[d]);
constraint forall(s in Staff)(sum(d in Day)(works[s, d]) <= 4);
