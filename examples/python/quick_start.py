import frond

m = frond.Model()
x, y = m.int_var(0, 9, "x"), m.int_var(0, 9, "y")
gap, late = m.post(x >= y + 3, "gap"), m.post(y >= 4, "late")
print(frond.why(m, x != 5))

m.retract(late)
m.minimize(x)
print("without it, x can be", frond.solve(m, time_limit=5).value(x))
