frond_test(constraints)
