array[1..3] of var 4..9: hours;
int: budget = 10;
var 0..budget: total = sum(hours);
constraint hours[1] != hours[2];
