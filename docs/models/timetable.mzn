include "all_different.mzn";

enum Event = {Keynote, Tutorial, Lunch, Panel, Demos};
array[Event] of var 1..5: slot;

constraint :: "one room" all_different(slot);
constraint :: "keynote opens" slot[Keynote] = 1;
constraint :: "tutorial before lunch" slot[Tutorial] < slot[Lunch];
constraint :: "kitchen hours" slot[Lunch] in 2..3;
constraint :: "panel after demos" slot[Panel] > slot[Demos];

solve satisfy;
