frond_test(arrangements)
